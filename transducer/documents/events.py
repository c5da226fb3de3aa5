"""What the reader of a format finds in a source text. Whatever no event covers is markup."""

import re
from array import array
from collections.abc import Callable, Iterable, Iterator
from enum import Enum, IntEnum, auto
from typing import NamedTuple

OBJECT = "\ufffc"
"""Stands for code, maths or a placeholder; the checker takes it as one word of any category."""

_WORD_OR_SPACE = re.compile(r"([ \t\r\n\f]+)|[^ \t\r\n\f]+")

Escape = Callable[[str], str]
"""Writes prose the way that some place of a source needs it."""


class Role(IntEnum):
    """How sure a reader is that some words are prose, from most to least."""

    PROSE = auto()
    DOUBTFUL = auto()
    """The words may be code, or other markup may name them: their errors are reported, and fixed only by hand."""
    CONTEXT = auto()
    """The words are a name, read only so that the words around can agree with them."""


class Piece(NamedTuple):
    """Prose that `source[start:end]` stands for, character for character when their lengths are equal."""

    text: str
    start: int
    end: int
    depth: int = 0
    """How many emphases and links enclose it, in formats where a space just inside one would undo it."""
    language: str = ""
    """The language that the markup gives it, if any."""
    role: Role = Role.PROSE
    escape: Escape | None = None
    """How a fix is written here, where that is not the format's usual way: in a quoted string, for instance."""

    @property
    def literal(self) -> bool:
        return len(self.text) == self.end - self.start

    def part(self, first: int, last: int) -> "Piece":
        """`text[first:last]` of a literal piece."""
        return self._replace(text=self.text[first:last], start=self.start + first, end=self.start + last)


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


class Unread(NamedTuple):
    """Text that may hold prose and is not checked. The user is told."""

    cause: str
    start: int
    end: int
    is_fault: bool = True
    """Whether the file is malformed or past a limit, so that the run fails."""


class Mark(Enum):
    BREAK = auto()
    """No sentence runs across this point."""
    OPEN_ASIDE = auto()
    """Until it is closed, the prose is a note, and the sentence around it goes on afterwards."""
    CLOSE_ASIDE = auto()


Event = Piece | Space | Comment | Unread | Mark


def words(source: str, start: int, end: int) -> Iterator[Piece | Space]:
    """Running text in which line ends and repeated spaces mean nothing."""
    for found in _WORD_OR_SPACE.finditer(source, start, end):
        yield Space(*found.span()) if found[1] else Piece(found[0], *found.span())


def amended(
    events: Iterable[Event], *, role: Role = Role.PROSE, language: str = "", escape: Escape | None = None
) -> Iterator[Event]:
    """The events of a passage, with what its surroundings say of them. What a piece says of itself comes first."""
    for event in events:
        if isinstance(event, Piece):
            yield event._replace(
                role=max(event.role, role), language=event.language or language, escape=event.escape or escape
            )
        else:
            yield event


def aside(events: Iterable[Event]) -> Iterator[Event]:
    yield Mark.OPEN_ASIDE
    yield from events
    yield Mark.CLOSE_ASIDE


class Excerpt:
    """A text gathered from several places of a source, to be read in its turn."""

    def __init__(self, pieces: Iterable[Piece]) -> None:
        self._starts, self._ends = array("I"), array("I")
        texts = []
        for piece in pieces:
            texts.append(piece.text)
            self._starts.extend(range(piece.start, piece.end) if piece.literal else [piece.start])
            self._ends.extend(range(piece.start + 1, piece.end + 1) if piece.literal else [piece.end])
        self.text = "".join(texts)

    def relocate(self, events: Iterable[Event]) -> Iterator[Event]:
        """Events read from the excerpt, with their places in the source."""
        for event in events:
            if isinstance(event, Mark):
                yield event
                continue
            start, end = self._span(event.start, event.end)
            if isinstance(event, Piece) and event.literal and end - start != len(event.text):
                for index, character in enumerate(event.text, event.start):
                    yield event._replace(text=character, start=self._starts[index], end=self._ends[index])
            elif isinstance(event, Comment) and event.subject:
                yield event._replace(start=start, end=end, subject=self._span(*event.subject))
            else:
                yield event._replace(start=start, end=end)

    def _span(self, start: int, end: int) -> tuple[int, int]:
        point = self._ends[end - 1] if end else self._starts[0]
        return self._starts[start] if start < end else point, point
