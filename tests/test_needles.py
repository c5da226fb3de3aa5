import pytest
import regex
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from transducer.needles import Needles

PLAIN = ["a", "b", "ab", "I", "-", ",", r"\-", r"\x61", "[ab]", "[a-]", r"[\-,]"]
UNUSUAL = [".", "$", "[-a]", "[a-b]", "[^-]", "[]-]", r"\p{L}", r"\b", r"\1", "[[:punct:]-]", "(?i)", "(?x) "]
ATOMS = st.sampled_from(PLAIN * 3 + UNUSUAL)
REPEATS = st.sampled_from([""] * 8 + ["?", "*", "+", "+?", "{0,2}", "{,1}", "{2}", "{e<=1}"])
GROUPS = st.sampled_from(
    ["({})", "(?:{})", "(?i:{})", "(?={})", "(?<={})", "(?!{})", "(?<!{})", "(?>{})", "(?#{})", "{}"]
)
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
@given(SOURCES, st.lists(st.text("aabbAı-,", max_size=4), min_size=20, max_size=20))
def test_no_text_that_matches_is_turned_away(source, texts):
    try:
        pattern = regex.compile(source)
    except regex.error:
        assume(False)
    needles = Needles(source)
    assert [it for it in texts if pattern.search(it) and not needles.are_in(it)] == []
    assert [it for it in texts if pattern.fullmatch(it) and not needles.fit(it)] == []


@pytest.mark.parametrize(
    ("source", "choices"),
    [
        (r"(?i)\b(A|b)-c", (("a-c", "b-c"),)),
        (r"\d+ ?%", (("%",),)),
        (r"[«“]\p{L}+(?=\.\.)(?!x)", (("..",), ("«", "“"))),
        ("a-b|c+d", (("a-b", "c"),)),
        ("a|b*", ()),
        ("(?x)a b", ()),
    ],
)
def test_choices(source, choices):
    assert Needles(source).choices == choices


@pytest.mark.parametrize(("source", "endings"), [(r"\p{Ll}+(er|és)", ("er", "és")), ("ab?", ()), ("a.|b", ())])
def test_endings(source, endings):
    assert Needles(source).endings == endings
