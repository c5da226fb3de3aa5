"""Words that no dictionary lists but that anyone may build: regular formations (spelling/affixes.txt) and clippings."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from transducer.hypotheses.tables import read_rows
from transducer.hypotheses.vocabulary.attested import Attested
from transducer.morphology.casing import capitalise
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack

KINDS = ("prefix", "suffix", "first-element", "last-element")
FOREIGN = "foreign"
SHORTEST_BASE = 5
SHORTEST_PART = 3  # letters of a learned element, of a foreign base, and of what a clipping leaves off
COMPLETIONS = 300  # the most words that are looked at for one beginning


class Affix(NamedTuple):
    kind: str
    forms: tuple[str, ...]
    replacements: list[str]
    categories: list[str]
    base: re.Pattern[str]

    def may_build(self, word: str) -> bool:
        if self.kind == "prefix":
            return word.startswith(self.forms)
        return self.kind == "first-element" or word.endswith(self.forms)


class Formation(NamedTuple):
    zipf: float
    """The frequency of the word that it is built on."""
    steps: int
    """How many affixes build it. A foreign base counts for one more."""


class Formations:
    def __init__(self, pack: Pack, lexicon: Lexicon, attested: Attested) -> None:
        self._lexicon = lexicon
        self._attested = attested
        self._affixes = []
        for row in read_rows(pack.spelling / "affixes.txt", "kind affixes replacements categories [beginning]"):
            if row.cells[0] not in KINDS:
                raise row.error(f"expected one of {', '.join(KINDS)}, not '{row.cells[0]}'")
            beginning = row.pattern("".join(row.cells[4:]))
            self._affixes.append(Affix(row.cells[0], tuple(row.choices(1)), row.choices(2), row.choices(3), beginning))

    def of(self, word: str) -> Iterator[Formation]:
        """The ways to build a lower-case word: one affix on a word, or a prefix or an element on such a formation."""
        yield from self._in_one_step(word)
        for affix in self._affixes:
            if affix.kind in ("prefix", "first-element") and affix.may_build(word):
                for base in self._bases(affix, word):
                    yield from (Formation(zipf, steps + 1) for zipf, steps in self._in_one_step(base))

    def clipped_from(self, word: str) -> float:
        """The frequency of the commonest much longer word that begins with this one; 0 if there is none."""
        longer = islice(self._lexicon.starting_with(word), COMPLETIONS) if len(word) > SHORTEST_PART else ()
        return max((zipf for form, zipf in longer if len(form) >= len(word) + SHORTEST_PART), default=0.0)

    def _in_one_step(self, word: str) -> Iterator[Formation]:
        for affix in self._affixes:
            if not affix.may_build(word):
                continue
            if affix.kind == "last-element":
                starts = (word.removesuffix(form) for form in affix.forms if word.endswith(form))
                yield from (Formation(0.0, 1) for start in starts if self._is_element(start))
                continue
            for base in self._bases(affix, word):
                if FOREIGN in affix.categories:
                    if (found := self._attested.frequencies(base)).foreign > found.native:
                        yield Formation(found.foreign, 2)
                    continue
                for form in (base, capitalise(base)) if len(base) >= SHORTEST_BASE else ():
                    if any(entry.category in affix.categories for entry in self._lexicon.lookup(form)):
                        yield Formation(self._lexicon.zipf(form), 1)

    def _bases(self, affix: Affix, word: str) -> Iterator[str]:
        if affix.kind == "suffix":
            stems = [word.removesuffix(form) for form in affix.forms if word.endswith(form)]
            bases = [stem + replacement for stem in stems for replacement in affix.replacements]
        else:
            if affix.kind == "prefix":
                cuts = [len(form) for form in affix.forms if word.startswith(form)]
            else:
                ends = (cut for cut in range(len(word)) if word.endswith(affix.forms, 0, cut))
                cuts = [cut for cut in ends if self._is_element(word[:cut])]
            bases = [replacement + word[cut:] for cut in cuts for replacement in affix.replacements]
        return (base for base in bases if len(base) > SHORTEST_PART and affix.base.match(base))

    def _is_element(self, letters: str) -> bool:
        """The first element of a learned compound is known by the words that begin with it."""
        return len(letters) >= SHORTEST_PART and any(self._lexicon.starting_with(letters))
