"""Finds where the tree patterns of checks match. Cases are indexed by the word they start from."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Final

from transducer.checking.context import Context
from transducer.language.compiling.check_rules import Case
from transducer.language.compiling.prerequisites import Prerequisite
from transducer.language.compiling.signature import CATEGORY
from transducer.language.interface import FIRST_VARIABLE, MATCHES, SURROUNDINGS, Bindings
from transducer.language.matching.criteria import Description
from transducer.language.matching.steps import Search
from transducer.parsing.sentence import Node
from transducer.terms.hierarchy import TOP
from transducer.terms.term import Term

REMEMBERED_WORDS: Final = 6_000


class Match:
    def __init__(self, case: Case, bindings: Bindings) -> None:
        self.case = case
        self.bindings = bindings

    def word(self, slot: int) -> Node:
        node: Node = self.bindings[slot]
        return node

    def doubt(self) -> float:
        """The ranker's doubt about the links that the match rests on."""
        context: Context = self.bindings[SURROUNDINGS]
        return context.doubt([self.bindings[slot] for slot in self.case.linked]) if self.case.linked else 0.0

    def is_excepted(self) -> bool:
        return any(exception.holds(self.bindings) for exception in self.case.exceptions)


class _Trial:
    """What the matcher needs of a case, close at hand. A case is compiled only when a word first calls for it."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.description: Description = case.description
        self.prerequisite: Prerequisite | None = None
        self._search: Search | None = None
        self._size = 0

    def run(self, node: Node, context: Context, found: list[Bindings]) -> None:
        if self._search is None:
            self._size = self.case.size  # first, for another thread's sake
            self._search = self.case.search
        bindings: Bindings = [None] * self._size
        bindings[SURROUNDINGS] = context
        bindings[MATCHES] = found
        bindings[FIRST_VARIABLE] = node
        self._search.run(bindings)


class Matcher:
    def __init__(self, cases: Iterable[Case]) -> None:
        self._by_form: dict[str, list[_Trial]] = {}
        self._by_lemma: dict[str, list[_Trial]] = {}
        self._others: list[_Trial] = []
        for trial in map(_Trial, cases):
            words = trial.description.words
            if words is None or words.classes:
                self._others.append(trial)
                continue
            for index, keys in ((self._by_form, words.forms), (self._by_lemma, words.lemmas)):
                for key in keys:
                    index.setdefault(key, []).append(trial)
        self._of_category = lru_cache(1024)(self._trials_of_category)
        self._starting: dict[tuple[str, str, frozenset[str], Term], list[_Trial]] = {}

    def matches(self, context: Context) -> list[Match]:
        """Every match, before exceptions, which are dear and often not needed."""
        matches: list[Match] = []
        found: list[Bindings] = []
        nodes = context.nodes
        for index, node in enumerate(nodes):
            previous = nodes[index - 1].reading if index else None
            following = nodes[index + 1].reading if index + 1 < len(nodes) else None
            doubted = context.is_doubted(node)
            for trial in self._trials(node):
                if trial.prerequisite is None or trial.prerequisite.holds(node, previous, following, doubted):
                    trial.run(node, context, found)
                    if found:
                        matches += [Match(trial.case, bindings) for bindings in found]
                        found.clear()
        return matches

    def _trials(self, node: Node) -> list[_Trial]:
        """The cases that start from this word."""
        reading = node.reading
        key = (reading.typed, reading.lemma, reading.classes, node.term)
        trials = self._starting.get(key)
        if trials is None:
            indexed = dict.fromkeys(self._by_form.get(reading.written, []) + self._by_lemma.get(reading.lemma, []))
            candidates = [*indexed, *self._of_category(node.term.types.get(CATEGORY, TOP))]
            trials = [trial for trial in candidates if trial.description.test(node)]
            for trial in trials:
                if trial.prerequisite is None:
                    trial.prerequisite = trial.case.prerequisite
            if len(self._starting) >= REMEMBERED_WORDS:
                self._starting.clear()
            self._starting[key] = trials
        return trials

    def _trials_of_category(self, category: int) -> list[_Trial]:
        return [trial for trial in self._others if trial.description.category & category]
