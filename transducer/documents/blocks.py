"""A paragraph of prose, and the way back from its characters to the source.

A replacement is carried back as its smallest changes, so that the markup between the characters that stay,
stays. A change that would swallow markup, leave it empty or put a space against its inner side is not made.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple
from unicodedata import is_normalized, normalize

from transducer.checking.issue import Edit, Issue
from transducer.documents.events import OBJECT, Piece, Role

UNSURE = 0.5
"""The confidence of an issue that is worth a report, but whose first replacement `--fix` must not take."""

_SOFT_HYPHEN = "\xad"
_NO_BREAK_SPACES = frozenset("\xa0\u202f")


class Notation(NamedTuple):
    """How a format writes prose."""

    escape: Callable[[str], str] = str
    sets_spaces: bool = False
    """Its typesetter puts the no-break spaces around punctuation, so the writer need not."""
    owns_punctuation: bool = False
    """Any sign or space may be syntax, so no fix of typography is sure."""


@dataclass(frozen=True)
class Block:
    text: str
    pieces: Sequence[Piece]
    source: str
    notation: Notation
    is_disabled: Callable[[Issue], bool]

    @property
    def start(self) -> int:
        return self.pieces[0].start

    @property
    def end(self) -> int:
        return self.pieces[-1].end

    def place(self, issues: Iterable[Issue]) -> list[Issue]:
        """Issues found in `text`, as issues of the source, less those that its comments disable."""
        wanted = (it for it in issues if self._role(it) < Role.CONTEXT and not self._is_left_to_typesetter(it))
        placed = map(self._place, wanted)
        return [issue for issue in placed if not self.is_disabled(issue)]

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Where `text[start:end]` stands in the source."""
        if start < end:
            return self._origin(start).start, self._origin(end - 1).end
        point = self._origin(start - 1).end if start else self.start
        return point, point

    def rewrite(self, edit: Edit) -> Edit | None:
        """The edit of the source that makes this edit of `text`; None if it would damage the markup."""
        if self._role(edit) is Role.CONTEXT:
            return None
        start, end = self.span(edit.start, edit.end)
        written = self.text[edit.start : edit.end]
        wanted = edit.replacement if is_normalized("NFC", written) else normalize("NFD", edit.replacement)
        for changes in _alignments(written.replace("\n", " "), wanted.replace("\n", " "), edit.start):
            carried = [self._carry(change, edit) for change in changes]
            if None not in carried:
                shifted = (Edit(e.start - start, e.end - start, e.replacement) for e in carried if e is not None)
                return Edit(start, end, apply(self.source[start:end], shifted))
        return None

    def _place(self, issue: Issue) -> Issue:
        start, end = self.span(issue.start, issue.end)
        fixes = [self.rewrite(Edit(issue.start, issue.end, text)) for text in issue.replacements]
        is_unsure = (
            (fixes and fixes[0] is None)  # The confidence was in that fix, and does not pass to the next.
            or self._role(issue) is Role.DOUBTFUL
            or (self.notation.owns_punctuation and issue.category == "typography")
        )
        return replace(
            issue,
            start=start,
            end=end,
            replacements=tuple(fix.replacement for fix in fixes if fix is not None),
            related=tuple(self.span(*span) for span in issue.related),
            alternatives=tuple(filter(None, map(self.rewrite, issue.alternatives))),
            confidence=min(issue.confidence, UNSURE) if is_unsure else issue.confidence,
        )

    def _role(self, span: Issue | Edit) -> Role:
        first, last = bisect_right(self._offsets, span.start) - 1, bisect_left(self._offsets, span.end)
        return max((piece.role for piece in self.pieces[first:last]), default=Role.PROSE)

    def _escaped(self, text: str, index: int) -> str:
        return (self._origin(min(index, len(self.text) - 1)).escape or self.notation.escape)(text)

    def _is_left_to_typesetter(self, issue: Issue) -> bool:
        if not (self.notation.sets_spaces and issue.category == "typography" and issue.replacements):
            return False
        written, wanted = self.text[issue.start : issue.end], issue.replacements[0]
        return "".join(written.split()) == "".join(wanted.split()) and not _NO_BREAK_SPACES.isdisjoint(wanted)

    def _carry(self, change: Edit, within: Edit) -> Edit | None:
        first, last, text = change
        if first == last:
            return self._insert(first, text, within)
        origins = [self._origin(index) for index in range(first, last)]
        if (
            any(origin.text == OBJECT or origin.start == origin.end for origin in origins)
            or any(self._follows_markup(index) for index in range(first + 1, last))
            or (not text and self._follows_markup(first) and self._follows_markup(last))
            or ((text or self.text[last : last + 1])[:1].isspace() and self._depth(first) > self._depth(first - 1))
            or ((text or self.text[first - 1 : first])[-1:].isspace() and self._depth(last - 1) > self._depth(last))
        ):
            return None
        return Edit(origins[0].start, origins[-1].end, self._escaped(text, first))

    def _insert(self, index: int, text: str, within: Edit) -> Edit | None:
        """Markup may stand at `index`: an ending goes before it with its word, and anything else after it."""
        points = []
        if not (text[0].isspace() and self._depth(index) > self._depth(index - 1)) and index < within.end:
            points.append(self._origin(index).start)
        if not (text[-1].isspace() and self._depth(index - 1) > self._depth(index)) and (
            index > within.start or within.start == within.end
        ):
            points.append(self.span(index, index)[0])
        if not points:
            return None
        point = points[-1] if text[0].isalnum() and self.text[index - 1 : index].isalnum() else points[0]
        return Edit(point, point, self._escaped(text, index))

    def _follows_markup(self, index: int) -> bool:
        if not 0 < index < len(self.text):
            return self._depth(index - 1) != self._depth(index)
        return self._origin(index - 1).end != self._origin(index).start

    def _depth(self, index: int) -> int:
        return self._origin(index).depth if 0 <= index < len(self.text) else 0

    def _origin(self, index: int) -> Piece:
        """The piece of the one character `text[index]`."""
        number = bisect_right(self._offsets, index) - 1
        piece, inside = self.pieces[number], index - self._offsets[number]
        if piece.literal:
            return piece.part(inside, inside + 1)
        return piece._replace(text=self.text[index], start=piece.end if inside else piece.start)

    @cached_property
    def _offsets(self) -> list[int]:
        return [0, *accumulate(len(piece.text) for piece in self.pieces)]


def batches(paragraphs: Iterable[Block], length: int) -> Iterator[list[Block]]:
    """Runs of paragraphs within `length` characters, or single longer ones. Without paragraphs, one empty run."""
    batch: list[Block] = []
    room = length
    for block in paragraphs:
        if batch and len(block.text) > room:
            yield batch
            batch, room = [], length
        batch.append(block)
        room -= len(block.text)
    yield batch


def apply(text: str, edits: Iterable[Edit]) -> str:
    """`text` with these edits, which do not overlap."""
    parts: list[str] = []
    done = 0
    for edit in sorted(edits):
        parts += text[done : edit.start], edit.replacement
        done = edit.end
    return "".join([*parts, text[done:]])


def shared_length(one: str, other: str) -> int:
    """The length of their common beginning, by bisection: comparing slices is far quicker than a loop."""
    return bisect_left(range(1, len(one) + 1), True, key=lambda length: one[:length] != other[:length])


def _alignments(old: str, new: str, offset: int) -> Iterator[list[Edit]]:
    """Ways to turn `old` into `new` by small changes: keeping all it can of the start, then of the end."""
    longest_head, longest_tail = shared_length(old, new), shared_length(old[::-1], new[::-1])
    room = min(len(old), len(new))
    for head, tail in (
        (longest_head, min(longest_tail, room - longest_head)),
        (min(longest_head, room - longest_tail), longest_tail),
    ):
        before, after = old[head : len(old) - tail], new[head : len(new) - tail]
        yield [
            Edit(offset + head + i, offset + head + j, after[k:m])
            for i, j, k, m in _differences(before, after)
            if (before[i:j], after[k:m]) != (_SOFT_HYPHEN, "")
        ]


def _differences(old: str, new: str) -> list[tuple[int, int, int, int]]:
    """Each span of `old` that changes, and the span of `new` that takes its place."""
    if set(old).isdisjoint(new):  # as for most fixes
        return [(0, len(old), 0, len(new))] if old or new else []
    from difflib import SequenceMatcher

    return [(i, j, k, m) for kind, i, j, k, m in SequenceMatcher(None, old, new).get_opcodes() if kind != "equal"]
