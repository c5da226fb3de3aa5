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
