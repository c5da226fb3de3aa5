import pytest

TEXT = "The sheep eats big bones."


@pytest.mark.parametrize(
    ("description", "words"),
    [
        ("{}", "The sheep eats big bones ."),
        ("{N}", "sheep bones"),
        ("{noun plu; adj}", "big bones"),
        ("{plu}", "bones"),
        ("{noun ?plu}", "sheep bones"),
        ("{noun ?sin ?plu}", "sheep"),
        ("{noun !plu}", "sheep"),
        ("{!?plu}", "eats"),
        ('{"the"}', "The"),
        ("{<eat>; <bone>}", "eats bones"),
        ("{@animal}", "sheep"),
        ('{~"[A-Z].*"}', "The"),
        ('{~"b"}', ""),
        ("{!(N; verb; punct)}", "The big"),
        ("{sin (<eat>; <bone>)}", "eats"),
        ("{@first}", "The"),
        ("{@glued}", "."),
    ],
)
def test_descriptions(found, description, words):
    assert found(f"x:{description}", TEXT) == words


def test_classes_of_words_that_the_lexicon_lacks(found):
    assert found("x:{@unknown !@opaque}", "the dogz eats https://example.org/a") == "dogz"
    assert found("x:{@opaque}", "the dogz eats https://example.org/a") == "https://example.org/a"
    assert found('x:{@misspelt @guessed <dog> "dogz"}', "the dogz eats") == "dogz"


def test_vowel_is_the_first_sound(checker, tmp_path):
    (tmp_path / "v.rules").write_text('check v "" [ /x:{noun @vowel}/ => Replace(x) message "m" weight 99 ]')
    text = "Un homme suit un héros."
    assert [(it.start, it.end) for it in checker.replace(rules=tmp_path / "v.rules").check(text)] == [(3, 8)]


def test_lists_hold_forms_lemmas_classes_and_lists_and_can_grow(found):
    lists = 'list more + ["BIG"]\nlist more [<bone> @pets @first]'
    assert found("x:{@more}", "the cats eat big bones", lists) == "the cats big bones"


def test_entries_add_to_terms_and_overwrite_what_clashes(found):
    entries = 'entry {<sheep>; <bone>} [UL(nbr => sin; sem => "thing")]'
    assert found('x:{noun sin}, Is(x.sem, "thing")', TEXT, entries) == "sheep bones"


def test_a_type_may_have_several_parents(found):
    assert found("x:{MODIFIER}", TEXT, "is-a(MODIFIER, CATEGORY) is-a({det, adj}, MODIFIER)") == "The big"
