"""Finds where the tree patterns of checks match. Cases are indexed by the word they start from."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from transducer.checking.context import Context
from transducer.language.check_rules import Case
from transducer.language.cues import facts
from transducer.language.signature import CATEGORY
from transducer.language.word import ON_MATCH, SURROUNDINGS, Bindings
from transducer.parsing.sentence import Node
from transducer.terms.hierarchy import TOP
from transducer.terms.term import Term

MAX_MATCHES = 50
"""Of one case from one word."""


class Match(NamedTuple):
    case: Case
    bindings: Bindings

    @property
    def words(self) -> list[Node]:
        """The words that the case names."""
        return [self.bindings[slot] for slot in self.case.slots.values()]

    def doubt(self) -> float:
        """The ranker's doubt about the links that the match rests on."""
        context: Context = self.bindings[SURROUNDINGS]
        return context.doubt([self.bindings[slot] for slot in self.case.linked]) if self.case.linked else 0.0

    def is_excepted(self) -> bool:
        return any(exception.search(self.bindings) for exception in self.case.exceptions)


class Matcher:
    def __init__(self, cases: Iterable[Case]) -> None:
        self._by_form: dict[str, list[Case]] = {}
        self._by_lemma: dict[str, list[Case]] = {}
        self._others: list[Case] = []
        for case in cases:
            words = case.description.words
            if words is None or words.classes:
                self._others.append(case)
                continue
            for index, keys in ((self._by_form, words.forms), (self._by_lemma, words.lemmas)):
                for key in keys:
                    index.setdefault(key, []).append(case)
        self._of_category = lru_cache(1024)(self._cases_of_category)
        self._starting = _Memo()

    def matches(self, context: Context) -> Iterator[Match]:
        """Every match, before exceptions, which are dear and often not needed."""
        found: list[Bindings] = []

        def keep(bindings: Bindings) -> bool:
            found.append(bindings.copy())
            return len(found) >= MAX_MATCHES

        for index, node in enumerate(context.nodes):
            signs = facts(context.nodes, index, has_proposals=context.is_doubted(node))
            for case in self._cases(node):
                if case.cue and case.cue.isdisjoint(signs):
                    continue
                bindings: Bindings = [None] * case.size
                bindings[SURROUNDINGS], bindings[ON_MATCH], bindings[case.anchor] = context, keep, node
                case.search(bindings)
                if found:
                    yield from [Match(case, it) for it in found]
                    found.clear()

    def _cases(self, node: Node) -> tuple[Case, ...]:
        reading = node.reading
        key = (reading.typed, reading.lemma, reading.classes, node.term)
        cases = self._starting.get(key)
        if cases is None:
            indexed = dict.fromkeys([*self._by_form.get(reading.written, ()), *self._by_lemma.get(reading.lemma, ())])
            candidates = (*indexed, *self._of_category(node.term.types.get(CATEGORY, TOP)))
            cases = self._starting.keep(key, tuple([case for case in candidates if case.description.test(node)]))
        return cases

    def _cases_of_category(self, category: int) -> list[Case]:
        return [case for case in self._others if case.description.category & category]


class _Memo(dict[tuple[str, str, frozenset[str], Term], tuple[Case, ...]]):
    """The cases that start from a word, for the words seen lately."""

    SIZE = 8_000

    def keep(self, key: tuple[str, str, frozenset[str], Term], cases: tuple[Case, ...]) -> tuple[Case, ...]:
        if len(self) >= self.SIZE:
            self.clear()
        self[key] = cases
        return cases
