import math

import pytest

from transducer import GreffeError, Speller
from transducer.hypotheses.spelling.costs import MisspellingCosts
from transducer.hypotheses.spelling.slips import Slips
from transducer.pack import Pack

COSTS = MisspellingCosts()


@pytest.fixture(scope="module")
def slips():
    return Slips(Pack.find())


@pytest.mark.parametrize(
    ("typed", "meant", "cost"),
    [
        ("jardin", "jardin", 0),
        ("jadin", "jardin", COSTS.omitted),
        ("jadrin", "jardin", COSTS.swapped),
        ("vile", "ville", COSTS.undoubled),
        ("jqrdin", "jardin", COSTS.replaced_nearby),
        ("jzrdin", "jardin", COSTS.replaced_nearby),
        ("jmrdin", "jardin", COSTS.replaced),
        ("ardni", "jardin", COSTS.omitted + COSTS.first_letter + COSTS.swapped),
    ],
)
def test_general_slips(slips, typed, meant, cost):
    assert slips.cost(typed, meant) == pytest.approx(cost)


def test_a_cost_that_reaches_the_ceiling_is_infinite(slips):
    assert slips.cost("jadin", "jardin", COSTS.omitted) == math.inf


def test_a_listed_slip_applies_only_in_its_context(toy_pack):
    slips = Slips(toy_pack(slips="f ph 2 o_[aeiou]"))
    assert slips.cost("sofa", "sopha") == 2
    assert slips.cost("soft", "sopht") > COSTS.replaced
    assert slips.cost("safe", "saphe") > COSTS.replaced


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("slips", "# costs\nf ph cheap", "slips.txt:2:1: expected a positive number, not 'cheap'"),
        ("slips", "f ph", "slips.txt:1:1: expected the columns: typed meant cost"),
        ("slips", "f ph 2 [aeiou]", "a context needs a _"),
        ("sounds", "(ph f", "sounds.txt:1:1: bad regular expression"),
        ("sounds", r"ph \2", "a sound is plain text"),
    ],
)
def test_a_faulty_file_is_reported_with_its_place(toy_pack, name, text, message):
    with pytest.raises(GreffeError, match=message):
        Speller(toy_pack(**{name: text})).suggest("moun")
