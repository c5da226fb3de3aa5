import pytest

from transducer.morphology.euphony import Euphony


@pytest.fixture(scope="module")
def euphony(french, lexicon):
    return Euphony(french, lexicon)


@pytest.mark.parametrize(
    "case",
    [
        "le|article|arbre|l'",
        "le|article|Hôtel|l'",
        "l'|article|hibou|le",
        "à la|prep_det|école|à l'",
        "du|prep_det|hiver|de l'",
        "de|prep|héros|de",
        "de|prep|héroïnes|d'",
        "de|prep|Hugo|de",
        "d'|prep|Hugo|d'",
        "ma|poss_det|amie|mon",
        "ma|poss_det|hache|ma",
        "mon|poss_det|chat|mon",
        "ce|dem_det|homme|cet",
        "cet|dem_det|chat|ce",
        "ce|subj_clitic|était|c'",
        "ce|dem_pron|à|ce",
        "si|sconj|ils|s'",
        "si|sconj|elle|si",
        "lorsque|sconj|on|lorsqu'",
        "lorsqu'|sconj|arrive|lorsqu'",
        "lorsque|sconj|arrive|lorsque",
        "beau|adj|arbre|bel",
        "beau|adj|à|beau",
        "le|article|ou|le",
        "vieux|adj|ami|vieil",
        "vieux|adj|amis|vieux",
        "vieil|adj|chien|vieux",
    ],
)
def test_before(euphony, reading, case):
    form, category, following, expected = case.split("|")
    assert euphony.before(reading(form, category), following) == expected


def test_vowels_are_told_by_sound(euphony):
    vowels = ["homme", "Été", "yeux", "y", "huître", "harmonie", "haleine", "hérite", "œuf"]
    others = ["héros", "onze", "yaourt", "huit", "haricots", "hurlaient", "hérisson", "chat", ""]
    assert list(filter(euphony.starts_with_vowel, vowels + others)) == vowels


def test_contraction(euphony):
    assert [euphony.contract(*pair.split()) for pair in ("de le", "À les", "de la")] == ["du", "aux", None]
