import time

import pytest
import regex
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer.errors import GreffeError
from transducer.language.matching.expressions import Expression, _longest_untimed, _needed_mark, _outline
from transducer.language.reading.reader import read

ATOMS = st.sampled_from(["a", "-", ",", ".", r"\-", "[-a]", "[^-]", "[]-]", r"\p{L}", r"\b", "[[:punct:]-]", "(?i)"])
REPEATS = st.sampled_from(["", "", "?", "*", "+", "{0,2}", "{,1}", "{2}", "{e<=1}"])
GROUPS = st.sampled_from(["({})", "(?:{})", "(?={})", "(?!{})", "(?<!{})", "(?>{})", "(?#{})", "{}"])
SOURCES = st.recursive(
    st.builds(str.__add__, ATOMS, REPEATS),
    lambda inner: st.builds(
        lambda group, joint, parts, repeat: group.format(joint.join(parts)) + repeat,
        GROUPS,
        st.sampled_from(["", "", "|"]),
        st.lists(inner, min_size=1, max_size=3),
        REPEATS,
    ),
    max_leaves=6,
)


@settings(derandomize=True, max_examples=400, deadline=None)
@given(SOURCES, st.text("ab-,", max_size=4))
def test_the_short_cuts_change_no_result(source, text):
    string = read(f'"{source}"', "<test>", start="term").parts[0]
    try:
        (expression := Expression(string)).compiled()
    except GreffeError:
        return
    assert [it.span() for it in expression.matches(text)] == [it.span() for it in regex.finditer(source, text)]
    assert expression.is_whole(text) == bool(regex.fullmatch(source, text))


@pytest.mark.parametrize(
    ("source", "mark"), [(r"(?i)\b(a|b)-c", "-"), ("a{1,2}", ""), ("a-?b", ""), ("a-b|c", ""), ("[a-z]+,", ",")]
)
def test_needed_mark(source, mark):
    assert _needed_mark(_outline(source)) == mark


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
