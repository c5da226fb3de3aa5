"""Words split: a stray space inside a word, in place of its apostrophe or hyphen, or a letter away from its place."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from transducer.hypotheses.rarity import rarity
from transducer.morphology.euphony import Euphony
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Token

JOINERS = {"": 9.0, "-": 4.0, "'": 4.0}  # what the space stands for, and the cost of that slip
MOVED_SPACE = 7.5
USUAL = 3.0  # on the Zipf scale; moving a space is believed only if it makes two such words


class Rejoining(NamedTuple):
    """What to put in place of the token `first` and the next. The cost compares with a one-word suggestion's."""

    cost: float
    first: int
    text: str


class Spaces:
    def __init__(self, lexicon: Lexicon, euphony: Euphony) -> None:
        self._lexicon = lexicon
        self._euphony = euphony

    def rejoin(self, tokens: Sequence[Token], at: int) -> Rejoining | None:
        """The cheapest way to mend an unknown word together with a neighbour."""
        ways = [
            # The neighbour's rarity is paid whichever way the word is mended.
            Rejoining(cost - self._rarity(tokens[other].form.lower()), first, text)
            for first, other in ((at - 1, at - 1), (at, at + 1))
            if 0 <= other < len(tokens) and tokens[other].kind == "word"
            if tokens[first + 1].start == tokens[first].end + 1
            for text, cost in self._mend(tokens[first].form.lower(), tokens[first + 1].form.lower())
        ]
        return min(ways, default=None)

    def _mend(self, left: str, right: str) -> Iterator[tuple[str, float]]:
        for joiner, cost in JOINERS.items():
            if self._lexicon.lookup(word := left + joiner + right):
                yield word, cost + self._rarity(word)
        if self._lexicon.lookup(left + "'") and self._lexicon.lookup(right) and self._euphony.starts_with_vowel(right):
            yield f"{left}'{right}", JOINERS["'"] + self._rarity(left + "'") + self._rarity(right)
        for words in ((left + right[0], right[1:]), (left[:-1], left[-1] + right)):
            if all(len(word) > 1 and self._lexicon.zipf(word) >= USUAL for word in words):
                yield " ".join(words), MOVED_SPACE + sum(map(self._rarity, words))

    def _rarity(self, word: str) -> float:
        return rarity(self._lexicon.zipf(word))
