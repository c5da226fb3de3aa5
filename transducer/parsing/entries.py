"""Gives a lexicon entry its psi-term: its tags, its hypertag, then what the grammar's `entry` rules add.

The types that a word has in any of its constructions are among its classes, so that a check can start from them.
"""

from functools import lru_cache
from typing import Final

from transducer.errors import GreffeError
from transducer.language.compiling.psi import overlay
from transducer.language.compiling.signature import WORD_TYPE
from transducer.language.grammar import Grammar
from transducer.language.interface import Linked, Reading, Word
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token, new_token
from transducer.pack import Pack
from transducer.parsing.constructions import Constructions
from transducer.parsing.valency import Valency
from transducer.terms.term import Term, flat

_NO_FLAGS: Final[frozenset[str]] = frozenset()


class Entries:
    def __init__(self, pack: Pack, grammar: Grammar) -> None:
        self._signature = grammar.signature
        self._rules = grammar.entries
        self._types = frozenset(grammar.signature.hierarchy)
        self._valency = Valency(pack, grammar.signature.hierarchy)
        self._constructions = Constructions(pack, grammar.signature.hierarchy)
        self._construed = lru_cache(2_000)(self._term_in_construction)
        self._described = lru_cache(8_000)(self._describe)
        self._plain_term = lru_cache(2_000)(self._term_of_types)

    def reading(self, index: int, token: Token, entry: Entry, flags: frozenset[str], cost: float) -> Reading:
        written, classes, term = self._described(entry, token.form, flags)
        return Reading(index, token, entry, written, classes, term, cost)

    def term(self, entry: Entry) -> Term:
        """The term of an entry, wherever it may stand."""
        return self._described(entry, entry.form, _NO_FLAGS)[2]

    def constructions(self, word: Reading, term: Term) -> list[Reading]:
        """A word in each of its constructions: its lemma is the headword, and their types are added to `term`."""
        readings = []
        for construction in self._constructions.of(word.entry):
            construed = self._construed(term, construction.types)
            reading = Reading(word.index, word.token, word.entry, word.written, word.classes, construed, word.cost)
            reading.lemma = construction.headword
            readings.append(reading)
        return readings

    def _term_in_construction(self, term: Term, types: frozenset[str]) -> Term:
        return flat(term.sort, term.types | self._signature.types(types))

    def _describe(self, entry: Entry, form: str, flags: frozenset[str]) -> tuple[str, frozenset[str], Term]:
        term = self._plain_term(entry.category, self._valency.tags(entry) & self._types)
        classes = _union(entry.tags, flags, *[it.types for it in self._constructions.of(entry)])
        written = form.lower()
        reading = Reading(0, new_token(form, 0, len(form), form, "word"), entry, written, classes, term, 0.0)
        word: Word = Linked(reading, term, "", [])
        for description, addition in self._rules:
            if description.test(word):
                word.term = overlay(word.term, addition)
        return written, classes, word.term

    def _term_of_types(self, category: str, types: frozenset[str]) -> Term:
        if category not in self._types:
            raise GreffeError(f"the lexicon has words of category '{category}', which no rule file declares")
        return flat(self._signature.hierarchy.code(WORD_TYPE), self._signature.types([category, *types]))


@lru_cache(4096)
def _union(first: frozenset[str], *others: frozenset[str]) -> frozenset[str]:
    """The union is memoised so that many words share one set."""
    return first.union(*others)
