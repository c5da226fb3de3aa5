"""What the reader of a format finds in a source text. Whatever no event covers is markup."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

OBJECT = "\ufffc"
"""Stands for code, maths or a placeholder; the checker takes it as one word of any category."""

_WORD_OR_SPACE = re.compile(r"([ \t\r\n\f]+)|[^ \t\r\n\f]+")


class Piece(NamedTuple):
    """Prose that `source[start:end]` stands for, character for character when their lengths are equal."""

    text: str
    start: int
    end: int
    depth: int = 0
    """How many emphases and links enclose it, in formats where a space just inside one would undo it."""
    language: str = ""
    """The language that the markup gives it, if any."""

    @property
    def literal(self) -> bool:
        return len(self.text) == self.end - self.start


class Space(NamedTuple):
    """White space that counts once however much of it there is, and not at all at the edge of a paragraph."""

    start: int
    end: int
    text: str = " "
    depth: int = 0


class Comment(NamedTuple):
    text: str
    start: int
    end: int
    subject: tuple[int, int] | None = None
    """What it is about, in formats where that is not a line."""


class Mark(Enum):
    BREAK = auto()
    """No sentence runs across this point."""
    OPEN_ASIDE = auto()
    """Until it is closed, the prose is a note, and the sentence around it goes on afterwards."""
    CLOSE_ASIDE = auto()


Event = Piece | Space | Comment | Mark


def words(source: str, start: int, end: int) -> Iterator[Piece | Space]:
    """Running text in which line ends and repeated spaces mean nothing."""
    for found in _WORD_OR_SPACE.finditer(source, start, end):
        yield Space(*found.span()) if found[1] else Piece(found[0], *found.span())


class Excerpt:
    """A text gathered from several places of a source, to be read in its turn."""

    def __init__(self, pieces: Iterable[Piece]) -> None:
        self._starts: list[int] = []
        self._ends: list[int] = []
        texts = []
        for piece in pieces:
            texts.append(piece.text)
            self._starts += range(piece.start, piece.end) if piece.literal else [piece.start]
            self._ends += range(piece.start + 1, piece.end + 1) if piece.literal else [piece.end]
        self.text = "".join(texts)

    def relocate(self, events: Iterable[Event]) -> Iterator[Event]:
        """Events read from the excerpt, with their places in the source."""
        for event in events:
            if isinstance(event, Mark):
                yield event
                continue
            end = self._ends[event.end - 1]
            start = self._starts[event.start] if event.start < event.end else end
            if isinstance(event, Piece) and event.literal and end - start != len(event.text):
                for index, character in enumerate(event.text, event.start):
                    yield event._replace(text=character, start=self._starts[index], end=self._ends[index])
            else:
                yield event._replace(start=start, end=end)
