"""Words run together: the space, apostrophe or hyphen that is missing between two words."""

from collections.abc import Iterator

from transducer.hypotheses.rarity import rarity
from transducer.hypotheses.spelling.index import Index
from transducer.hypotheses.spelling.letters import fold
from transducer.hypotheses.spelling.slips import Slips
from transducer.hypotheses.spelling.suggestion import Suggestion
from transducer.morphology.euphony import Euphony
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.settings import PackSettings
from transducer.pack import Pack

# The rarity of both words is paid besides. That overstates a pair that grammar binds, hence the lower costs of those.
NO_SPACE = 7.5
NO_APOSTROPHE = 1.0
NO_HYPHEN = 1.5
CHEAPEST_WORD = rarity(7.0)
LONGEST_ELIDED = 7
SHORT_WORD, COMMON = 3, 4.5  # a word this short counts only if it is this frequent: most short strings are some word


class Boundaries:
    def __init__(self, pack: Pack, lexicon: Lexicon, index: Index, slips: Slips) -> None:
        settings = PackSettings.load(pack.lexicon / "morphology.toml").table("run_together")
        self._hosts = frozenset(settings.words("hosts"))
        self._enclitic = settings.text("enclitic")
        self._never = frozenset(settings.words("never"))
        self._letter = settings.text("letter")
        self._lexicon = lexicon
        self._euphony = Euphony(pack, lexicon)
        self._index = index
        self._slips = slips

    def split(self, word: str, ceiling: float) -> Iterator[Suggestion]:
        lower = word.lower()
        for cut in range(1, len(lower)):
            left, right = lower[:cut], lower[cut:]
            if cut <= LONGEST_ELIDED and self._lexicon.lookup(left + "'"):
                yield from self._elided(left + "'", right)
            if self._rarity(left) + NO_HYPHEN + CHEAPEST_WORD >= ceiling or not self._is_word(left):
                continue
            if self._is_word(right):
                yield Suggestion(f"{left} {right}", NO_SPACE + self._rarity(left) + self._rarity(right), "boundaries")
            yield from self._inverted(left, right.removeprefix("-"))

    def _elided(self, left: str, right: str) -> Iterator[Suggestion]:
        """The second word may lack its accents too."""
        for row in self._index.spelt(fold(right)):
            word = self._index.word(row)
            if word.islower() and self._is_word(word) and self._euphony.starts_with_vowel(word):
                slips = NO_APOSTROPHE + self._slips.cost(right, word)
                yield Suggestion(left + word, slips + self._rarity(left) + rarity(self._index.zipf(row)), "boundaries")

    def _inverted(self, left: str, right: str) -> Iterator[Suggestion]:
        """A verb and the pronoun that follows it, with or without a linking letter between the two."""
        if not any(entry.category in self._hosts for entry in self._lexicon.lookup(left)):
            return
        for link, pronoun in (("-", right), (f"-{right[:1]}-", right[1:].lstrip("-'"))):
            if any(self._enclitic in entry.tags for entry in self._lexicon.lookup(link + pronoun)):
                cost = NO_HYPHEN + self._rarity(left) + self._rarity(pronoun)
                yield Suggestion(left + link + pronoun, cost, "boundaries")

    def _is_word(self, form: str) -> bool:
        entries = self._lexicon.lookup(form)
        if all(entry.tags & self._never for entry in entries):
            return False
        if len(form) == 1:  # every letter is its own name
            return any(entry.category != self._letter for entry in entries)
        return len(form) > SHORT_WORD or self._lexicon.zipf(form) >= COMMON

    def _rarity(self, form: str) -> float:
        return rarity(self._lexicon.zipf(form))
