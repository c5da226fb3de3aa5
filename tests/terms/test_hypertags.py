"""The worked example of Kinyon (2000), section 4: the seven trees of « donner »."""

from functools import reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

from transducer.terms.hierarchy import TOP, Hierarchy, IsA
from transducer.terms.hypertags import Metagrammar, add
from transducer.terms.term import CLS, flat
from transducer.terms.unification import subsumes

CLASSES = {
    "frame": ["n0vn1an2"],
    "redistribution": ["none", "a_obj_empty"],
    "subj": ["subj_canonical", "subj_inverted"],
    "obj": ["obj_canonical", "obj_relativised"],
    "a_obj": ["a_obj_canonical", "a_obj_absent"],
}
HIERARCHY = Hierarchy(
    [IsA(name, "CLS") for name in CLASSES] + [IsA(it, name) for name, classes in CLASSES.items() for it in classes]
)


def pattern(names):
    return flat(TOP, {name: HIERARCHY.code(it) for it in names.split() for name in CLASSES if it in CLASSES[name]})


# Figure 3. The first two trees differ only in the order of their complements, which no class tells.
TREES = {
    "alpha1": pattern("n0vn1an2 none subj_canonical obj_canonical a_obj_canonical"),
    "alpha2": pattern("n0vn1an2 none subj_canonical obj_canonical a_obj_canonical"),
    "alpha3": pattern("n0vn1an2 a_obj_empty subj_canonical obj_canonical a_obj_absent"),
    "beta4": pattern("n0vn1an2 none subj_inverted obj_relativised a_obj_canonical"),
    "beta5": pattern("n0vn1an2 none subj_canonical obj_relativised a_obj_canonical"),
    "beta6": pattern("n0vn1an2 a_obj_empty subj_inverted obj_relativised a_obj_absent"),
    "beta7": pattern("n0vn1an2 a_obj_empty subj_canonical obj_relativised a_obj_absent"),
}
LACKING = ["subj_inverted obj_canonical", "none a_obj_absent", "a_obj_empty a_obj_canonical"]
GRAMMAR = Metagrammar(HIERARCHY, {it: HIERARCHY.code(it) for it in CLASSES}, CLS, [pattern(it) for it in LACKING])


def hypertag(names):
    return reduce(add, [TREES[name] for name in names])


def trees(term):
    assert set(GRAMMAR.supertags(term)) <= set(TREES.values())
    return [name for name, tree in TREES.items() if tree in GRAMMAR.supertags(term)]


@pytest.fixture
def donner():
    return hypertag(["alpha1", "alpha2", "alpha3", "beta4"])


def test_four_supertags_added_give_seven(donner):
    assert trees(donner) == list(TREES)


def test_removing_the_relativised_object_leaves_three(donner):
    assert trees(GRAMMAR.remove(donner, "obj", HIERARCHY.code("obj_relativised"))) == ["alpha1", "alpha2", "alpha3"]


def test_the_inverted_subject_goes_with_the_relativised_object(donner):
    left = GRAMMAR.reduced(GRAMMAR.remove(donner, "obj", HIERARCHY.code("obj_relativised")))
    assert HIERARCHY.leaves(left.types["subj"]) == ["subj_canonical"]


def test_a_hypertag_may_stand_for_no_tree():
    assert GRAMMAR.reduced(pattern("n0vn1an2 none subj_inverted obj_canonical a_obj_canonical")) is None


@given(st.lists(st.sampled_from(list(TREES)), min_size=1), st.sampled_from(list(TREES)))
def test_adding_is_monotonic(names, name):
    before, after = hypertag(names), hypertag([*names, name])
    assert subsumes(after, before)
    assert {*trees(before), name} <= set(trees(after))
    assert after is hypertag([name, *reversed(names)])
