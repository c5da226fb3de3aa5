import pytest

from transducer.errors import GreffeError
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.personal import read_dictionary


def test_bare_and_described_words(french, lexicon):
    own = Lexicon(french, ["# Ours", "", "zorg", " zorgue  noun fem # a tool", "table"])
    assert [entry[2:4] for entry in own.lookup("zorg")] == [("CLS", set())]
    assert [entry[2:4] for entry in own.lookup("zorgue")] == [("noun", {"fem", "p3"})]
    assert own.lookup("table") == lexicon.lookup("table")
    assert own.personal_forms() == ["zorg", "zorgue"]


@pytest.mark.parametrize(
    ("line", "forms"),
    [
        ("zorg like chat", "zorg zorgs"),
        ("zorgal like cheval", "zorgal zorgaux"),
        ("zorgaux like chevaux", "zorgal zorgaux"),
        ("zorgif like actif adj", "zorgif zorgifs zorgive zorgives"),
    ],
)
def test_a_word_inflects_like_its_model(french, line, forms):
    own = Lexicon(french, [line])
    assert sorted(entry.form for entry in own.paradigm(own.lookup(line.split()[0])[0])) == forms.split()


@pytest.mark.parametrize(
    ("line", "form", "category"),
    [
        ("pastel  de nata # a cake", "pastel de nata", "CLS"),
        ("pastel de nata noun mas", "pastel de nata", "noun"),
        ("un bon article", "un bon article", "CLS"),
        ('"gin tonic"', "gin tonic", "CLS"),
        ('"I like it" propn', "I like it", "propn"),
    ],
)
def test_an_entry_of_several_words(french, line, form, category):
    own = Lexicon(french, [line])
    assert [(entry.form, entry.category) for entry in own.lookup(form)] == [(form, category)]
    assert own.personal_forms() == [form]


def test_a_verb_may_be_the_model_of_the_next(french):
    own = Lexicon(french, ["zorguer like chanter", "dézorguer like zorguer"])
    (entry,) = own.lookup("dézorguaient")
    assert (entry.lemma, entry.category) == ("dézorguer", "finite")
    assert entry.tags >= {"imperfect", "p3", "plu"}


@pytest.mark.parametrize(
    ("line", "column", "cause"),
    [
        ("zorg nuon", 6, "'nuon' is not a category; did you mean 'noun'?"),
        ("zo\x1brg", 1, "'zo\\x1brg' holds a control character"),
        ("zorg substantif fem", 6, "'substantif' is not a category; several words may be put in double quotes"),
        ("pastel de nata noun masc", 21, "'masc' is not a tag; did you mean 'mas'?"),
        ("zorg noun femm", 11, "'femm' is not a tag; did you mean 'fem'?"),
        ("zorg like", 6, "expected `word like model`, then at most the model's category"),
        ("zorg like zurg", 11, "the model 'zurg' is not a known word"),
        ("zorg like cheval", 1, "to inflect like 'cheval', a word must end in 'l'"),
        ("zorg like cheval adv", 18, "'cheval' is not of category 'adv', but of: noun"),
    ],
)
def test_a_bad_line_is_located(french, tmp_path, line, column, cause):
    path = tmp_path / "words.txt"
    path.write_text(f"bon\n{line}\n", encoding="utf-8")
    with pytest.raises(GreffeError) as caught:
        Lexicon(french, ["zarg", *read_dictionary(path)])
    assert (caught.value.place, caught.value.cause) == ((str(path), 2, column), cause)
