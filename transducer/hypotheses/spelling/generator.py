"""The hypothesis generator: every technique, tried on one word."""

import math
from collections.abc import Callable, Collection, Iterable

from transducer.hypotheses.rarity import rarity
from transducer.hypotheses.spelling.boundaries import Boundaries
from transducer.hypotheses.spelling.endings import Endings
from transducer.hypotheses.spelling.index import TIERS, Index
from transducer.hypotheses.spelling.search import Search
from transducer.hypotheses.spelling.slips import Slips
from transducer.hypotheses.spelling.sounds import Sounds
from transducer.hypotheses.spelling.suggestion import Suggestion
from transducer.hypotheses.tables import read_rows
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack

TECHNIQUES = frozenset({"accents", "morphology", "phonetics", "skeleton", "edits", "boundaries"})
PERSONAL_ZIPF = 4.0  # a writer's own words are common in that writer's texts


def read_phrases(pack: Pack) -> dict[str, float]:
    """The set phrases that are suggested like single words, with their frequencies."""
    return {" ".join(row.cells[1:]): row.number(0) for row in read_rows(pack.spelling / "phrases.txt", "zipf words...")}


def is_suggestible(form: str) -> bool:
    """Elided and hyphenated clitics never stand alone, and nobody misspells a sign."""
    return form[:1].isalpha() and form[-1].isalpha()


class Generator:
    def __init__(self, pack: Pack, lexicon: Lexicon, allowed: Callable[[str], bool]) -> None:
        self._lexicon = lexicon
        self._allowed = allowed
        self._sounds = Sounds(pack)
        self._slips = Slips(pack)
        self._endings = Endings(pack, lexicon)
        if (folder := pack.spelling / "index").is_dir():
            self._indexes = [Index.load(folder / tier, self._sounds) for tier in TIERS]
        else:
            self._indexes = [self._index(lexicon.forms(), lexicon.zipf, read_phrases(pack))]
        if personal := list(lexicon.personal_forms()):
            self._indexes.append(self._index(personal, lambda _: PERSONAL_ZIPF, {}))
        self._boundaries = Boundaries(pack, lexicon, self._indexes[0], self._slips)

    def _index(self, forms: Iterable[str], zipf: Callable[[str], float], phrases: dict[str, float]) -> Index:
        return Index.build({form: zipf(form) for form in forms if is_suggestible(form)} | phrases, self._sounds)

    def generate(
        self, word: str, ceiling: float = math.inf, techniques: Collection[str] = TECHNIQUES
    ) -> list[Suggestion]:
        """The suggestions cheaper than the ceiling, best first, in the case of the lexicon."""
        search = Search(word, self._slips, self._allowed, ceiling)
        if "morphology" in techniques:
            for form, cost in self._endings.regenerate(word.lower()):
                search.offer(form, cost + rarity(self._lexicon.zipf(form)), "morphology")
        key = self._sounds.key(word)
        for index in self._indexes:
            if "accents" in techniques:
                search.by_accents(index)
            if "phonetics" in techniques:
                search.by_sound(index, key)
            if "edits" in techniques:
                search.by_edits(index, 1)
        if "boundaries" in techniques:
            for suggestion in self._boundaries.split(word, search.ceiling):
                search.offer(*suggestion)
        for index in self._indexes:
            if "edits" in techniques:
                search.by_edits(index, 2)
            if "skeleton" in techniques:
                search.by_skeleton(index)
        return search.ranked()
