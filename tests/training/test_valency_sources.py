import pytest

from transducer.training.valency import verbenet_use

SETTINGS = {"prepositions": {"à": "dative", "de": "genitive"}, "words": {"se": "reflexive_voice"}}


@pytest.mark.parametrize(
    ("syntax", "uses"),
    [
        ("Agent V", [set()]),
        ("Agent V Theme {à} Recipient", [{"object", "dative"}]),
        ("Agent V Theme {{+loc}} Destination", [{"object"}]),
        ("Agent V {à/de} Topic", [{"dative"}, {"genitive"}]),
        ("Agent V {de} Theme<+VAgent-inf>", [{"clause"}]),
        ("Patient<+plural> se V<+middle> ADV", [{"reflexive_voice"}]),
    ],
)
def test_a_frame_of_verbenet_names_its_arguments(syntax, uses):
    assert list(verbenet_use(syntax, SETTINGS)) == uses
