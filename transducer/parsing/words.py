"""All that is known of a sentence's words before it is parsed."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from transducer.language.interface import Reading
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token

if TYPE_CHECKING:
    from transducer.ranking.ranking import Ranking


class Words:
    def __init__(
        self,
        tokens: Sequence[Token],
        entries: list[tuple[Entry, ...]],
        flags: list[frozenset[str]],
        hypotheses: dict[int, dict[str, float]],
    ) -> None:
        self.tokens = list(tokens)
        self.entries = entries
        self.flags = flags
        """The classes that a token owes to its place or its shape, not to the lexicon."""
        self.hypotheses = hypotheses
        """For each misspelt token, the words it may stand for, with their costs in this sentence, cheapest first."""
        self.slips = hypotheses
        """The same hypotheses with the speller's own costs, which ignore the sentence."""
        self.ranking: Ranking | None = None
        self.readings: list[list[Reading]] = []
        """The readings of each token, cheapest first."""
