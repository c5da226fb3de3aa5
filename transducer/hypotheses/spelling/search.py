"""The search for the words that one unknown word may stand for.

Each technique proposes words; the error model and the word's rarity give each its cost. The cheap techniques go first,
and only costs within a beam of the best so far are wanted, so the wide ones skip every word too rare to compete.
"""

import math
from collections.abc import Callable, Iterable

from jellyfish import damerau_levenshtein_distance

from transducer.hypotheses.rarity import rarity, zipf_for
from transducer.hypotheses.spelling.index import SKELETON_ZIPF, Index
from transducer.hypotheses.spelling.letters import fold
from transducer.hypotheses.spelling.slips import CHEAPEST, CHEAPEST_LETTER, Slips
from transducer.hypotheses.spelling.suggestion import Suggestion
from transducer.morphology.normal import unaccented

BEAM = 8.0
NARROW_BEAM = 5.0  # for rare words and those two edits away, which are many
SKELETON_REACH = 4  # keys on each side
SKELETON_EDITS = 3
CHEAPEST_EDIT = 5.2  # what an edit of the bare letters costs at least, doubled letters and sounds apart
FURTHER_EDIT = 1.0  # two edits are seldom both of the cheapest kind
# However unlike its spelling, a word that sounds right costs no more than this, plus so much an edit.
SAME_SOUND, SAME_SOUND_EDIT = 5.5, 2.0
NO_ACCENTS = 2.6  # leaving out all the accents of a word is one habit, not several slips
LEAST_TOLERATED, TOLERATED_PER_LETTER, MOST_TOLERATED = 11.5, 2.8, 22.5
MISSING_CAPITAL, MISSING_CAPITALS = 3.0, 5.0


def tolerance(length: int) -> float:
    """The dearest slips to consider: two careless edits turn a short word into almost any other."""
    return min(max(TOLERATED_PER_LETTER * length, LEAST_TOLERATED), MOST_TOLERATED)


class Search:
    """One word's search. `found` holds the suggestions so far, in the case of the lexicon."""

    def __init__(self, word: str, slips: Slips, allowed: Callable[[str], bool], ceiling: float = math.inf) -> None:
        self.found: dict[str, Suggestion] = {}
        self._word, self._lower, self._folded = word, word.lower(), fold(word)
        self._slips = slips
        self._allowed = allowed
        self._best = math.inf
        self.ceiling = ceiling
        self._tolerance = tolerance(len(self._folded))
        self._weighed: set[str] = set()

    def offer(self, word: str, cost: float, origin: str) -> None:
        """Keep a suggestion whose cost is known, if it can compete."""
        rival = self.found.get(word)
        if cost < (rival.cost if rival else self.ceiling) and word != self._word and self._allowed(word):
            self.found[word] = Suggestion(word, cost, origin)
            self._best = min(self._best, cost)
            self.ceiling = min(self.ceiling, cost + BEAM)

    def ranked(self) -> list[Suggestion]:
        kept = (found for found in self.found.values() if found.cost < self.ceiling)
        return sorted(kept, key=lambda found: (found.cost, found.word))

    def by_accents(self, index: Index) -> None:
        if rarity(index.top_zipf) + CHEAPEST >= self._reach(index, 0):
            return
        for row in index.spelt(self._folded):
            word = index.word(row)
            cap = NO_ACCENTS if unaccented(word.lower()) == self._lower != word.lower() else math.inf
            self._weigh(word, index.zipf(row), "accents", cap)

    def by_sound(self, index: Index, key: str) -> None:
        if rarity(index.top_zipf) + CHEAPEST_LETTER >= self._reach(index, 1):
            return
        for row in sorted(index.sounding(key), key=index.zipf, reverse=True):
            if rarity(index.zipf(row)) + CHEAPEST_LETTER >= self.ceiling:
                break
            word = index.word(row)
            cap = SAME_SOUND + SAME_SOUND_EDIT * damerau_levenshtein_distance(self._lower, word.lower())
            self._weigh(word, index.zipf(row), "phonetics", cap if cap <= MOST_TOLERATED else math.inf)

    def by_skeleton(self, index: Index) -> None:
        if self._rarest(index, SKELETON_EDITS) < index.top_zipf:
            self._weigh_within(index, index.by_skeleton(self._folded, SKELETON_REACH), SKELETON_EDITS, "skeleton")

    def by_edits(self, index: Index, edits: int) -> None:
        if (rarest := self._rarest(index, edits)) < index.top_zipf:
            self._weigh_within(index, index.near(self._folded, edits, max(rarest, 0.0)), edits, "edits")

    def _reach(self, index: Index, edits: int) -> float:
        """The cost under which it is worth looking for a word of this index, so many edits away."""
        narrow = edits > 1 or index.top_zipf <= SKELETON_ZIPF
        return min(self.ceiling, self._best + NARROW_BEAM) if narrow else self.ceiling

    def _rarest(self, index: Index, edits: int) -> float:
        """The frequency that such a word needs."""
        return zipf_for(self._reach(index, edits) - edits * CHEAPEST_EDIT - (FURTHER_EDIT if edits > 1 else 0.0))

    def _weigh_within(self, index: Index, rows: Iterable[int], edits: int, origin: str) -> None:
        for row in rows:
            if (word := index.word(row)) not in self._weighed:
                distance = damerau_levenshtein_distance(self._folded, fold(word))
                if distance <= edits and (zipf := index.zipf(row)) > self._rarest(index, distance):
                    self._weigh(word, zipf, origin)

    def _weigh(self, word: str, zipf: float, origin: str, cap: float = math.inf) -> None:
        if word in self._weighed:
            return
        self._weighed.add(word)
        base = rarity(zipf) + self._case_cost(word)
        slip = self._slips.cost(self._lower, word.lower(), min(self.ceiling - base, self._tolerance, cap))
        self.offer(word, base + min(slip, cap), origin)

    def _case_cost(self, word: str) -> float:
        if word.islower() or self._word.isupper():
            return 0.0
        if word.isupper() and len(word) > 1:
            return MISSING_CAPITALS
        return 0.0 if self._word[0].isupper() else MISSING_CAPITAL
