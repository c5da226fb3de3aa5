"""Words cut in pieces: a stray space or apostrophe, a space for an apostrophe or a hyphen, or one a letter astray."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from transducer.hypotheses.rarity import rarity
from transducer.hypotheses.spelling.costs import BoundaryCosts
from transducer.hypotheses.spelling.hypothesis import Homophones, Hypothesis
from transducer.morphology.euphony import Euphony
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Token

LONGEST_JOINED = 16  # letters; nobody who spells by ear cuts a longer word


class Rejoining(NamedTuple):
    """What to put in place of the tokens from `first` to `last`. The cost compares with a one-word hypothesis's."""

    cost: float
    first: int
    last: int
    text: str


class Spaces:
    """`best` gives the likeliest hypothesis for a word taken alone."""

    def __init__(
        self,
        lexicon: Lexicon,
        euphony: Euphony,
        costs: BoundaryCosts,
        homophones: Homophones,
        best: Callable[[str], Hypothesis | None],
    ) -> None:
        self._best = best
        self._lexicon = lexicon
        self._euphony = euphony
        self._costs = costs
        self._homophones = homophones

    def rejoin(self, tokens: Sequence[Token], at: int, ceiling: float) -> Rejoining | None:
        """The cheapest way under the ceiling to mend an unknown word together with one or two neighbours."""
        ways = []
        for first, last in ((at - 1, at), (at, at + 1), (at - 2, at), (at - 1, at + 1), (at, at + 2)):
            if first < 0 or last >= len(tokens) or not _is_one_run(tokens[first : last + 1]):
                continue
            pieces = [token.form.lower() for token in tokens[first : last + 1]]
            # The neighbours are paid for whichever way the word is mended.
            paid = sum(self._paid_for(piece) for i, piece in enumerate(pieces, first) if i != at)
            found = [*self._joined(pieces, ceiling + paid), *(self._respaced(*pieces) if len(pieces) == 2 else ())]
            ways += [Rejoining(cost - paid, first, last, text) for cost, text in found if cost - paid < ceiling]
        return min(ways, default=None)

    def _joined(self, pieces: list[str], ceiling: float) -> Iterator[tuple[float, str]]:
        """The pieces as one word, which may be spelt by ear."""
        costs = self._costs
        spaces = costs.stray_space * sum(not piece.endswith("'") for piece in pieces[:-1])
        if self._lexicon.lookup(typed := "".join(pieces)):
            yield spaces + self._rarity(typed), typed
        cuts = spaces + costs.stray_apostrophe * sum(piece.endswith("'") for piece in pieces[:-1])
        if len(typed) <= LONGEST_JOINED:
            # A space in place of the word's own hyphen is no stray one, and the hyphen was priced as left out.
            spared = costs.stray_space if spaces else 0.0
            for found in self._homophones("".join(it.removesuffix("'") for it in pieces), ceiling - cuts + spared):
                if found.word.islower() and " " not in found.word:
                    yield cuts + found.cost - spared * found.word.startswith(pieces[0] + "-"), found.word

    def _respaced(self, left: str, right: str) -> Iterator[tuple[float, str]]:
        if left.endswith("'"):
            return
        costs, lookup = self._costs, self._lexicon.lookup
        for sign in "-'":
            if lookup(word := left + sign + right):
                yield costs.space_for_sign + self._rarity(word), word
        if lookup(left + "'") and lookup(right) and self._euphony.starts_with_vowel(right):
            yield costs.space_for_sign + self._rarity(left + "'") + self._rarity(right), f"{left}'{right}"
        # The word after a lost apostrophe may be misspelt too.
        best = self._best(left + right) if len(left) == 1 and not lookup(right) else None
        if best and best.word.startswith(left + "'"):
            yield self._rarity(left) + best.cost - costs.lone_letter, best.word
        for words in ((left + right[0], right[1:]), (left[:-1], left[-1] + right)):
            if all(len(word) > 1 and self._lexicon.zipf(word) >= costs.moved_word_zipf for word in words):
                yield costs.moved_space + sum(map(self._rarity, words)), " ".join(words)

    def _paid_for(self, neighbour: str) -> float:
        """An unknown neighbour would be mended by itself, which costs less than a word that was never seen."""
        if self._lexicon.lookup(neighbour):
            return self._rarity(neighbour)
        unseen, best = self._rarity(neighbour), self._best(neighbour)
        return min(unseen, best.cost) if best else unseen

    def _rarity(self, word: str) -> float:
        return rarity(self._lexicon.zipf(word))


def _is_one_run(tokens: Sequence[Token]) -> bool:
    """Whether these are words with one space between each two, or none after an apostrophe."""
    return all(token.kind == "word" for token in tokens) and all(
        right.start == left.end + (not left.form.endswith("'")) for left, right in pairwise(tokens)
    )
