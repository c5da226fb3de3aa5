"""The steps that conditions are compiled into.

Given the search for the rest of a condition, a step makes the search that tries each of its solutions with that rest.
"""

from collections.abc import Callable, Iterable
from typing import Any

from transducer.language.descriptions import ANY_WORD
from transducer.language.relations import Reach
from transducer.language.word import Bindings, Search, Test

Step = Callable[[Search], Search]


def succeed(bindings: Bindings) -> bool:
    return True


def any_of(steps: list[Step]) -> Step:
    def step(rest: Search) -> Search:
        searches = [choice(rest) for choice in steps]

        def search(bindings: Bindings) -> bool:
            for choice in searches:  # noqa: SIM110 (quicker than any())
                if choice(bindings):
                    return True
            return False

        return search

    return step


def each(source: int, reached: Reach, target: int, test: Test) -> Step:
    def step(rest: Search) -> Search:
        def search(bindings: Bindings) -> bool:
            for word in reached(bindings[source], bindings):
                if test(word):
                    bindings[target] = word
                    if rest(bindings):
                        return True
            return False

        return search

    return step


def each_dependent(source: int, labels: frozenset[str], target: int, test: Test) -> Step:
    """The commonest step of all, which is worth a loop of its own."""
    anything = test is ANY_WORD.test

    def step(rest: Search) -> Search:
        last = rest is succeed

        def search(bindings: Bindings) -> bool:
            for word in bindings[source].dependents:
                if word.label in labels and (anything or test(word)):
                    bindings[target] = word
                    if last or rest(bindings):
                        return True
            return False

        return search

    return step


def among(word: Any, words: Iterable[Any]) -> bool:
    return any(other.reading.index == word.reading.index for other in words)


def in_turn(steps: list[Step]) -> Step:
    def step(rest: Search) -> Search:
        for earlier in reversed(steps):
            rest = earlier(rest)
        return rest

    return step


def only_if(holds: Search) -> Step:
    return lambda rest: holds if rest is succeed else lambda bindings: holds(bindings) and rest(bindings)


def unless(found: Search, rest: Search) -> Search:
    if rest is succeed:
        return lambda bindings: not found(bindings)
    return lambda bindings: not found(bindings) and rest(bindings)


def fitting(slot: int, test: Test) -> Step:
    return lambda rest: lambda bindings: test(bindings[slot]) and rest(bindings)


def in_order(first: int, second: int, between: int) -> Step:
    return only_if(lambda bindings: 0 < bindings[second].reading.index - bindings[first].reading.index <= between + 1)
