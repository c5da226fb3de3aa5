"""What the hypothesis generator hands on."""

from typing import NamedTuple


class Suggestion(NamedTuple):
    """A word that the writer may have meant. It may hold a space, an apostrophe or a hyphen."""

    word: str
    cost: float  # in nats: how unlikely the slip is, plus how rare the word is
    origin: str  # the technique that found it
