"""Stand-ins for a rule's tests that keep count of the time spent in them."""

from time import perf_counter

from transducer.language.interface import Bindings, Word
from transducer.language.matching.criteria import Description
from transducer.language.matching.steps import Search


class Stopwatch:
    def __init__(self) -> None:
        self.seconds = 0.0


class TimedSearch(Search):
    def __init__(self, search: Search, stopwatch: Stopwatch) -> None:
        self._search = search
        self._stopwatch = stopwatch

    def run(self, bindings: Bindings) -> bool:
        start = perf_counter()
        holds = self._search.run(bindings)
        self._stopwatch.seconds += perf_counter() - start
        return holds


class TimedDescription(Description):
    def __init__(self, description: Description, stopwatch: Stopwatch) -> None:
        super().__init__(description.types, description.words)
        self._description = description
        self._stopwatch = stopwatch

    def holds(self, word: Word) -> bool:
        start = perf_counter()
        holds = self._description.test(word)
        self._stopwatch.seconds += perf_counter() - start
        return holds
