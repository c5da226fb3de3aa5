"""Finds where the tree patterns of checks match. Cases are indexed by the word they start from."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Final

from transducer.checking.context import Context
from transducer.language.compiling.check_rules import Case
from transducer.language.compiling.prerequisites import Prerequisite
from transducer.language.interface import FIRST_VARIABLE, MATCHES, SURROUNDINGS, TRIES, Bindings
from transducer.language.matching.criteria import Description
from transducer.language.matching.steps import Search
from transducer.parsing.sentence import Node
from transducer.terms.term import Term

REMEMBERED_WORDS: Final = 9_000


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
        self.is_examined = False
        self.prerequisite: Prerequisite | None = None
        self.size = 0
        self._search: Search | None = None

    def run(self, node: Node, bindings: Bindings) -> None:
        """`bindings` serve one trial after another, since no step reads a slot before it is filled."""
        if self._search is None:
            self.size = self.case.size  # first, for another thread's sake
            self._search = self.case.search
        while len(bindings) < self.size:
            bindings.append(None)
        bindings[TRIES] = None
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
        bindings: Bindings = [None] * FIRST_VARIABLE
        bindings[SURROUNDINGS], bindings[MATCHES] = context, found
        for index, node in enumerate(nodes):
            previous = nodes[index - 1].reading if index else None
            following = nodes[index + 1].reading if index + 1 < len(nodes) else None
            offers = context.offers(node)
            for trial in self._trials(node):
                if trial.prerequisite is not None and not trial.prerequisite.holds(node, previous, following, offers):
                    continue
                trial.run(node, bindings)
                if found:
                    matches += [Match(trial.case, own[: trial.size]) for own in found]
                    found.clear()
        return matches

    def _trials(self, node: Node) -> list[_Trial]:
        """The cases that start from this word."""
        reading = node.reading
        key = (reading.typed, reading.lemma, reading.classes, node.term)
        trials = self._starting.get(key)
        if trials is None:
            trials = self._by_form.get(reading.written, []) + self._by_lemma.get(reading.lemma, [])
            trials = [it for it in dict.fromkeys(trials) if it.description.test(node)] if trials else []
            others: list[_Trial] = self._of_category(node.term.category)
            trials += [trial for trial in others if trial.description.test(node)]
            for trial in trials:
                if not trial.is_examined:
                    trial.prerequisite, trial.is_examined = trial.case.prerequisite, True
            if len(self._starting) >= REMEMBERED_WORDS:
                self._starting.clear()
            self._starting[key] = trials
        return trials

    def _trials_of_category(self, category: int) -> list[_Trial]:
        return [trial for trial in self._others if trial.description.category & category]
