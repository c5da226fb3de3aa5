"""The state of the search for one word, and the techniques that look into an index. generator.py sets their order."""

import math
from collections.abc import Callable, Iterable
from typing import Final, NamedTuple

from jellyfish import damerau_levenshtein_distance

from transducer.hypotheses.rarity import rarity, zipf_for
from transducer.hypotheses.spelling.costs import SearchCosts
from transducer.hypotheses.spelling.ear import Ear, Hearing
from transducer.hypotheses.spelling.hypothesis import Hypothesis
from transducer.hypotheses.spelling.index import SKELETON_ZIPF, Index
from transducer.hypotheses.spelling.letters import fold
from transducer.hypotheses.spelling.slips import CHEAPEST, CHEAPEST_LETTER, Slips
from transducer.morphology.normal import unaccented

SKELETON_REACH: Final = 4  # keys on each side
SKELETON_EDITS: Final = 3
COMMON_WORD: Final = rarity(6.5)  # only a few short words are commoner, and the other techniques find those


class Means(NamedTuple):
    """What all searches share."""

    allowed: Callable[[str], bool]
    slips: Slips
    ear: Ear
    costs: SearchCosts


class WordSearch:
    """The hypotheses found so far for one word. `dearest` bounds the typing slips that are considered."""

    def __init__(self, word: str, means: Means, ceiling: float, dearest: float = math.inf) -> None:
        self.lower = word.lower()
        self.ceiling = ceiling
        self._word, self._folded = word, fold(word)
        self._allowed, self._slips, self._ear = means.allowed, means.slips, means.ear
        self._costs = costs = means.costs
        self._found: dict[str, Hypothesis] = {}
        self._weighed: set[str] = set()
        self._best = math.inf
        # Two careless edits turn a short word into almost any other, so short words tolerate less.
        tolerated = max(costs.tolerated_per_letter * len(self._folded), costs.least_tolerated)
        self._tolerance = min(tolerated, costs.most_tolerated, dearest)

    def offer(self, hypothesis: Hypothesis) -> None:
        word, cost = hypothesis.word, hypothesis.cost
        earlier = self._found.get(word)
        if cost < (earlier.cost if earlier else self.ceiling) and word != self._word and self._allowed(word):
            self._found[word] = hypothesis
            self._best = min(self._best, cost)
            self.ceiling = min(self.ceiling, cost + self._costs.beam)

    def ranked(self) -> list[Hypothesis]:
        kept = [found for found in self._found.values() if found.cost < self.ceiling]
        return sorted(kept, key=lambda found: (found.cost, found.word))

    def narrow_ceiling(self) -> float:
        """The cost under which it is worth trying the techniques that find many words."""
        return min(self.ceiling, self._best + self._costs.narrow_beam)

    def is_explained(self) -> bool:
        """Whether a small slip on a common word is already found."""
        return self._best < self._costs.explained

    def by_accents(self, index: Index) -> None:
        if rarity(index.top_zipf) + CHEAPEST >= self._reach(index, 0):
            return
        for row in index.spelt(self._folded):
            word = index.word(row)
            # Leaving out all the accents of a word is one habit, not several slips.
            is_bare = unaccented(word.lower()) == self.lower != word.lower()
            self._weigh(word, index.zipf(row), "accents", self._slips.costs.no_accents if is_bare else math.inf)

    def by_sound(self, index: Index, hearing: Hearing) -> None:
        least = hearing.cost + CHEAPEST_LETTER
        if rarity(index.top_zipf) + least >= self._reach(index, 1):
            return
        for row in sorted(index.sounding(hearing.key), key=index.zipf, reverse=True):
            if rarity(index.zipf(row)) + least >= self.ceiling:
                break
            word = index.word(row)
            slip = self._ear.cost(hearing, word)
            if slip > self._costs.most_tolerated:
                continue
            if not hearing.cost:
                self._weigh(word, index.zipf(row), "phonetics", slip)
            elif (total := slip + self._case_cost(word)) + rarity(index.zipf(row)) < self.narrow_ceiling():
                self.offer(Hypothesis(word, total, rarity(index.zipf(row)), "mishearing"))

    def by_mishearing(self, index: Index, dearest: float) -> None:
        room = self.narrow_ceiling() - COMMON_WORD - self._slips.costs.by_ear
        for hearing in self._ear.misheard(self.lower, min(room, dearest)):
            self.by_sound(index, hearing)

    def by_skeleton(self, index: Index) -> None:
        if self._rarest(index, SKELETON_EDITS) < index.top_zipf:
            self._weigh_within(index, index.by_skeleton(self._folded, SKELETON_REACH), SKELETON_EDITS, "skeleton")

    def by_edits(self, index: Index, edits: int) -> None:
        if (rarest := self._rarest(index, edits)) < index.top_zipf:
            self._weigh_within(index, index.near(self._folded, edits, max(rarest, 0.0)), edits, "edits")

    def _reach(self, index: Index, edits: int) -> float:
        """The cost under which it is worth looking for a word of this index, so many edits away."""
        return self.narrow_ceiling() if edits > 1 or index.top_zipf <= SKELETON_ZIPF else self.ceiling

    def _rarest(self, index: Index, edits: int) -> float:
        """The frequency that such a word needs, if its edits are of the cheapest general kind."""
        least = edits * self._slips.costs.omitted + (self._costs.further_edit if edits > 1 else 0.0)
        return zipf_for(self._reach(index, edits) - least)

    def _weigh_within(self, index: Index, rows: Iterable[int], edits: int, origin: str) -> None:
        for row in rows:
            if (word := index.word(row)) not in self._weighed:
                distance = damerau_levenshtein_distance(self._folded, fold(word))
                if distance <= edits and (zipf := index.zipf(row)) > self._rarest(index, distance):
                    self._weigh(word, zipf, origin, math.inf)

    def _weigh(self, word: str, zipf: float, origin: str, at_most: float) -> None:
        """Offer a word at the cost of its slips, or at the cost that its technique gives it if that is less."""
        if word in self._weighed:
            return
        self._weighed.add(word)
        case = self._case_cost(word)
        ceiling = min(self.ceiling - rarity(zipf) - case, self._tolerance, at_most)
        slip = min(self._slips.cost(self.lower, word.lower(), ceiling), at_most)
        self.offer(Hypothesis(word, slip + case, rarity(zipf), origin))

    def _case_cost(self, word: str) -> float:
        if word.islower() or self._word.isupper():
            return 0.0
        if word.isupper() and len(word) > 1:
            return self._slips.costs.missing_capitals
        return 0.0 if self._word[0].isupper() else self._slips.costs.missing_capital
