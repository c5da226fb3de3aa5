from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from transducer.checking.agreement.chains import Bond, Chain, Choice
from transducer.morphology.entry import Entry

SIN, PLU = 1, 2
ANY = Entry("word", "word", "noun", frozenset())


def word(written, change_cost):
    return [Choice(ANY, {"nbr": written}, 0.0, False), Choice(ANY, {"nbr": SIN + PLU - written}, change_cost, True)]


def bond(target, controller, weight=4.0):
    return Bond(target, controller, ("nbr",), {}, weight)


def changed(solution):
    return sorted(index for index, choice in solution.choices.items() if choice.changed)


def test_the_odd_word_out_changes():
    chain = Chain({0: word(PLU, 1.0), 1: word(SIN, 1.5), 2: word(PLU, 1.0)}, [bond(0, 1), bond(2, 1)])
    assert [(it.cost, changed(it)) for it in chain.solutions(1)] == [(1.5, [1]), (2.0, [0, 2])]


def test_a_bond_lighter_than_any_repair_stays_broken():
    best = Chain({0: word(PLU, 6.0), 1: word(SIN, 7.0)}, [bond(0, 1)]).solutions(0)[0]
    assert (best.cost, changed(best)) == (4.0, [])


def test_fixed_values_pull_the_whole_chain():
    chain = Chain({0: word(SIN, 1.0), 1: word(SIN, 1.0)}, [bond(1, 0), Bond(0, None, ("nbr",), {"nbr": PLU}, 4.0)])
    assert changed(chain.solutions(0)[0]) == [0, 1]


@given(st.lists(st.tuples(st.sampled_from([SIN, PLU]), st.integers(-2, 6), st.integers(0, 9)), min_size=2, max_size=6))
def test_the_solution_is_the_cheapest_of_all(rows):
    words = {index: word(written, cost) for index, (written, cost, _) in enumerate(rows)}
    bonds = [bond(index, pick % index) for index, (_, _, pick) in enumerate(rows) if index]
    least = min(
        sum(it.cost for it in picked) + sum(4 for b in bonds if picked[b.target].values != picked[b.controller].values)
        for picked in product(*words.values())
    )
    assert {Chain(words, bonds).solutions(index)[0].cost for index in words} == {least}
