"""Spelling by ear: the words that are said like the typed one, however differently they are written.

A writer who goes by ear also misjudges some letters, and hears some sounds as their neighbours. Each row of
spelling/mishearings.txt undoes one such slip, which gives one more way to say the typed word.
"""

from collections.abc import Iterator
from typing import NamedTuple

from jellyfish import damerau_levenshtein_distance

from transducer.hypotheses.spelling.costs import MisspellingCosts
from transducer.hypotheses.spelling.letters import fold
from transducer.hypotheses.spelling.sounds import Rewriting, Sounds
from transducer.hypotheses.tables import read_rows
from transducer.pack import Pack


class Hearing(NamedTuple):
    """One way to say a typed word."""

    cost: float
    letters: str
    key: str


class Ear:
    def __init__(self, pack: Pack, sounds: Sounds, costs: MisspellingCosts) -> None:
        self._sounds = sounds
        self._costs = costs
        rows = read_rows(pack.spelling / "mishearings.txt", "typed meant cost")
        self._mishearings = [(Rewriting(row), row.number(2)) for row in rows]

    def as_typed(self, word: str) -> Hearing:
        return Hearing(0.0, word, self._sounds.key(word))

    def misheard(self, word: str, ceiling: float) -> list[Hearing]:
        """The ways to say a lower-case word that one mishearing within the ceiling explains, cheapest first."""
        ways = sorted(self._respelt(word, ceiling))
        keys = self._sounds.key("\n".join(letters for _, letters in ways)).split("\n") if ways else []
        return [Hearing(cost, letters, key) for (cost, letters), key in zip(ways, keys, strict=True)]

    def cost(self, hearing: Hearing, meant: str) -> float:
        """The slip of writing a word that has this key as it was typed. Mostly it leaves out silent letters."""
        costs, typed, bare = self._costs, fold(hearing.letters), fold(meant)
        difference = len(typed) - len(bare)
        replaced = damerau_levenshtein_distance(typed, bare) - abs(difference)
        per_letter = costs.by_ear_added if difference > 0 else costs.by_ear_omitted
        return hearing.cost + costs.by_ear + costs.by_ear_replaced * replaced + per_letter * abs(difference)

    def _respelt(self, word: str, ceiling: float) -> Iterator[tuple[float, str]]:
        for rule, cost in self._mishearings:
            if cost <= ceiling and rule.needles.are_in(word):
                for found in rule.pattern.finditer(word):
                    meant = found[1] if rule.sound == r"\1" else rule.sound
                    yield cost, word[: found.start()] + meant + word[found.end() :]
