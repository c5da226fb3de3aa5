"""The steps that conditions are compiled into.

A step tries each of its solutions with the step that follows it, and so backtracks. It is true as soon as one way
through the rest of the condition succeeds.
"""

from collections.abc import Callable
from typing import Final

from transducer.errors import GreffeError, Place
from transducer.language.interface import FIRST_VARIABLE, MATCHES, SURROUNDINGS, TRIES, Bindings, Word
from transducer.language.matching.criteria import Description
from transducer.language.matching.relations import Relation

MAX_MATCHES: Final = 50
"""A case stops looking for matches from one word after this many."""
MAX_TRIES: Final = 200_000

Predicate = Callable[[Bindings], bool]
Generator = Callable[[Bindings], list[Word]]


class Search:
    """A compiled condition, or the rest of one. This base class always succeeds, so it ends a chain of steps."""

    def run(self, bindings: Bindings) -> bool:
        return True


class Gather(Search):
    """The end of a condition whose every match is wanted: it adds each to the list in the MATCHES slot."""

    def run(self, bindings: Bindings) -> bool:
        matches: list[Bindings] = bindings[MATCHES]
        matches.append(bindings.copy())
        matches[-1][TRIES] = None
        return len(matches) >= MAX_MATCHES


SUCCEED: Final = Search()
GATHER: Final = Gather()


class Step(Search):
    def __init__(self) -> None:
        self.rest = SUCCEED

    def lead_to(self, rest: Search) -> None:
        self.rest = rest


def in_turn(steps: list[Step], rest: Search = SUCCEED) -> Search:
    for step in reversed(steps):
        step.lead_to(rest)
        rest = step
    return rest


class Either(Step):
    def __init__(self, choices: list[list[Step]]) -> None:
        super().__init__()
        self._choices = choices
        self._searches: tuple[Search, ...] = ()

    def lead_to(self, rest: Search) -> None:
        self._searches, self._choices = tuple([in_turn(choice, rest) for choice in self._choices]), []

    def run(self, bindings: Bindings) -> bool:
        for search in self._searches:
            if search.run(bindings):
                return True
        return False


class Absent(Step):
    def __init__(self, search: Search) -> None:
        super().__init__()
        self._search = search

    def run(self, bindings: Bindings) -> bool:
        return not self._search.run(bindings) and self.rest.run(bindings)


class Fits(Step):
    def __init__(self, slot: int, description: Description) -> None:
        super().__init__()
        self._slot = slot
        self._description = description

    def run(self, bindings: Bindings) -> bool:
        return self._description.test(bindings[self._slot]) and self.rest.run(bindings)


class Holds(Step):
    def __init__(self, predicate: Predicate) -> None:
        super().__init__()
        self._predicate = predicate

    def run(self, bindings: Bindings) -> bool:
        return self._predicate(bindings) and self.rest.run(bindings)


class Visit(Step):
    """Puts each of some words in a slot. If the slot already holds a word, that word has to be among them."""

    def __init__(self, target: int, is_bound: bool, description: Description) -> None:
        super().__init__()
        self._target = target
        self._is_bound = is_bound
        self._description = description

    def visit(self, words: list[Word], bindings: Bindings) -> bool:
        if self._is_bound:
            known: Word = bindings[self._target]
            for word in words:
                if word.reading.index == known.reading.index:
                    return self._description.test(known) and self.rest.run(bindings)
            return False
        for word in words:
            if self._description.test(word):
                bindings[self._target] = word
                if self.rest.run(bindings):
                    return True
        return False


class Related(Visit):
    def __init__(self, source: int, relation: Relation, target: int, is_bound: bool, description: Description) -> None:
        super().__init__(target, is_bound, description)
        self._source = source
        self._relation = relation

    def run(self, bindings: Bindings) -> bool:
        words = self._relation.words(bindings[self._source], bindings)
        return bool(words) and self.visit(words, bindings)


class Generated(Visit):
    def __init__(self, generator: Generator, target: int, is_bound: bool, description: Description) -> None:
        super().__init__(target, is_bound, description)
        self._generator = generator

    def run(self, bindings: Bindings) -> bool:
        words = self._generator(bindings)
        return bool(words) and self.visit(words, bindings)


class Shared(Step):
    """A pattern that is given all its words. It runs on bindings of its own, so that rules can share its search."""

    def __init__(self, search: Search, size: int, slots: list[int]) -> None:
        super().__init__()
        self._search = search
        self._size = size
        self._slots = tuple(slots)

    def run(self, bindings: Bindings) -> bool:
        own: Bindings = [None] * self._size
        own[SURROUNDINGS] = bindings[SURROUNDINGS]
        parameter = FIRST_VARIABLE
        for slot in self._slots:
            own[parameter] = bindings[slot]
            parameter += 1
        return self._search.run(own) and self.rest.run(bindings)


class Counted(Step):
    """Counts the tries of a costly search, and raises an error at the rule's place when there are too many."""

    def __init__(self, place: Place) -> None:
        super().__init__()
        self._place = place

    def run(self, bindings: Bindings) -> bool:
        tries = bindings[TRIES] = (bindings[TRIES] or 0) + 1
        if tries > MAX_TRIES:
            raise GreffeError("this condition has too many ways to match; describe its words better", self._place)
        return self.rest.run(bindings)
