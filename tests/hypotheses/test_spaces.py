import pytest

from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack


@pytest.mark.parametrize(
    ("text", "at", "mended"),
    [
        ("Il pleut aujourd hui.", 2, (2, "aujourd'hui")),
        ("Mon ordi nateur chauffe.", 2, (1, "ordinateur")),
        ("Je crois qu il pleut.", 2, (2, "qu'il")),
        ("Regarde le sjardins.", 2, (1, "les jardins")),
        ("Il pleut au jourdui.", 3, (2, "aujourd'hui")),
        ("Il pleut aujour d'hui.", 2, (2, "aujourd'hui")),
        ("Il dort l'orsque tu lis.", 3, (2, "lorsque")),
        ("Regarde l'arbbre.", 2, None),
        ("Regarde le jardinn.", 2, None),
        ("Mon ordi, nateur.", 3, None),
    ],
)
def test_rejoining(speller, text, at, mended):
    way = speller.rejoining(Tokenizer(Pack.find(), speller.lexicon).tokens(text), at)
    assert (way and (way.first, way.text)) == mended
