import pytest

from transducer.documents.languages import LanguageGuesser
from transducer.pack import Pack

guesser = LanguageGuesser(Pack.find())


@pytest.mark.parametrize(
    "text",
    [
        "The garden is open on Sundays.",
        "Der Garten ist am Sonntag nicht offen.",
        "El jardín está abierto los domingos por la mañana.",
        "Il giardino è aperto anche di domenica.",
        "Сад открыт по воскресеньям.",
    ],
)
def test_foreign(text):
    assert guesser.is_foreign(text)


@pytest.mark.parametrize(
    "text",
    ["Horaires", "", "On a un but.", "Il a relu The Lord of the Rings dans le train.", "LES CHAT DORT", "Made-in"],
)
def test_native_or_neutral(text):
    assert not guesser.is_foreign(text)


def test_a_foreign_sentence_is_left_out_of_its_paragraph():
    text = "Le jardin est ouvert. It is closed in the winter. Nous y allons. Super."
    kept = [text[start:end] for start, end in guesser.native_spans(text)]
    assert kept == ["Le jardin est ouvert. ", "Nous y allons. Super."]


def test_a_pack_without_word_lists_finds_nothing_foreign(tmp_path):
    assert not LanguageGuesser(Pack(tmp_path)).is_foreign("The garden is open.")
