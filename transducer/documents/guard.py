"""The last check before a text is changed: read it again, and refuse any fix that changed more than prose."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import compress
from typing import NamedTuple

from transducer.checking.issue import Edit
from transducer.documents.blocks import apply
from transducer.documents.events import OBJECT, Comment, Mark, Piece, Role, Space
from transducer.documents.formats import named
from transducer.documents.macros import NO_MACROS, Macros
from transducer.errors import GreffeError

# The search for the harmful edits reads the text many times. These two numbers keep its time in step with the text.
MIN_READINGS = 24
CHARACTERS_TO_READ = 4_000_000


class _Skeleton(NamedTuple):
    """All of a text that is not prose."""

    markup: str
    shape: list[Mark | str]
    """The breaks, notes and objects, in order."""


def safe_edits(
    text: str, format: str, edits: Iterable[Edit], macros: Macros = NO_MACROS, *, by_hand: bool = False
) -> list[Edit]:
    """Those of `edits` that, made together, change nothing in `text` but its prose. They come back in order.

    Of two edits that overlap, the first is kept. Doubtful prose is changed only `by_hand`: when the writer chose the
    edit. The cost is two readings of the text, and a few more for each edit that has to be dropped.
    """
    candidates = _without_overlaps(edits)
    if not candidates:
        return []
    trusted = Role.DOUBTFUL if by_hand else Role.PROSE
    before, untrusted = _read(text, format, macros, trusted)
    kept: list[Edit] = []
    groups = [[edit for edit in candidates if not _touches(edit, untrusted)]]
    for _ in range(max(MIN_READINGS, CHARACTERS_TO_READ // (len(text) + 1))):
        if not groups:
            break
        group = groups.pop()
        try:
            is_safe = _read(apply(text, kept + group), format, macros, trusted)[0] == before
        except GreffeError:
            is_safe = False
        if is_safe:
            kept += group
        elif len(group) > 1:
            groups += group[len(group) // 2 :], group[: len(group) // 2]
    return kept


def _read(text: str, format: str, macros: Macros, trusted: Role) -> tuple[_Skeleton, list[tuple[int, int]]]:
    """The skeleton of a text, and the spans of the words in it whose role is less sure than `trusted`."""
    is_markup = bytearray(b"\1") * len(text)
    shape: list[Mark | str] = []
    untrusted = []
    for event in named(format).read(text, macros):
        if isinstance(event, Mark):
            shape.append(event)
        elif isinstance(event, Piece) and event.text == OBJECT:
            shape.append(OBJECT)
        elif isinstance(event, Piece) and event.role > trusted:
            untrusted.append((event.start, event.end))
        elif isinstance(event, Piece | Space):
            is_markup[event.start : event.end] = bytes(event.end - event.start)
        elif not isinstance(event, Comment):
            shape.append(event.cause)
    return _Skeleton("".join(compress(text, is_markup)), shape), sorted(untrusted)


def _touches(edit: Edit, spans: list[tuple[int, int]]) -> bool:
    index = bisect_right(spans, edit.start, key=lambda span: span[1])
    return index < len(spans) and spans[index][0] < edit.end


def _without_overlaps(edits: Iterable[Edit]) -> list[Edit]:
    apart: list[Edit] = []
    for edit in sorted(edits):
        if not apart or apart[-1].end <= edit.start:
            apart.append(edit)
    return apart
