"""The issues of a document, kept up to date at the cost of an edit and not of the document.

A paragraph's issues depend only on its prose, so they are remembered by it. What remains is finding the
paragraphs, which takes too long for each keystroke in a long document with markup. So an edit is first answered
from a window: the lines from the paragraph before it to the paragraph after. The window is trusted only if,
read alone before the edit, it gave what the whole document gave there. An edit can still change the meaning of
what lies outside (by opening a block of code), so the whole document is read again at the next pause.
"""

from collections.abc import Iterator
from typing import NamedTuple

from transducer.checking.issue import Issue
from transducer.checking.vocabulary import Census, WriterTerms
from transducer.documents.blocks import Block, shared_length
from transducer.documents.formats import blocks
from transducer.documents.proofreader import shifted
from transducer.frontends.lsp.project import Project

MAX_WINDOW = 30_000


class Paragraph(NamedTuple):
    start: int
    end: int
    prose: str
    issues: tuple[Issue, ...]

    def moved(self, shift: int) -> "Paragraph":
        issues = tuple(shifted(issue, shift) for issue in self.issues)
        return Paragraph(self.start + shift, self.end + shift, self.prose, issues)


class Reading(NamedTuple):
    text: str
    paragraphs: list[Paragraph]

    def issues(self) -> list[Issue]:
        return sorted((issue for it in self.paragraphs for issue in it.issues), key=lambda issue: issue.start)


class Reader:
    """Reads the successive versions of one document."""

    def __init__(self, project: Project, format: str) -> None:
        self.project = project
        self._format = format
        self._known: dict[str, list[Issue]] = {}
        self._census = Census("")

    def count_words(self, text: str) -> None:
        """Counting costs the whole document, so an edit is answered from the last count."""
        self._census = Census(text).taken()

    def issues(self, reading: Reading) -> list[Issue]:
        return WriterTerms(self._census, self.project.settings.confidence).respected(reading.issues())

    def paragraphs(self, text: str, start: int = 0, end: int | None = None) -> Iterator[Paragraph]:
        """The paragraphs of `text[start:end]`, read alone."""
        start = max(start, _beginning(text))
        for block in self._blocks(text[start:end]):
            if block.text not in self._known:
                self._known[block.text] = self.project.proofreader.check_prose(block.text)
            issues = tuple(block.place(self._known[block.text]))
            yield Paragraph(block.start, block.end, block.text, issues).moved(start)

    def after_edit(self, before: Reading, text: str) -> Reading | None:
        """The reading of `text` from a window around what changed; None if no window can be trusted."""
        shift = len(text) - len(before.text)
        for start, end in _windows(before, *_changed(before.text, text)):
            if max(end, end + shift) - start > MAX_WINDOW:
                break
            inside = [it for it in before.paragraphs if it.start < end and start < it.end]
            if list(self.paragraphs(before.text, start, end)) == inside:
                above = [it for it in before.paragraphs if it.end <= start]
                below = [it.moved(shift) for it in before.paragraphs if it.start >= end]
                return Reading(text, [*above, *self.paragraphs(text, start, end + shift), *below])
        return None

    def block_at(self, reading: Reading, offset: int) -> tuple[int, Block] | None:
        """The paragraph around an offset with its map to the source, and the start of the window it was read in."""
        for paragraph in (it for it in reading.paragraphs if it.start <= offset <= it.end):
            for start, end in _windows(reading, paragraph.start, paragraph.end):
                window = reading.text[start:end] if end - start <= MAX_WINDOW else ""
                for block in self._blocks(window):
                    if (start + block.start, block.text) == (paragraph.start, paragraph.prose):
                        return start, block
        return None

    def keep_only(self, reading: Reading) -> None:
        self._known = {it.prose: self._known[it.prose] for it in reading.paragraphs if it.prose in self._known}

    def _blocks(self, text: str) -> Iterator[Block]:
        return blocks(text, self._format, self.project.wording.code, self.project.settings.macros)


def _beginning(text: str) -> int:
    """Some editors send a file's byte-order mark, which would hide the markup of its first line."""
    return int(text.startswith("\ufeff"))


def _changed(old: str, new: str) -> tuple[int, int]:
    """The part of `old` that `new` replaces."""
    head = shared_length(old, new)
    return head, len(old) - shared_length(old[head:][::-1], new[head:][::-1])


def _windows(reading: Reading, first: int, last: int) -> Iterator[tuple[int, int]]:
    """Whole lines; failing that, up to blank lines, which takes in the start of an entry, a list or a table."""
    text = reading.text
    first = max((it.start for it in reading.paragraphs if it.end < first), default=0)
    last = min((it.end for it in reading.paragraphs if it.start > last), default=len(text))
    for edge in ("\n", "\n\r\n" if "\r\n" in text else "\n\n"):
        start, end = text.rfind(edge, 0, first), text.find(edge, last)
        yield start + len(edge) if start >= 0 else _beginning(text), end + 1 if end >= 0 else len(text)
