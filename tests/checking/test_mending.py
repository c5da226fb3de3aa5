"""Missing, stray and mistaken words, and errors that touch each other."""

import pytest

from transducer import Checker


def fixes(checker, text):
    return [(text[it.start : it.end], it.replacements[0]) for it in checker.check(text)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Il s'agit une urgence.", [("agit une", "agit d'une")]),
        ("Payez avant la fin du le mois.", [(" le", "")]),
        ("Il est parti pas le train.", [("pas", "par")]),
        ("Les enfants samuse dans le jardin.", [("samuse", "s'amusent")]),
        ("Les enfants samuse dans jardin.", [("samuse", "s'amusent"), ("dans jardin", "dans le jardin")]),
        ("Peut tu venir demain ?", [("Peut tu", "Peux-tu")]),
    ],
)
def test_each_error_gets_its_final_form(checker, text, expected):
    assert fixes(checker, text) == expected


def test_a_missing_word_is_explained_from_the_mended_tree(checker):
    [issue] = checker.check("Le formulaire doit être envoyé la mairie avant lundi.")
    assert (issue.start, issue.end, issue.replacements[0]) == (24, 33, "envoyé à la")
    assert "« envoyer » se construit avec" in issue.message


def test_silent_plurals_come_before_a_determiner_that_is_heard(checker):
    text = "Les document que vous m'avez envoyé ne s'ouvre pas."
    assert fixes(checker, text) == [("document", "documents"), ("envoyé", "envoyés"), ("ouvre", "ouvrent")]
    assert (0, 3, "Le") in checker.check(text)[0].alternatives


@pytest.mark.parametrize(
    "text", ["Il écrit à ses soeurs.", "Donnez une adresse email valide.", "Ce bloc compte j bits."]
)
def test_a_variant_or_a_lone_letter_is_no_typo(checker, text):
    assert [it for it in checker.check(text) if it.category == "grammar"] == []


@pytest.mark.parametrize("text", ["Orange a relevé ses tarifs.", "Tours a battu Nantes.", "Les photos retrouvées"])
def test_an_opening_name_or_a_title_lacks_nothing(checker, text):
    assert fixes(checker, text) == []


def test_a_paragraph_does_not_depend_on_the_others(checker):
    careless, careful = "Les enfant son parti a la plage et il on manger.", "Elle est arrivée retard à la réunion."
    alone = [(it.start, it.replacements, it.confidence) for it in checker.check(careful)]
    together = [(it.start, it.replacements, it.confidence) for it in checker.check(f"{careful}\n\n{careless}")]
    assert together[:1] == alone != []


def test_without_a_ranker_no_word_is_guessed():
    assert fixes(Checker(ranker=False), "Nous en parlerons dans cadre du projet.") == []
