"""Carrying remarks on the text of an office file back to its XML, as tracked changes and comments."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from itertools import accumulate
from typing import NamedTuple

from transducer.checking.issue import Edit
from transducer.documents.blocks import shared_length
from transducer.documents.office.file import OfficeFile
from transducer.documents.office.opendocument_writer import OpenDocumentWriter
from transducer.documents.office.scanner import Paragraph, Stretch
from transducer.documents.office.word_writer import WordWriter
from transducer.documents.office.writer import Role, Segment, Writer, XmlElement

_WORD_OR_SIGN = re.compile(r"[\w\u0300-\u036f\xad]+|.", re.DOTALL)
_NOT_FOR_XML = re.compile("[\x00-\x1f\u2028\ud800-\udfff\ufffe\uffff]")


class Remark(NamedTuple):
    """A comment on `text[start:end]`, and perhaps what should stand there instead."""

    start: int
    end: int
    comment: list[str]
    """Its lines."""
    reminder: str
    """A first line that quotes the text, for when the comment cannot be attached to it."""
    replacement: str | None = None


class _Placed(NamedTuple):
    """A stretch, with its span in the file's text."""

    start: int
    end: int
    stretch: Stretch
    paragraph: Paragraph


_Marks = list[tuple[int, int, Segment]]
"""Segments to write, each with the index of its stretch and its offset in the file's text."""


class Annotator:
    """Writes remarks into the archive of a file, once. The file must then be read again."""

    def __init__(self, file: OfficeFile) -> None:
        self._file = file
        self._placed = list(_place(file.paragraphs))

    def can_change(self, edit: Edit) -> bool:
        return self._changes(edit) is not None

    def write(self, remarks: Iterable[Remark]) -> int:
        """Write remarks that do not overlap, less the comments that are already there. Tell how many are new."""
        writer = WordWriter(self._file) if self._file.is_word else OpenDocumentWriter(self._file)
        earlier: dict[XmlElement, Counter[str]] = {}
        marks: _Marks = []
        added = 0
        for remark in sorted(remarks, key=lambda remark: remark[:2]):
            changes = [] if remark.replacement is None else self._changes(Edit(*remark[:2], remark.replacement)) or []
            anchors, paragraph = self._anchors(writer, remark)
            lines = remark.comment if anchors else [remark.reminder, *remark.comment]
            text = "\n".join(re.sub(" +", " ", _NOT_FOR_XML.sub(" ", line)).strip() for line in lines)
            if paragraph not in earlier:
                earlier[paragraph] = Counter(writer.own_comments(paragraph))
            if earlier[paragraph][text]:
                earlier[paragraph][text] -= 1
                marks += changes
                continue
            added += 1
            comment = writer.new_comment(text)
            if anchors:
                marks.append((anchors[0], remark.start, Segment(Role.COMMENT_START, comment)))
                marks += [*changes, (anchors[-1], remark.end, Segment(Role.COMMENT_END, comment))]
            else:
                writer.append_comment(paragraph, comment)
                marks += changes
        if added or marks:
            self._rewrite(writer, marks)
            writer.save()
        return added

    def _rewrite(self, writer: Writer, marks: _Marks) -> None:
        by_stretch = defaultdict(list)
        for index, offset, segment in marks:
            by_stretch[index].append((offset, segment))
        # Going backwards, no element is moved or removed before the text that follows it has been rewritten.
        for index in sorted(by_stretch, reverse=True):
            start, _, stretch, paragraph = self._placed[index]
            assert stretch.origin is not None
            element = writer.element(paragraph.part, stretch.origin.element)
            writer.rewrite(element, stretch.origin.is_tail, list(_segments(stretch.text, start, by_stretch[index])))

    def _anchors(self, writer: Writer, remark: Remark) -> tuple[list[int], XmlElement]:
        """The stretches to which the remark's comment can be attached, and the paragraph that will hold it."""
        touched = self._touched(remark.start, remark.end)
        part, number, _ = self._placed[touched[0]].paragraph
        anchors = [
            index
            for index in touched
            if (origin := self._placed[index].stretch.origin)
            and writer.holds_comments(writer.element(part, origin.element))
        ]
        near = writer.paragraphs_near(writer.element(part, number))
        return anchors, next(filter(writer.holds_comments, near), near[0])

    def _touched(self, start: int, end: int) -> range:
        """The stretches of a span. An empty span belongs to the stretch before it, unless it begins a paragraph."""
        first = bisect_right(self._placed, start, key=lambda placed: placed.end)
        if start < end:
            return range(first, bisect_left(self._placed, end, key=lambda placed: placed.start))
        index = first - 1 if first and self._placed[first - 1].end == start else first
        return range(index, index + 1)

    def _changes(self, edit: Edit) -> _Marks | None:
        """The deletions and insertions that make an edit; None if one of them cannot be tracked."""
        marks: _Marks = []
        for start, end, inserted in self._word_edits(edit):
            # An insertion goes with the text on its left, but stays among the stretches of the edit.
            touched = self._touched(start, end + 1 if edit.start == start == end < edit.end else end)
            if _NOT_FOR_XML.search(inserted) or not all(self._placed[index].stretch.is_editable for index in touched):
                return None
            for index in touched:
                first, last = max(start, self._placed[index].start), min(end, self._placed[index].end)
                marks += [(index, first, Segment(Role.DELETED, self._file.text[first:last]))] * (first < last)
            marks += [(touched[-1], end, Segment(Role.INSERTED, inserted))] * bool(inserted)
        return marks

    def _word_edits(self, edit: Edit) -> Iterator[Edit]:
        """Whole words are replaced, which is easier to read. A word in several stretches keeps what it can of each."""
        old, new = (_WORD_OR_SIGN.findall(text) for text in (self._file.text[edit.start : edit.end], edit.replacement))
        offsets = list(accumulate(map(len, old), initial=edit.start))
        for kind, i, j, k, m in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
            if kind == "equal":
                continue
            before, after = "".join(old[i:j]), "".join(new[k:m])
            head = tail = 0
            if len(self._touched(offsets[i], offsets[j])) > 1:
                head = shared_length(before, after)
                tail = shared_length(before[head:][::-1], after[head:][::-1])
            yield Edit(offsets[i] + head, offsets[j] - tail, after[head : len(after) - tail])


def _place(paragraphs: list[Paragraph]) -> Iterator[_Placed]:
    offset = 0
    for paragraph in paragraphs:
        for stretch in paragraph.stretches:
            yield _Placed(offset, offset + len(stretch.text), stretch, paragraph)
            offset += len(stretch.text)
        offset += 1


def _segments(text: str, start: int, marks: list[tuple[int, Segment]]) -> Iterator[Segment]:
    """All that a stretch becomes: its marks, which are in order, and the text that is kept between them."""
    done = 0
    for offset, segment in marks:
        if kept := text[done : max(offset - start, 0)]:
            yield Segment(Role.KEPT, kept)
        yield segment
        done += len(kept) + (len(segment.text) if segment.role is Role.DELETED else 0)
    if text[done:]:
        yield Segment(Role.KEPT, text[done:])
