"""Reading the markup inside a paragraph from one pattern, whose groups say what each part of a match is.

| Group | Is |
| --- | --- |
| `label` | prose inside markup, such as an emphasis; it is read in its turn |
| `doubtful`, `context` | the same, with that `Role` |
| `note` | prose that stands apart from the sentence around it |
| `object` | one word of any category |
| `literal` | a character that the rest of the match escapes |
| `entity` | an HTML entity |
| `comment` | a comment |
| `newline`, `cut` | a forced line end, and the end of a paragraph |

The rest of a match is markup, and what no match covers is prose. A name may serve several groups of a pattern.
"""

from collections.abc import Callable, Iterator

import regex

from transducer.documents.events import OBJECT, Comment, Event, Mark, Piece, Role, Space, amended, aside, words
from transducer.documents.readers.entities import entity

MAX_DEPTH = 8
"""Markup that is nested deeper is taken for an object."""

_ROLES = {"label": Role.PROSE, "doubtful": Role.DOUBTFUL, "context": Role.CONTEXT}

ReadInside = Callable[[int, int], Iterator[Event]]


class Inline:
    def __init__(self, pattern: str) -> None:
        self.pattern = regex.compile(pattern, regex.VERBOSE | regex.MULTILINE)

    def read(self, text: str, start: int = 0, end: int | None = None, depth: int = 0) -> Iterator[Event]:
        end = len(text) if end is None else end
        if depth > MAX_DEPTH:
            yield Piece(OBJECT, start, end)
            return
        for found in self.pattern.finditer(text, start, end):
            yield from words(text, start, found.start())
            yield from events_of(found, lambda first, last: self.read(text, first, last, depth + 1))
            start = found.end()
        yield from words(text, start, end)


def events_of(found: regex.Match[str], read_inside: ReadInside) -> Iterator[Event]:
    text = found.string
    for (start, end), name in sorted((span, group) for group in found.re.groupindex for span in found.spans(group)):
        if name in _ROLES:
            yield from amended(deeper(read_inside(start, end)), role=_ROLES[name])
        elif name == "note":
            yield from aside(read_inside(start, end))
        elif name == "object":
            yield Piece(OBJECT, start, end)
        elif name == "literal":
            yield Piece(text[start:end], *found.span())
        elif name == "entity":
            yield from entity(text[start:end], start)
        elif name == "comment":
            yield Comment(text[start:end], *found.span())
        elif name == "newline":
            yield Space(found.end(), found.end(), "\n")  # It has no width, so that no fix removes it.
        elif name == "cut":
            yield Mark.BREAK


def deeper(events: Iterator[Event]) -> Iterator[Event]:
    return (it._replace(depth=it.depth + 1) if isinstance(it, Piece | Space) else it for it in events)


def emphasis(signs: str, group: str = "label", before: str = r"[^\w\\]", after: str = r"\W") -> str:
    """A pattern for text between two of the same sign, with a character of the given classes on each side."""
    return "|".join(
        rf"{sign}(?<=(?:^|{before}){sign})(?![\s{sign}])"
        rf"(?P<{group}>(?:[^{sign}]|(?<=\s){sign}(?!\w)|(?<!\s){sign}(?!{after}|$)){{1,1000}}+)(?<!\s){sign}(?={after}|$)"
        for sign in (f"\\{sign}" for sign in signs)
    )
