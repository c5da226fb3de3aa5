import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer import GreffeError, Speller
from transducer.hypotheses.spelling.speller import MAX_LENGTH


@pytest.mark.parametrize("word", ["maison", "Maison", "MAISON", "l’arbre", "dit-il", "coeur", "e\u0301te\u0301", "42"])
def test_known(speller, word):
    assert speller.known(word)


@pytest.mark.parametrize("word", ["maizon", "l'arbbre", "", " ", "allemagne"])
def test_unknown(speller, word):
    assert not speller.known(word)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("ortografe", "orthographe"),
        ("farmacie", "pharmacie"),
        ("oto", "auto"),
        ("chevals", "chevaux"),
        ("faisez", "faites"),
        ("prendu", "pris"),
        ("croivent", "croient"),
        ("jai", "j'ai"),
        ("peutetre", "peut-être"),
        ("parcontre", "par contre"),
        ("toutafait", "tout à fait"),
        ("vatil", "va-t-il"),
        ("va-til", "va-t-il"),
        ("quelqun", "quelqu'un"),
        ("Puiqu’elle", "Puisqu’elle"),
        ("q'il", "qu'il"),
        ("Farmacie", "Pharmacie"),
        ("FARMACIE", "PHARMACIE"),
        ("allemagne", "Allemagne"),
        ("l’écurueil", "l’écureuil"),
        ("mini-jardinn", "mini-jardin"),
        ("fene\u0301tre", "fenêtre"),
    ],
)
def test_first_suggestion(speller, typed, meant):
    assert speller.suggest(typed)[0] == meant


def test_only_a_vowel_follows_an_elision(speller):
    assert "barbe" in speller.suggest("arbe")
    assert "l'barbe" not in speller.suggest("l'arbe")


def test_a_shared_sound_key_is_not_enough_for_a_wholly_different_spelling(speller):
    assert speller.suggest("a" * 30) == []


def test_a_word_past_the_stated_length_gets_nothing(toy_pack):
    fits, too_long = "ab" * (MAX_LENGTH // 2), "cd" * MAX_LENGTH
    speller = Speller(toy_pack(f"{fits} {too_long}"))
    assert speller.suggest(fits[1:]) == [fits]
    assert speller.suggest(too_long[1:]) == []


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.text(max_size=12) | st.text("aeélnrst'- İß\n\ud800", max_size=12))
def test_any_string_gets_distinct_suggestions_in_order_of_cost(speller, word):
    found = speller.hypotheses(word, 5)
    assert len({s.word for s in found} - {word}) == len(found) <= 5
    assert [s.cost for s in found] == sorted(s.cost for s in found)


def test_a_personal_word_is_known_and_suggested(speller):
    personal = Speller(words=["zorglub"])
    assert personal.known("zorglub")
    assert personal.suggest("zorgulb")[0] == "zorglub"
    assert not speller.known("zorglub")


@pytest.mark.parametrize(
    ("classical", "reformed"), [("coût", "cout"), ("ambiguë", "ambigüe"), ("maîtresse", "maitresse")]
)
def test_a_norm_refuses_the_other_spelling_and_offers_its_own(speller, classical, reformed):
    assert speller.known(classical) and speller.known(reformed)
    for norm, kept, refused in (("classical", classical, reformed), ("reformed", reformed, classical)):
        strict = Speller(norm=norm)
        assert strict.known(kept) and not strict.known(refused)
        assert strict.suggest(refused)[0] == kept
        assert refused not in strict.suggest(refused + refused[-1])


def test_an_unknown_norm_is_refused():
    with pytest.raises(GreffeError, match="unknown norm '1990'"):
        Speller(norm="1990")


def test_a_pack_without_spelling_files_gets_the_hypotheses_of_the_paper(toy_pack):
    speller = Speller(toy_pack())
    assert sorted(speller.suggest("moun")) == ["moon", "morn", "mount"]
    assert speller.suggest("mizrn") == []


def test_an_empty_lexicon_suggests_nothing(toy_pack):
    assert Speller(toy_pack("")).suggest("moun") == []


def test_threads_that_share_a_speller_get_the_same_answers(speller):
    words = ["maizon", "chevals", "ortografe", "jai", "voitrue", "fenetre"] * 4
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(Speller().suggest, words)) == [speller.suggest(word) for word in words]


def test_neither_the_grammar_nor_the_ranker_is_loaded():
    script = "import sys, transducer; transducer.Speller().suggest('maizon'); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "transducer.hypotheses.spelling.index" in modules
    assert not {"lark", "transducer.language", "transducer.ranking", "transducer.parsing"} & set(modules)


def test_evidence_tells_deliberate_words_from_slips(speller):
    def flags(word):
        names = ("good_foreign", "clipping", "formation", "shorthand", "accents_only", "habit")
        return {name for name in names if speller.evidence(word)[name]}

    assert flags("button") == {"good_foreign"}
    assert flags("traduc") == {"clipping"}
    assert flags("hydrofacturable") == {"formation"}
    assert flags("bcp") == {"shorthand", "habit"}
    assert flags("fenetre") == {"accents_only", "habit"}
    assert flags("voitrue") == set()
    assert speller.evidence("maizon")["odd_letters"] < 4 < speller.evidence("qsdfghj")["odd_letters"]


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.text(max_size=8) | st.text("aeélnost'- İ\n\ud800", max_size=8))
def test_any_string_gets_all_the_evidence(speller, word):
    evidence = speller.evidence(word)
    assert evidence.keys() == speller.evidence("maizon").keys()
    assert all(0 <= number < 100 for number in evidence.values())


@pytest.mark.parametrize(
    ("word", "meant", "origin"),
    [
        ("plane", "plante", "edits"),
        ("larme", "l'arme", "glued"),
        ("cane", "canne", "phonetics"),
        ("mourus", "morts", "morphology"),
    ],
)
def test_slight_slips_of_a_known_word(speller, word, meant, origin):
    found = speller.slight_slips(word, 9.0)
    assert {it.word: it.origin for it in found}[meant] == origin
    assert max(it.slip for it in found) <= 9.0
