"""What a checker reports."""

from dataclasses import dataclass
from typing import NamedTuple

UNKNOWN_WORD = "unknown-word"
"""The rule that a word in a dictionary satisfies."""


class Edit(NamedTuple):
    """A replacement of `text[start:end]`."""

    start: int
    end: int
    replacement: str


@dataclass(frozen=True, slots=True)
class Issue:
    """One error. Offsets count code points in the text as it was given."""

    start: int
    end: int
    replacements: tuple[str, ...]
    """Best first; each replaces exactly `text[start:end]`."""
    category: str
    """One of "spelling", "grammar", "typography" and "style"."""
    rule: str
    message: str
    related: tuple[tuple[int, int], ...] = ()
    """Spans of the other words involved, the governing one first."""
    confidence: float = 1.0
    """From 0 to 1: how sure the checker is of the error and its first replacement."""
    alternatives: tuple[Edit, ...] = ()
    """Other ways out that leave this span alone; each is a whole repair by itself."""
