"""Errors that users can cause and mend. Front ends print them without a traceback."""

from collections.abc import Iterable
from typing import NamedTuple


class Place(NamedTuple):
    """A position in a file, counted from 1."""

    path: str
    line: int
    column: int = 1

    def __str__(self) -> str:
        return f"{self.path}:{self.line}:{self.column}"


class GreffeError(Exception):
    """Bad input, with its cause and, when it has one, its place and the line that stands there."""

    def __init__(self, cause: str, place: Place | None = None, source_line: str | None = None) -> None:
        super().__init__(cause, place, source_line)
        self.cause = cause
        self.place = place
        self.source_line = source_line

    def __str__(self) -> str:
        if self.place is None:
            return self.cause
        heading = f"{self.place}: {self.cause}"
        if self.source_line is None:
            return heading
        first = max(0, self.place.column - 80)
        shown = "".join(c if c.isprintable() else " " for c in self.source_line[first : first + 120])
        return f"{heading}\n    {shown}\n    {' ' * (self.place.column - 1 - first)}^"


def nearest(name: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: the closest known one, or nothing."""
    from difflib import get_close_matches

    close = get_close_matches(name, list(known), n=1)
    return f"; did you mean '{close[0]}'?" if close else ""
