"""The writer's terms: what a whole document says of its unknown words."""

import pickle

import pytest

from transducer import Issue
from transducer.checking.checker import issues_of_passage
from transducer.checking.vocabulary import QUIET, Census, WriterTerms
from transducer.documents.proofreader import Proofreader

SURE = 0.9


def spelling(issues, text):
    return [(text[it.start : it.end], it.replacements[:1]) for it in issues if it.rule == "unknown-word"]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("Le glorbuche dort. Nous soignons ce glorbuche.", "glorbuche"),
        ("Le glorbuche dort. Nous soignons des glorbuches.", "glorbuche"),
        ("Le glorbuche dort. Son régime est glorbuchique.", "glorbuche"),
        ("Le glorbuche dort. Il vit au parc GLORBUCHE.", "glorbuche"),
    ],
)
def test_a_term_gets_one_quiet_issue_and_no_far_fix(checker, text, first):
    (issue,) = [it for it in checker.check(text) if it.category == "spelling"]
    assert (issue.start, issue.end) == (3, 3 + len(first))
    assert (issue.replacements, type(issue)) == ((), Issue)
    assert 0 < issue.confidence <= QUIET


def test_a_stricter_setting_drops_that_issue(checker):
    text = "Le glorbuche dort. Nous soignons ce glorbuche."
    assert spelling(checker.replace(confidence=0.6).check(text), text) == []


@pytest.mark.parametrize(
    ("typed", "meant"), [("apartement", "appartement"), ("batimant", "bâtiment"), ("language", "langage")]
)
def test_a_repeated_misspelling_of_a_common_word_is_found_everywhere(checker, typed, meant):
    text = f"Nous parlons de votre {typed} depuis hier. " * 5
    assert spelling(checker.check(text), text) == [(typed, (meant,))] * 5


@pytest.mark.parametrize(("typed", "meant"), [("Bresil", "Brésil"), ("Portugale", "Portugal")])
def test_so_is_a_repeated_misspelling_of_a_well_known_name(checker, typed, meant):
    text = f"Nous parlons du {typed} depuis hier. " * 3
    assert spelling(checker.check(text), text) == [(typed, (meant,))] * 3


def test_a_rare_word_that_the_writer_mostly_spells_right_is_a_slip(checker):
    text = "Le sextant brille. Ce sextant pèse. Un sextant sert. Le sexatnt tombe. Ce sexatnt casse."
    assert spelling(checker.check(text), text) == [("sexatnt", ("sextant",))] * 2


def test_a_character_with_an_odd_name_is_not_corrected_again_and_again(checker):
    text = "Hier, le chat Chocola a disparu. On a cherché Chocola partout. Enfin, voici Chocola."
    assert [(it.start, it.confidence) for it in checker.check(text)] == [(14, QUIET)]


@pytest.mark.parametrize("code", ["`role`", 'role="menu"', "<code>role</code>"])
def test_a_foreign_word_that_stands_as_code_elsewhere_is_a_term(checker, code):
    text = f"Il faut choisir un role.\n\nLe role est lu.\n\nOn écrit {code} ici.\n"
    issues = list(Proofreader(checker).check(text, "markdown"))
    assert [(it.start, it.confidence) for it in issues] == [(19, QUIET)]


def test_a_misspelling_that_stands_as_code_is_reported_everywhere_and_never_fixed(checker):
    text = "Le resultat est faux.\n\nVoici le resultat.\n\nOn lit `resultat` ici.\n"
    issues = list(Proofreader(checker).check(text, "markdown"))
    assert [(it.replacements[0], it.confidence) for it in issues] == [("résultat", QUIET)] * 2


@pytest.mark.parametrize("word", ["stp", "visio", "dispo", "button", "bcp", "email", "html", "npm", "plds"])
def test_a_deliberate_word_is_never_a_sure_fix(checker, word):
    issues = checker.check(f"Je te parle de la {word} et du {word.upper()}.") + checker.check(f"Voici le {word}.")
    assert [it for it in issues if it.rule == "unknown-word" and it.confidence >= SURE] == []


def test_issues_from_another_process_are_judged_a_few_at_a_time(checker):
    text = "Le glorbuche dort. Nous soignons ce glorbuche."
    first, second = pickle.loads(pickle.dumps(issues_of_passage(checker, text)))
    terms = WriterTerms(Census(text), QUIET)
    assert [len(terms.respected([it])) for it in (first, second, first)] == [1, 0, 1]


def test_an_entry_of_several_words_excuses_them_only_together(checker):
    text = "Je prends un pastel de\nnata. Pastel de nata pour tous !\n\nCette nata est ravissante."
    issues = checker.replace(words=["pastel de nata"]).check(text)
    assert [(it.start, it.end) for it in issues] == [(63, 67)]


def test_an_entry_of_several_words_agrees_if_it_has_a_category(checker):
    (issue,) = checker.replace(words=["pastel de nata noun mas sin"]).check("Je prends une pastel de nata.")
    assert (issue.start, issue.replacements[0]) == (10, "un")


@pytest.mark.parametrize(
    "text",
    [
        "Je préfère les pâtes al dente.",
        "Tu es dispo pour une visio cet aprem ? Réponds stp.",
        "Envoie un email ou un e-mail avant la deadline.",
        "La bactérie E. coli se multiplie vite.",
    ],
)
def test_the_words_of_the_day_raise_nothing(checker, text):
    assert checker.check(text) == []


def test_the_plural_of_a_word_of_the_dictionary_is_not_fixed_into_its_singular(checker):
    (issue,) = checker.replace(words=["glorbuche"]).check("Nous soignons des glorbuches.")
    assert issue.confidence < SURE
