"""Morphological generation: the real form behind a regular ending on the wrong stem.

A row of spelling/endings.txt takes a regular ending off the word, puts others on until the lexicon knows the result,
and asks that word's paradigm for the form that the regular ending stood for.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from transducer.hypotheses.tables import read_rows
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack

SHORTEST_STEM = 2
BY_EAR = "~"


class Ending(NamedTuple):
    typed: tuple[str, ...]
    known: list[str]
    categories: list[str]  # of the known word
    cost: float
    category: str  # of the form to generate; empty for the same
    tags: frozenset[str]
    not_tags: frozenset[str]
    by_ear: bool


class Endings:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._endings = [
            Ending(
                tuple(row.choices(0)),
                row.choices(1),
                row.choices(2),
                row.number(3),
                row.choices(4)[0],
                frozenset(tag for tag in row.cells[5:] if tag[0] != "!" and tag != BY_EAR),
                frozenset(tag[1:] for tag in row.cells[5:] if tag[0] == "!"),
                BY_EAR in row.cells[5:],
            )
            for row in read_rows(pack.spelling / "endings.txt", "typed known categories cost category [tags...]")
        ]

    def regenerate(self, word: str) -> Iterator[tuple[str, float]]:
        """The forms that a lower-case word may be a regularised version of, each with the cost of that slip."""
        for stem, ending in self._cuts(word):
            yield from ((form, ending.cost) for form in self._forms([stem + it for it in ending.known], ending))

    def regenerate_by_ear(
        self, word: str, heard: Callable[[str], list[tuple[str, float]]]
    ) -> Iterator[tuple[str, float]]:
        """The same for a stem that is misspelt. `heard` gives the words that sound like some letters, with a cost."""
        for stem, ending in self._cuts(word):
            for known in ending.known if ending.by_ear else ():
                for meant, cost in heard(stem + known):
                    if meant.endswith(known):
                        yield from ((form, ending.cost + cost) for form in self._forms([meant], ending))

    def _cuts(self, word: str) -> Iterator[tuple[str, Ending]]:
        for ending in self._endings:
            for typed in ending.typed if word.endswith(ending.typed) else ():
                if word.endswith(typed) and len(stem := word.removesuffix(typed)) >= SHORTEST_STEM:
                    yield stem, ending

    def _forms(self, words: list[str], ending: Ending) -> Iterator[str]:
        entries = (entry for word in words for entry in self._lexicon.lookup(word))
        for entry in {entry.lemma: entry for entry in entries if entry.category in ending.categories}.values():
            category = ending.category or entry.category
            for sister in self._lexicon.paradigm(entry):
                if sister.category == category and ending.tags <= sister.tags and not ending.not_tags & sister.tags:
                    yield sister.form
                    break
