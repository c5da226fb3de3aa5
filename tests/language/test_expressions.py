import time

import pytest
import regex

from transducer.language.matching.expressions import Expression, _longest_untimed, _outline
from transducer.language.reading.reader import read


@pytest.mark.parametrize("source", ["(a+)+b", "(a|aa){9}", "a?" * 40, "(a|a)" * 40])
def test_what_may_take_exponential_time_is_always_timed(source):
    assert _longest_untimed(_outline(source)) == 0


class Interrupted:
    """A pattern whose first searches run out of time, after this thread has worked for so many seconds."""

    def __init__(self, source, works):
        self._pattern, self._works = regex.compile(source), list(works)

    def finditer(self, text, timeout):
        if self._works:
            until = time.thread_time() + self._works.pop()
            while time.thread_time() < until:
                pass
            raise TimeoutError
        return self._pattern.finditer(text, timeout=timeout)


@pytest.mark.parametrize("works", [[0] * 10, [0.3]], ids=["other threads take the time", "a pause counts as work"])
def test_time_that_a_search_did_not_use_is_not_held_against_it(works):
    expression = Expression(read('"(a+)+b"', "<test>", start="term").parts[0])
    expression._pattern = Interrupted("(a+)+b", works)
    assert [it.span() for it in expression.matches("caab")] == [(1, 4)]
