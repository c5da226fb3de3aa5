import pytest
from hypothesis import given
from hypothesis import strategies as st

from transducer.errors import GreffeError
from transducer.language.compiling.psi import parse_term
from transducer.language.compiling.signature import Signature
from transducer.language.reading.reader import read
from transducer.terms.printing import show_clash, show_term
from transducer.terms.term import CLS, Graph, Term
from transducer.terms.unification import Clash, assign, subsumes, unify

DECLARATIONS = """is-a({V, A, T1}, CLS) is-a({pastp, presp, verb}, V) is-a({pastp, presp}, A)
feature f : CLS  feature g : CLS  feature h : CLS"""
SIGNATURE = Signature(read(DECLARATIONS, "test").parts, [])
CODE = SIGNATURE.hierarchy.code
SORTS = [*[CODE("CLS")] * 8, CODE("V"), CODE("V"), CODE("A"), CODE("pastp"), CODE("verb") | CODE("T1"), 'a "b"\\']


def term(text):
    return parse_term(text, SIGNATURE)


@st.composite
def terms(draw):
    """Any small graph, so with shared nodes and cycles."""
    graph = Graph()
    nodes = [graph.node(sort) for sort in draw(st.lists(st.sampled_from(SORTS), min_size=1, max_size=4))]
    for node in nodes:
        graph.arcs[node] = draw(st.dictionaries(st.sampled_from("fgh"), st.sampled_from(nodes), max_size=2))
    return graph.term(0)


def both(first, second):
    """Unification with None as the bottom."""
    result = first and second and unify(first, second)
    return result if isinstance(result, Term) else None


@given(terms(), terms())
def test_unification_is_commutative(a, b):
    assert both(a, b) is both(b, a)


@given(terms(), terms(), terms())
def test_unification_is_associative(a, b, c):
    assert both(both(a, b), c) is both(a, both(b, c))


@given(terms())
def test_unification_is_idempotent_and_cls_is_neutral(a):
    assert unify(a, a) is a
    assert unify(a, CLS) is a


@given(terms(), terms())
def test_the_result_is_subsumed_by_both(a, b):
    if result := both(a, b):
        assert subsumes(a, result)
        assert subsumes(b, result)
        assert subsumes(result, a) == (result is a)


@given(terms())
def test_printing_round_trips(a):
    assert term(show_term(a, SIGNATURE.hierarchy)) is a


def test_a_shared_tag_carries_what_is_learnt_at_one_place_to_the_other():
    assert unify(term("CLS(f => X:V; g => X)"), term("CLS(g => A)")) is term("CLS(f => Y:{pastp; presp}; g => Y)")


def test_sharing_says_more_than_equal_types():
    shared, apart = term("CLS(f => X:V; g => X)"), term("CLS(f => V; g => V)")
    assert (subsumes(apart, shared), subsumes(shared, apart)) == (True, False)


def test_a_cycle_absorbs_its_unrolling():
    assert unify(term("X:V(f => X)"), term("CLS(f => CLS(f => pastp))")) is term("X:pastp(f => X)")


def test_a_failure_tells_the_path_and_the_two_types():
    clash = unify(term("V(f => V(g => verb))"), term("V(f => V(g => A))"))
    assert clash == Clash(("f", "g"), CODE("verb"), CODE("A"))
    assert show_clash(clash, SIGNATURE.hierarchy) == "at f.g: verb does not unify with A"


def test_assignment_narrows_if_it_can_and_else_overwrites():
    shared = term("CLS(f => X:V; g => X)")
    assert assign(shared, term("verb"), ("f",)) is term("CLS(f => X:verb; g => X)")
    assert assign(shared, term("T1"), ("f",)) is term("CLS(f => T1; g => V)")


def test_a_term_that_contradicts_itself_is_refused_at_its_place():
    with pytest.raises(GreffeError, match=r"^<term>:1:16: this term contradicts itself"):
        term("CLS(f => verb; f => A)")
