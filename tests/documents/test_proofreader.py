import pytest

from transducer.documents.proofreader import Proofreader


def found(checker, text):
    return [(issue.start, issue.end, issue.replacements[0]) for issue in Proofreader(checker).check(text)]


def test_an_issue_after_a_foreign_sentence_is_in_its_place(checker):
    assert found(checker, "This is not for you. Les petits chats mange.") == [(38, 43, "mangent")]


@pytest.mark.parametrize("text", ["Les petits chats mange.", "Elle loue un apartement.", "Elle est resté chez elle."])
def test_capitals_give_the_same_issues(checker, text):
    [(start, end, fix)] = found(checker, text)
    assert found(checker, text.upper()) == [(start, end, fix.upper())]


def test_capitals_may_go_without_accents(checker):
    assert found(checker, "MARIE A DEJA MANGE A LA CANTINE DE LA SNCF.") == []


def test_a_word_repeated_without_end_is_parsed_only_at_first(checker, monkeypatch):
    seen = []
    monkeypatch.setattr("transducer.checking.checker.issues_of_passage", lambda _, text: seen.append(text) or [])
    Proofreader(checker).check_prose("Voici " + "le " * 3000 + "chat.")
    assert seen == ["Voici le le le ", "chat."]


def test_decomposed_accents_do_not_widen_an_issue(checker):
    text = "Les *e\u0301le\u0300ves* dort."
    (issue,) = Proofreader(checker).check(text, "markdown")
    assert (text[issue.start : issue.end], issue.replacements[0]) == ("dort", "dorment")
