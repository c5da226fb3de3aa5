"""Regular derivations: words that no dictionary lists but that anyone may build (spelling/affixes.txt)."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from transducer.hypotheses.tables import read_rows
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack

SHORTEST_BASE = 5


class Affix(NamedTuple):
    is_prefix: bool
    forms: tuple[str, ...]
    replacements: list[str]
    categories: list[str]
    base: re.Pattern[str]

    def bases(self, word: str) -> Iterator[str]:
        for form in self.forms:
            if self.is_prefix and word.startswith(form):
                yield from (replacement + word.removeprefix(form) for replacement in self.replacements)
            elif not self.is_prefix and word.endswith(form):
                yield from (word.removesuffix(form) + replacement for replacement in self.replacements)


class Derivations:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._affixes = []
        for row in read_rows(pack.spelling / "affixes.txt", "side affixes replacements categories [beginning]"):
            if row.cells[0] not in ("prefix", "suffix"):
                raise row.error(f"expected 'prefix' or 'suffix', not '{row.cells[0]}'")
            beginning = row.pattern("".join(row.cells[4:]))
            is_prefix = row.cells[0] == "prefix"
            self._affixes.append(Affix(is_prefix, tuple(row.choices(1)), row.choices(2), row.choices(3), beginning))

    def bases(self, word: str) -> Iterator[str]:
        """The known words from which one affix builds this lower-case word."""
        for affix in self._affixes:
            for base in affix.bases(word):
                fits = len(base) >= SHORTEST_BASE and affix.base.match(base)
                if fits and any(entry.category in affix.categories for entry in self._lexicon.lookup(base)):
                    yield base
