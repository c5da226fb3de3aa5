"""Reading the blocks of a light markup language from one pattern, as `inline` reads the inside of a paragraph.

Every match ends a paragraph, and what lies between two matches is prose. These groups say what a match holds:

| Group | Is |
| --- | --- |
| `prose`, `doubtful` | a paragraph of its own |
| `heading` | the same, but doubtful if a link names it, or if it is longer than the group `underline` |
| `cells` | rows of a table that is aligned by hand, where a longer word would break a column |
| `unknown` | a body that may not be prose, in a lookahead: it is read as usual, and all of it is doubtful |
| `comment` | a comment |
| `unclosed` | the end of the text, reached by a block that is not prose |
"""

from collections.abc import Iterator

import regex

from transducer.documents.events import Comment, Event, Mark, Role, Unread, amended
from transducer.documents.readers.anchors import Anchors
from transducer.documents.readers.inline import Inline

_CELL = regex.compile(r"[^\s|](?:[^\s|]| (?=[^\s|]))*+")


class Outline:
    def __init__(self, pattern: str, inline: Inline, link_to_heading: str) -> None:
        """The first group of `link_to_heading` is the name that a link gives to a heading."""
        self._pattern = regex.compile(rf"{pattern} | \n[ \t]*+(?=\n)", regex.VERBOSE | regex.MULTILINE)
        self._inline = inline
        self._link = regex.compile(link_to_heading, regex.VERBOSE)

    def read(self, text: str) -> Iterator[Event]:
        text = with_plain_line_ends(text)
        anchors = Anchors(found[1] for found in self._link.finditer(text))
        done = unknown_end = 0
        for found in self._pattern.finditer(text):
            role = Role.DOUBTFUL if done < unknown_end else Role.PROSE
            yield from self._paragraph(text, done, found.start(), role)
            yield from self._inside(found, anchors, Role.DOUBTFUL if found.start() < unknown_end else Role.PROSE)
            done = found.end()
            unknown_end = max([unknown_end, *(end for _, end in _spans(found, "unknown"))])
        yield from self._paragraph(text, done, len(text), Role.DOUBTFUL if done < unknown_end else Role.PROSE)

    def _inside(self, found: regex.Match[str], anchors: Anchors, role: Role) -> Iterator[Event]:
        text = found.string
        for start, end in _spans(found, "prose"):
            yield from self._paragraph(text, start, end, role)
        for start, end in _spans(found, "doubtful"):
            yield from self._paragraph(text, start, end, Role.DOUBTFUL)
        for start, end in _spans(found, "heading"):
            width = end - text.rfind("\n", 0, start) - 1
            overflows = any(last - first < width for first, last in _spans(found, "underline"))
            named = Role.DOUBTFUL if overflows else anchors.role(text[start:end])
            yield from self._paragraph(text, start, end, max(role, named))
        for cell in (cell for span in _spans(found, "cells") for cell in _CELL.finditer(text, *span)):
            yield from self._paragraph(text, *cell.span(), Role.DOUBTFUL)
        for start, end in _spans(found, "comment"):
            yield Comment(text[start:end], *found.span())
        if _spans(found, "unclosed"):
            yield Unread("this block is never closed", found.start(), found.start() + 1)

    def _paragraph(self, text: str, start: int, end: int, role: Role) -> Iterator[Event]:
        if start < end:
            events = self._inline.read(text, start, end)
            yield from events if role is Role.PROSE else amended(events, role=role)
            yield Mark.BREAK


def with_plain_line_ends(text: str) -> str:
    """A text of the same length in which every line ends with a line feed, so that patterns need know no other."""
    return text.replace("\r\n", " \n").replace("\r", "\n")


def _spans(found: regex.Match[str], group: str) -> list[tuple[int, int]]:
    return found.spans(group) if group in found.re.groupindex else []
