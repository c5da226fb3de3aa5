"""The search for the hypotheses of one unknown word.

The cheap techniques go first, and only costs within a beam of the best so far are wanted. So the wide techniques skip
every word that is too rare to compete.
"""

import math
from collections.abc import Callable, Collection
from typing import Final

from transducer.hypotheses.rarity import rarity
from transducer.hypotheses.spelling.boundaries import Boundaries
from transducer.hypotheses.spelling.costs import SearchCosts
from transducer.hypotheses.spelling.ear import Ear
from transducer.hypotheses.spelling.endings import Endings
from transducer.hypotheses.spelling.hypothesis import Hypothesis
from transducer.hypotheses.spelling.index import TIERS, Index, read_phrases, stands_alone
from transducer.hypotheses.spelling.search import COMMON_WORD, Means, WordSearch
from transducer.hypotheses.spelling.slips import Slips
from transducer.hypotheses.spelling.sounds import Sounds
from transducer.hypotheses.tables import read_rows
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack
from transducer.tuning import tuned

TECHNIQUES: Final = frozenset({"accents", "morphology", "phonetics", "skeleton", "edits", "boundaries"})


class Generator:
    def __init__(self, pack: Pack, lexicon: Lexicon, allowed: Callable[[str], bool]) -> None:
        self.costs = tuned(pack, "spelling_search", SearchCosts())
        self.slips = Slips(pack)
        sounds = Sounds(pack)
        self.ear = Ear(pack, sounds, self.slips.costs)
        self._means = Means(allowed, self.slips, self.ear, self.costs)
        self._lexicon = lexicon
        self._endings = Endings(pack, lexicon)
        self._shorthand: dict[str, list[str]] = {}
        for row in read_rows(pack.spelling / "shorthand.txt", "typed meant..."):
            for typed in row.choices(0):
                self._shorthand.setdefault(typed, []).append(" ".join(row.cells[1:]))
        if (folder := pack.spelling / "index").is_dir():
            self.indexes = [Index.load(folder / tier, sounds) for tier in TIERS]
        else:
            zipfs = {form: lexicon.zipf(form) for form in lexicon.forms() if stands_alone(form)}
            self.indexes = [Index.build(zipfs | read_phrases(pack), sounds)]
        if personal := [form for form in lexicon.personal_forms() if stands_alone(form)]:
            self.indexes.append(Index.build(dict.fromkeys(personal, self.costs.personal_zipf), sounds))
        self._boundaries = Boundaries(pack, lexicon, self.homophones)

    def generate(
        self, word: str, ceiling: float = math.inf, techniques: Collection[str] = TECHNIQUES
    ) -> list[Hypothesis]:
        """The hypotheses cheaper than the ceiling, best first, in the case of the lexicon."""
        search = WordSearch(word, self._means, ceiling)
        self._by_shorthand(search)
        if "morphology" in techniques:
            self._by_morphology(search)
        hearing = self.ear.as_typed(search.lower)
        for index in self.indexes:
            if "accents" in techniques:
                search.by_accents(index)
            if "phonetics" in techniques:
                search.by_sound(index, hearing)
            if "edits" in techniques:
                search.by_edits(index, 1)
        if "phonetics" in techniques:
            search.by_mishearing(self.indexes[0], self.costs.slight_mishearing if search.is_explained() else math.inf)
        if "morphology" in techniques and "phonetics" in techniques and not search.is_explained():
            self._by_morphology_and_sound(search)
        if "boundaries" in techniques:
            for hypothesis in self._boundaries.split(search.lower, search.ceiling, search.narrow_ceiling()):
                search.offer(hypothesis)
        for index in self.indexes:
            if "edits" in techniques:
                search.by_edits(index, 2)
            if "skeleton" in techniques:
                search.by_skeleton(index)
        return search.ranked()

    def slight_slips(self, word: str, dearest: float) -> list[Hypothesis]:
        """The common words and phrases that a known word may be a slip for. Only the narrow techniques are tried."""
        search, index = WordSearch(word, self._means, math.inf, dearest), self.indexes[0]
        self._by_shorthand(search)
        self._by_morphology(search)
        search.by_accents(index)
        search.by_sound(index, self.ear.as_typed(search.lower))
        search.by_edits(index, 1)
        search.by_mishearing(index, self.costs.slight_mishearing)
        for hypothesis in self._boundaries.split(search.lower, search.ceiling, search.narrow_ceiling()):
            search.offer(hypothesis)
        return [hypothesis for hypothesis in search.ranked() if hypothesis.slip <= dearest]

    def homophones(self, letters: str, ceiling: float) -> list[Hypothesis]:
        """The search for a part of a word, or for two tokens joined: a typing slip on top of that is too unlikely."""
        search = WordSearch(letters, self._means, ceiling)
        self._by_morphology(search)
        search.by_accents(self.indexes[0])
        if search.ceiling > self.slips.costs.by_ear + COMMON_WORD:
            search.by_sound(self.indexes[0], self.ear.as_typed(letters))
            search.by_mishearing(self.indexes[0], self.costs.slight_mishearing)
        # The letters themselves come last, lest they narrow the beam: they may not suit the word before them.
        itself = Hypothesis(letters, 0.0, rarity(self._lexicon.zipf(letters)), "accents")
        is_word = itself.cost < ceiling and bool(self._lexicon.lookup(letters)) and self._means.allowed(letters)
        return [*search.ranked(), itself] if is_word else search.ranked()

    def _by_shorthand(self, search: WordSearch) -> None:
        for meant in self._shorthand.get(search.lower, []):
            parts = [meant] if self._lexicon.lookup(meant) else meant.replace("'", "' ").split()
            rarest = min([self._lexicon.zipf(part) for part in parts])
            search.offer(Hypothesis(meant, self.slips.costs.shorthand, rarity(rarest), "shorthand"))

    def _by_morphology(self, search: WordSearch) -> None:
        for form, slip in self._endings.regenerate(search.lower):
            search.offer(Hypothesis(form, slip, rarity(self._lexicon.zipf(form)), "morphology"))

    def _by_morphology_and_sound(self, search: WordSearch) -> None:
        """A regular ending on a wrong stem that is also spelt by ear."""
        index = self.indexes[0]

        def heard(letters: str) -> list[tuple[str, float]]:
            hearing = self.ear.as_typed(letters)
            return [(word, self.ear.cost(hearing, word)) for word in map(index.word, index.sounding(hearing.key))]

        for form, slip in self._endings.regenerate_by_ear(search.lower, heard):
            # Spelling by ear is one habit, which the wrong ending has partly paid for.
            slip -= self.slips.costs.by_ear / 2
            search.offer(Hypothesis(form, slip, rarity(self._lexicon.zipf(form)), "mishearing"))
