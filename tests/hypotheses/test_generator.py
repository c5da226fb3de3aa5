"""Each technique alone."""

import pytest

from transducer.hypotheses.spelling.generator import Generator
from transducer.hypotheses.spelling.letters import fold, skeleton_key
from transducer.pack import Pack


@pytest.fixture(scope="module")
def generator(speller):
    return Generator(Pack.find(), speller.lexicon, lambda form: True)


CASES = {
    "accents": {"fenetre": "fenêtre", "dejà": "déjà", "garcon": "garçon", "peutetre": "peut-être"},
    "skeleton": {"ordianteur": "ordinateur", "bibbliotthhèque": "bibliothèque", "chocoalt": "chocolat"},
    "phonetics": {"ortografe": "orthographe", "farmacie": "pharmacie", "oto": "auto", "oizo": "oiseau"},
    "morphology": {
        "chevals": "chevaux",
        "faisez": "faites",
        "prendu": "pris",
        "croivent": "croient",
        "voirai": "verrai",
        "bijous": "bijoux",
    },
    "edits": {"bonjoir": "bonjour", "gouvrnemnt": "gouvernement", "xhocolaz": "chocolat", "voitrue": "voiture"},
    "boundaries": {"ditil": "dit-il", "monjardin": "mon jardin"},
}


@pytest.mark.parametrize(
    ("technique", "typed", "meant"), [(name, *pair) for name, pairs in CASES.items() for pair in pairs.items()]
)
def test_a_technique_finds_the_word_by_itself_and_signs_it(generator, technique, typed, meant):
    first = generator.generate(typed, techniques={technique})[0]
    assert (first.word, first.origin) == (meant, technique)


def test_a_ceiling_keeps_only_cheaper_hypotheses(generator):
    first, second, *_ = generator.generate("maisn")
    assert generator.generate("maisn", second.cost) == [first]


def test_skeleton_key():
    assert skeleton_key("chemogenic") == "chmgneoi"
    assert skeleton_key(fold("Écureuil")) == "ecrlui"
