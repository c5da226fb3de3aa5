"""What the speller's techniques hand on."""

from collections.abc import Callable
from typing import NamedTuple


class Hypothesis(NamedTuple):
    """A text that the writer may have meant. It may hold spaces, apostrophes or hyphens."""

    word: str
    slip: float
    """In nats: how unlikely it is that someone who meant this typed the unknown word."""
    rarity: float
    origin: str
    """The technique that found it."""

    @property
    def cost(self) -> float:
        return self.slip + self.rarity

    @property
    def is_habit(self) -> bool:
        """Whether the writer may believe the typed word right, as opposed to a slip of the fingers."""
        return self.origin in ("accents", "phonetics", "morphology", "shorthand", "glued", "norm")


Homophones = Callable[[str, float], list[Hypothesis]]
"""Gives the common words that are spelt or said like some letters, under a cost. The letters themselves may be one."""
