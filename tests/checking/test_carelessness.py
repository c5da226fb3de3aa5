"""Sentences written by ear, and the tidy ones that share their words."""

import pytest

from transducer import Checker


def fixes(checker, text):
    issues = [it for it in checker.check(text) if it.category in ("grammar", "spelling")]
    return {text[it.start : it.end]: it.replacements[0] for it in issues}


@pytest.mark.parametrize(
    ("text", "written", "meant"),
    [
        ("Hier g vu un film tro drole.", "g", "j'ai"),
        ("Je croi ke c une bone idée.", "c", "c'est"),
        ("Il é parti tré tot ce matin.", "é", "est"),
        ("On ira o marché demin matin.", "o", "au"),
        ("Les clés son ds la voitur.", "ds", "dans"),
        ("Il sor un chapau magic.", "magic", "magique"),
        ("Ce tablo est tro bo.", "bo", "beau"),
        ("On se voit 2main.", "2main", "demain"),
        ("Apres le repas, il dort.", "Apres", "Après"),
        ("Il fo kon parte.", "kon", "qu'on"),
        ("Il ouvrit la porte et dessenda dans la cave.", "dessenda", "descendit"),
        ("Il vole au dessu des toits.", "au dessu", "au-dessus"),
        ("Soudin il arrivèrrent devan le chato.", "arrivèrrent", "arrivèrent"),
        ("Branchez la cle USB.", "cle", "clé"),
        ("Ce chien est intelligeant.", "intelligeant", "intelligent"),
        ("Il pleut ojd.", "ojd", "aujourd'hui"),
        ("Losqu'un enfant pleure, il a faim.", "Losqu'un", "Lorsqu'un"),
        ("Hier javais faim.", "javais", "j'avais"),
    ],
)
def test_a_word_written_by_ear_gets_its_form(checker, text, written, meant):
    assert fixes(checker, text)[written] == meant


@pytest.mark.parametrize(
    ("text", "misspelt"),
    [
        ("Ajoutez 20 g de farrine.", "farrine"),
        ("La variable c vaut zéro au déppart.", "déppart"),
        ("Choisissez b ou c selon le systeme.", "systeme"),
        ("Soit c la vitesse dans le referentiel.", "referentiel"),
        ("La longueur en mm est notée sur la notisse.", "notisse"),
        ("Voici les commandes propres à git dans ce tutorriel.", "tutorriel"),
        ("Ce film m'a plu dès le déppart.", "déppart"),
    ],
)
def test_a_lookalike_that_is_meant_stays_beside_a_misspelling(checker, text, misspelt):
    assert list(fixes(checker, text)) == [misspelt]


def test_a_tidy_sentence_keeps_its_rare_words(checker):
    assert fixes(checker, "Le musicien accorde sa vielle avant le bal.") == {}


def test_a_letter_read_aloud_is_never_a_sure_fix(checker):
    issue = checker.check("Hier g vu un film tro drole.")[0]
    assert (issue.start, issue.end, issue.confidence <= 0.7) == (5, 6, True)


def test_a_word_of_the_writer_is_no_lookalike():
    assert "ds" not in fixes(Checker(words=["ds"]), "Les clés son ds la voitur.")


def test_the_other_norm_is_no_slip_however_careless_the_sentence(checker):
    assert "maitresse" not in fixes(checker, "Alor la maitresse ouvri le cayé et le gran livre.")


def test_a_lost_apostrophe_and_a_lost_accent_are_both_mended(checker):
    assert checker.correct("Il va à l ecole.") == "Il va à l'école."


def test_a_variant_without_its_hyphen_is_no_slip(checker):
    assert fixes(checker, "Vous pouvez aussi recevoir un rappel par SMS ou par email.") == {}
