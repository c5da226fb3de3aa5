from pathlib import Path

import pytest

from transducer import Checker, GreffeError

TOY = Path(__file__).parents[1] / "toy"
PET = "pattern pet(w) /w:{@pets} <-nsubj- {}/\n"


@pytest.fixture
def checker(tmp_path):
    def checker(condition):
        rules = tmp_path / "mine.rules"
        check = f'check c "" [ /w:{{<owl>}}, {condition}/ => Replace(w, "{{x}}") message "after {{x}}" ]'
        rules.write_text(PET + check, encoding="utf-8")
        return Checker(pack=TOY, rules=[rules])

    return checker


@pytest.mark.parametrize(
    ("condition", "fix"),
    [
        ("Earlier(w, pet, x)", "cats"),
        ("Earlier(w, pet, x), x:{sin}", "dog"),
        ("Previous(w, pet, x)", "cats"),
        ("Later(w, pet, x)", "cat"),
    ],
)
def test_a_check_sees_the_other_sentences_nearest_first(checker, condition, fix):
    text = "The dog barks. The cats bark. Rex eats the owl. Rex eats dogs. The cat eats."
    (issue,) = checker(condition).check(text)
    assert (text[issue.start : issue.end], issue.replacements[0], issue.message) == ("owl", fix, f"after {fix}")


@pytest.mark.parametrize(
    ("condition", "text"),
    [
        ("Previous(w, pet, x)", "The dog barks. Rex barks. The owl eats."),
        ("Earlier(w, pet, x)", "The dog barks.\n\nThe owl eats."),
        ("Earlier(w, pet, x)", "The dog eats the owl."),
        ("Later(w, pet, x)", "The dog barks. The owl eats."),
    ],
)
def test_it_sees_no_further(checker, condition, text):
    assert checker(condition).check(text) == []


def test_a_draft_still_sees_its_paragraph(checker):
    assert checker("Earlier(w, pet, x), w <-obj- {plu}").correct("The dog barks. The cats eats the owl.") == (
        "The dog barks. The cats eat the dog."
    )


@pytest.mark.parametrize(
    ("condition", "cause"),
    [("Earlier(w, pets, x)", "which 'pets' is not.*pet"), ("Later(w, subject, x)", "a pattern of one word")],
)
def test_it_needs_a_pattern_of_one_word(checker, condition, cause):
    with pytest.raises(GreffeError, match=cause):
        checker(condition).check("The owl eats.")
