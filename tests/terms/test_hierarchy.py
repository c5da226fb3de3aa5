import pytest

from transducer.errors import GreffeError, Place
from transducer.terms.hierarchy import BOTTOM, TOP, Hierarchy, IsA, meet


def hierarchy(*pairs):
    return Hierarchy(IsA(*pair.split("<"), Place("f", line)) for line, pair in enumerate(pairs, 1))


TYPES = hierarchy("V<CLS", "A<CLS", "N<CLS", "pastp<V", "pastp<A", "presp<V", "presp<A", "verb<V", "short<pastp")


@pytest.mark.parametrize(
    ("first", "second", "bounds"),
    [
        ("V", "verb", ["verb"]),
        ("CLS", "N", ["N"]),
        ("V", "A", ["pastp", "presp"]),
        ("N", "V", []),
        ("A", "short", ["short"]),
    ],
)
def test_greatest_lower_bounds(first, second, bounds):
    assert TYPES.names(meet(TYPES.code(first), TYPES.code(second))) == bounds


def test_a_string_lies_under_the_top_alone():
    assert (meet(TOP, "dog"), meet("dog", "dog")) == ("dog", "dog")
    assert meet("dog", "cat") == meet("dog", TYPES.code("N")) == BOTTOM


def test_a_cycle_is_named_where_it_closes():
    with pytest.raises(GreffeError, match=r"^f:3:1: cycle in the hierarchy: a is-a b is-a a$"):
        hierarchy("a<CLS", "b<a", "a<b")


def test_an_undeclared_parent_is_named_with_the_nearest_type():
    with pytest.raises(GreffeError, match=r"^f:2:1: undeclared type 'nuon'; did you mean 'noun'\?$"):
        hierarchy("noun<CLS", "name<nuon")
