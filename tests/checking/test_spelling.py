"""Spelling in context: one issue, whose first replacement suits the sentence."""

import pytest


@pytest.mark.parametrize(
    ("text", "typed", "meant"),
    [
        ("Nous avons des probleme.", "probleme", "problèmes"),
        ("Ils croivent au progrès.", "croivent", "croient"),
        ("Les hirondelles revienent au printemps.", "revienent", "reviennent"),
        ("Ils mangge des noix.", "mangge", "mangent"),
        ("Il lit des journall.", "journall", "journaux"),
        ("Elle a repare son vélo.", "repare", "réparé"),
        ("Elle repare son vélo.", "repare", "répare"),
        ("Parmis eux, deux sont partis.", "Parmis", "Parmi"),
        ("Ce soir, jai faim et l’on dîne tôt.", "jai", "j’ai"),
        ("Mon ordi nateur chauffe.", "ordi nateur", "ordinateur"),
    ],
)
def test_one_issue_with_the_right_word_first(checker, text, typed, meant):
    found = [(text[issue.start : issue.end], issue.replacements[0], issue.rule) for issue in checker.check(text)]
    assert found == [(typed, meant, "unknown-word")]


def test_a_lost_apostrophe_is_one_issue(checker):
    (issue,) = checker.check("Il pleut aujourd hui.")
    assert (issue.start, issue.end, issue.replacements[0]) == (9, 20, "aujourd'hui")


def test_a_compound_with_an_optional_ending_has_any_number(checker):
    assert checker.check("Les sous-traitant(e)s rangent les sous-dossier(s).") == []
