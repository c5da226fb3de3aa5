"""Spelling by ear, within a word and across words."""

import pytest

from transducer import GreffeError, Speller


@pytest.mark.parametrize(
    ("typed", "meant", "origin"),
    [
        ("lontan", "longtemps", "phonetics"),
        ("janti", "gentil", "phonetics"),
        ("voillage", "voyage", "phonetics"),
        ("silvouplé", "s'il vous plaît", "phonetics"),
        ("jeval", "cheval", "mishearing"),
        ("troooop", "trop", "mishearing"),
        ("entenda", "entendit", "morphology"),
        ("jaime", "j'aime", "glued"),
        ("lécol", "l'école", "glued"),
        ("saprocha", "s'approcha", "glued"),
        ("senva", "s'en va", "glued"),
        ("jtaime", "je t'aime", "glued"),
        ("parcequil", "parce qu'il", "glued"),
        ("àla", "à la", "glued"),
        ("zenfants", "enfants", "glued"),
        ("navion", "avion", "glued"),
        ("tjrs", "toujours", "shorthand"),
    ],
)
def test_first_hypothesis(speller, typed, meant, origin):
    first = speller.hypotheses(typed)[0]
    assert (first.word, first.origin) == (meant, origin)


@pytest.mark.parametrize(("typed", "nonsense"), [("jété", "j'été"), ("navion", "n'avion"), ("button", "but-t-on")])
def test_glued_words_must_go_together(speller, typed, nonsense):
    assert nonsense not in speller.suggest(typed, 50)


def test_a_pack_that_lists_no_glued_word_still_restores_an_apostrophe(toy_pack):
    pack = toy_pack("l' arbre")
    (pack.lexicon / "euphony.toml").write_text("vowel = '[aeiou]'", "utf-8")
    assert Speller(pack).suggest("larbre") == ["arbre", "l'arbre"]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("mishearings", "(p b 3", "mishearings.txt:1:1: bad regular expression"),
        ("glued", "j j'", "glued.txt:1:1: expected the columns: typed meant cost"),
        ("shorthand", "bcp", "shorthand.txt:1:1: expected the columns: typed meant"),
    ],
)
def test_a_faulty_file_is_reported_with_its_place(toy_pack, name, text, message):
    with pytest.raises(GreffeError, match=message):
        Speller(toy_pack(**{name: text})).suggest("moun")
