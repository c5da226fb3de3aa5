import pytest

from transducer.checking.issue import Edit, Issue
from transducer.documents import guard
from transducer.documents.blocks import apply
from transducer.documents.guard import safe_edits
from transducer.documents.surroundings import weighed_by_surroundings


def edits(source, *changes):
    return [Edit(source.index(old), source.index(old) + len(old), new) for old, new in changes]


@pytest.mark.parametrize(
    ("format", "source", "harmful"),
    [
        ("markdown", "un [mot] deux\n\n[mot]: a.html", ("mot", "mots")),
        ("markdown", "un `mot` deux", ("mot", "mots")),
        ("markdown", "un mot deux `x`", ("mot", "`mot")),
        ("markdown", "un\nmot deux", ("mot", "# mot")),
        ("html", '<p title="un mot">deux', ("mot", 'mot"')),
        ("latex", "un mot deux", ("mot", "% mot")),
        ("po", 'msgid "a"\nmsgstr "un mot deux"', ("mot", 'mot"')),
        ("text", "un\n\nresultat = 1\n\ndeux", ("resultat", "résultat")),
    ],
)
def test_only_the_edit_that_changes_more_than_prose_is_dropped(format, source, harmful):
    good = edits(source, ("un", "une"), ("deux", "trois"))
    assert safe_edits(source, format, [*edits(source, harmful), *good], by_hand=True) == good


def test_doubtful_prose_is_changed_only_by_hand():
    source = "Voir la valeur config.entree ici."
    chosen = edits(source, ("entree", "entrée"))
    assert (safe_edits(source, "text", chosen), safe_edits(source, "text", chosen, by_hand=True)) == ([], chosen)


def test_of_two_edits_that_overlap_the_first_is_kept():
    assert apply("un chat", safe_edits("un chat", "text", [Edit(3, 7, "rat"), Edit(0, 5, "un pl")])) == "un plat"


def test_edits_that_there_is_no_time_to_try_are_dropped(monkeypatch):
    monkeypatch.setattr(guard, "CHARACTERS_TO_READ", 0)
    source = "`a` " * 40 + "fin"
    harmful = [Edit(start, start + 1, "b") for start in range(1, 160, 4)]
    assert safe_edits(source, "markdown", [*harmful, Edit(160, 163, "fins")]) == []


@pytest.mark.parametrize(
    ("prose", "confidence"),
    [
        ("Voici le resultat", 1),
        ("Premier resultat", 1),
        ("Voici enfin le\nresultat.", 1),
        ("Resultat", 0.5),
        ("Premier Resultat", 0.5),
        ("Voici le \ufffcresultat", 0.5),
        ("return resultat", 0.5),
        ("premier resultat", 0.5),
        ("Calcule le total\nyield resultat", 0.5),
    ],
)
def test_a_fix_is_sure_only_among_words_of_the_language(prose, confidence):
    start = prose.lower().index("resultat")
    issue = Issue(start, start + 8, ("résultat",), "spelling", "rule", "")
    weighed = weighed_by_surroundings(issue, prose, {"le"}.__contains__, {"Premier", "premier"}.__contains__)
    assert weighed.confidence == confidence


def test_an_agreement_with_a_placeholder_is_not_sure():
    issue = Issue(5, 11, ("ligne",), "grammar", "rule", "", related=((3, 4),))
    assert weighed_by_surroundings(issue, "Et \ufffc lignes de plus", bool, bool).confidence == 0.5
