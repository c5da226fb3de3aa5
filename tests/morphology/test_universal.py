import pytest

from transducer.morphology.treebank import parse_features
from transducer.morphology.universal import Universal


@pytest.fixture(scope="module")
def universal(french):
    return Universal(french)


def test_to_a_treebank(universal, reading):
    assert [universal.upos("finite", relation) for relation in ("root", "aux:pass")] == ["VERB", "AUX"]
    assert universal.features(reading("tables", "noun")) == {"Gender": "Fem", "Number": "Plur"}
    expected = parse_features("Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin")
    assert universal.features(reading("chante", "finite")) == expected


def test_words_of_a_contraction(universal):
    assert [word[:3] for word in universal.words("Des", "prep_det")] == [("De", "de", "ADP"), ("les", "le", "DET")]
    assert universal.words("des", "article") == ()


@pytest.mark.parametrize(
    ("upos", "feats", "relation", "categories"),
    [
        ("AUX", "Mood=Ind|VerbForm=Fin", "", "finite"),
        ("VERB", "Mood=Imp|VerbForm=Fin", "", "imperative"),
        ("VERB", "VerbForm=Part|Voice=Pass", "", "pastp presp"),
        ("ADV", "Polarity=Neg", "", "neg adv"),
        ("ADV", "_", "", "adv"),
        ("PRON", "PronType=Prs", "iobj", "dat_clitic adv_clitic"),
        ("ADP+DET", "_", "", "prep_det"),
    ],
)
def test_from_a_treebank(universal, upos, feats, relation, categories):
    assert universal.categories(upos, parse_features(feats), relation) == set(categories.split())


def test_tags(universal):
    assert universal.tags(parse_features("Mood=Sub|Number=Plur|Person=1|Tense=Pres")) == {"subj_present", "plu", "p1"}
