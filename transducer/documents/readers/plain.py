"""Plain text: a blank line ends a paragraph, a directive stands in square brackets, and code is told by its look."""

import re
from collections.abc import Iterator

from transducer.documents.disable_comments import PREFIX
from transducer.documents.events import Comment, Event, Mark, Piece, Role, Space, amended
from transducer.documents.paragraphs import MAX_LENGTH
from transducer.documents.readers.code_lines import MAX_LINE, looks_written, read_code

WRAPPED_LINE = 40
"""A shorter line was not ended for lack of room."""

# The indentation and the quotation marks of an e-mail go with the line end.
_LINE_END = re.compile(r"(?:\r\n?|\n)(?P<blank>[^\S\r\n]*+[\r\n]\s*+)?(?:[ \t]*+>+)*+[ \t]*+")
_COMMENT_SIGN = re.compile(r"[ \t]*+(?:#++|//++)(?:[ \t]++|$)")
_NOT_PROSE = re.compile(
    rf"[ \t]?(?:\[(?P<directive>{PREFIX}[^\[\]\r\n]*)\]|<!--\s*(?P<commented>{PREFIX}[^<>\r\n]*)-->)"
    r"|(?P<page_end>[\f\x1a\u2029\ufeff])"
    r"|\x1b\[[\d;]*+m"  # the colours of a terminal's output
)
# A word alone on its line, or before a colon, may be an item of a list of names or the key of a header.
_LONE_WORD = re.compile(r"(?:[-*] )?[A-Za-z][A-Za-z0-9-]*+(?::(?= )|[ \t]*+$)")


def read(text: str, start: int = 0, end: int | None = None, may_be_code: bool = False) -> Iterator[Event]:
    """In a text that `may_be_code`, a line is doubtful unless it looks written or goes on with one that does."""
    end = len(text) if end is None else end
    continues = was_comment = is_trusted = False
    while True:
        line_end = _LINE_END.search(text, start, end)
        stop = line_end.start() if line_end else end
        sign = _COMMENT_SIGN.match(text, start, stop)
        if bool(sign) != was_comment or (sign and sign.end() == stop):
            continues, was_comment = False, bool(sign)
            yield Mark.BREAK
        start = sign.end() if sign else start
        is_readable = stop - start <= MAX_LINE and text.find(PREFIX, start, stop) < 0
        code = read_code(text, start, stop, continues) if is_readable else None
        events = _prose(text, start, stop, continues) if code is None else code
        is_trusted = not may_be_code or bool(sign) or (continues and is_trusted) or looks_written(text[start:stop])
        yield from events if is_trusted or code else amended(events, role=Role.DOUBTFUL)
        if line_end is None:
            return
        yield Mark.BREAK if line_end["blank"] else Space(*line_end.span(), "\n")
        is_wrapped = stop - start >= WRAPPED_LINE and (text[stop - 1].isalpha() or text[stop - 1] in ", ")
        start, continues = line_end.end(), is_wrapped and code is None and not line_end["blank"]


def _prose(text: str, start: int, end: int, continues: bool) -> Iterator[Event]:
    if not continues and (word := _LONE_WORD.match(text, start, min(end, start + MAX_LINE))):
        yield from amended(_run(text, *word.span()), role=Role.DOUBTFUL)
        start = word.end()
    for found in _NOT_PROSE.finditer(text, start, end):
        yield from _run(text, start, found.start())
        if directive := found["directive"] or found["commented"]:
            yield Comment(directive, *found.span())
        elif found["page_end"]:
            yield Mark.BREAK
        start = found.end()
    yield from _run(text, start, end)


def _run(text: str, start: int, end: int) -> Iterator[Event]:
    """Prose in slices, so that a huge line is never copied whole."""
    last = end
    while last > start and text[last - 1] in " \t":
        last -= 1
    for first in range(start, last, MAX_LENGTH):
        stop = min(first + MAX_LENGTH, last)
        yield Piece(text[first:stop], first, stop)
    if last < end:
        yield Space(last, end)
