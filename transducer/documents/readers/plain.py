"""Plain text: a blank line ends a paragraph, and a directive stands in square brackets."""

import re
from collections.abc import Iterator

from transducer.documents.disable_comments import PREFIX
from transducer.documents.events import Comment, Event, Mark, Piece, Space
from transducer.documents.paragraphs import MAX_LENGTH

_NOT_PROSE = re.compile(
    rf"[ \t]?(?:\[(?P<directive>{PREFIX}[^\[\]\r\n]*)\]|<!--\s*(?P<commented>{PREFIX}[^<>\r\n]*)-->)"
    r"|(?P<line_end>\r\n?|\n)(?P<blank>[^\S\r\n]*+[\r\n]\s*+)?(?:[ \t]*+>+)*+[ \t]*+"
    r"|(?P<page_end>[\f\x1a\u2029\ufeff])"
    r"|\x1b\[[\d;]*+m"  # the colours of a terminal's output
)


def read(text: str, start: int = 0, end: int | None = None) -> Iterator[Event]:
    end = len(text) if end is None else end
    for found in _NOT_PROSE.finditer(text, start, end):
        yield from _line(text, start, found.start())
        if found["line_end"]:
            # The indentation or the quotation marks of an e-mail go with the line end.
            yield Mark.BREAK if found["blank"] else Space(*found.span(), "\n")
        elif directive := found["directive"] or found["commented"]:
            yield Comment(directive, *found.span())
        elif found["page_end"]:
            yield Mark.BREAK
        start = found.end()
    yield from _line(text, start, end)


def _line(text: str, start: int, end: int) -> Iterator[Event]:
    """A line in slices, so that a huge one is never copied whole."""
    last = end
    while last > start and text[last - 1] in " \t":
        last -= 1
    for first in range(start, last, MAX_LENGTH):
        stop = min(first + MAX_LENGTH, last)
        yield Piece(text[first:stop], first, stop)
    if last < end:
        yield Space(last, end)
