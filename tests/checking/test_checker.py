import pickle
from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice

import pytest

from transducer import Checker, GreffeError

DISTANT = "Les résultats de l'enquête menée l'an dernier montre une baisse."


def fixes(checker, text):
    return [(text[issue.start : issue.end], issue.replacements[0]) for issue in checker.check(text)]


def test_a_distant_subject_is_named_and_pointed_at(checker):
    (issue,) = checker.check(DISTANT)
    assert (issue.start, issue.end, issue.replacements[0]) == (46, 52, "montrent")
    assert (issue.rule, issue.category, issue.related[0]) == ("subject-verb", "grammar", (4, 13))
    assert "« résultats »" in issue.message.replace("\u00a0", " ")


def test_an_adjective_may_skip_the_nearest_noun(checker):
    assert checker.check("Les ventes au détail annuelles reculent un peu.") == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Les petit chats dorment.", [("petit", "petits")]),
        ("L'enfants dorment.", [("L'", "Les ")]),
        ("Elle ferme la porte de la garage.", [("de la", "du")]),
        ("Les voisins n’est pas là.", [("n’est", "ne sont")]),
        ("Elle a des probleme.", [("probleme", "problèmes")]),
        ("Les e\u0301le\u0300ves 🐈 travaille bien.", [("travaille", "travaillent")]),
        ("LES ENFANTS JOUE DANS LA COUR.", [("JOUE", "JOUENT")]),
    ],
)
def test_a_fix_keeps_case_and_apostrophe_and_carries_elision(checker, text, expected):
    assert fixes(checker, text) == expected


def test_where_either_side_could_change_the_other_is_offered(checker):
    text = "Je caresse les chat."
    (issue,) = checker.check(text)
    edits = [(issue.start, issue.end, issue.replacements[0]), *issue.alternatives]
    repaired = {text[:start] + new + text[end:] for start, end, new in edits}
    assert repaired == {"Je caresse les chats.", "Je caresse le chat."}


def test_a_corrected_text_checks_clean(checker):
    corrected = checker.correct("Mes amis est venu hier. Ils on mangé des pome.")
    assert corrected == "Mes amis sont venus hier. Ils ont mangé des pommes."
    assert checker.check(corrected) == []


def test_rules_alone_find_an_agreement(checker):
    assert fixes(checker.replace(ranker=False), DISTANT) == [("montre", "montrent")]


def test_confidence_trades_recall_for_precision(checker):
    (issue,) = checker.check(DISTANT)
    assert checker.replace(confidence=issue.confidence - 0.01).check(DISTANT)[0].start == issue.start
    assert checker.replace(confidence=1).check(DISTANT) == []


def test_an_id_overrides_its_category(checker):
    text = "Les enfants joue avec un balon."
    assert fixes(checker.replace(disabled="grammar"), text) == [("balon", "ballon")]
    only = checker.replace(disabled=["grammar", "spelling"], enabled=["subject-verb"])
    assert fixes(only, text) == [("joue", "jouent")]


def test_a_personal_word_agrees(checker):
    assert fixes(checker.replace(words=["zorglette like table"]), "Les zorglette sont là.") == [
        ("zorglette", "zorglettes")
    ]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"disabled": ["subject-verbe"]}, "no rule or category 'subject-verbe'; did you mean 'subject-verb'"),
        ({"confidence": 2}, "confidence must be between 0 and 1"),
        ({"pack": "nowhere"}, "nowhere is not a language pack"),
    ],
)
def test_a_bad_option_is_named(options, cause):
    with pytest.raises(GreffeError, match=cause):
        Checker(**options)


def test_a_checker_pickles_as_its_options(checker):
    stored = pickle.dumps(checker.replace(disabled=["subject-verb"], words=["zorglette"]))
    assert len(stored) < 1000
    assert [it for it in pickle.loads(stored).check(f"{DISTANT} La zorglette dort.") if it.rule == "subject-verb"] == []
    assert pickle.loads(stored).speller.known("zorglette")


def test_threads_share_a_checker_and_an_endless_stream_is_read_as_needed(checker):
    texts = (f"Les {number + 2} enfants joue." for number in count())
    with ThreadPoolExecutor(4) as executor:
        results = list(islice(checker.check_many(texts, executor), 100))
    assert results == [checker.check(f"Les {number + 2} enfants joue.") for number in range(100)]
    assert all(issues[0].replacements[0] == "jouent" for issues in results)


def test_a_word_that_needs_two_fixes_gets_one_issue(checker):
    assert fixes(checker, "Il faut que tu vient demain.") == [("vient", "viennes")]


def test_one_error_gives_one_issue_though_it_upsets_two_rules(checker):
    assert fixes(checker, "Il ma donné un livre.") == [("ma", "m'a")]
