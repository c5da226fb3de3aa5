import codecs

import pytest

from transducer.decoding import decode
from transducer.errors import GreffeError

TEXTS = [
    "Le garçon a mangé une crêpe à Noël.",
    "Ma sœur paie 20 € pour cette œuvre.",
    "« Où êtes-vous ? » demanda l'élève.",
    "L'ÉTÉ DERNIER, NOUS ÉTIONS À LA FÊTE.",
    "Un café.",
    "Ça va.",
]


@pytest.mark.parametrize("text", TEXTS)
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "iso8859-15", "mac-roman"],
)
def test_each_saved_form_reads_the_same_and_is_written_back_the_same(text, encoding):
    data = text.encode(encoding)
    decoded = decode(data, "a.txt")
    assert decoded.text == text
    assert decoded.encode(text) == data


@pytest.mark.parametrize("encoding", ["cp1252", "mac-roman"])
def test_typographic_signs_in_a_code_page(encoding):
    text = "C’est l’heure… dit-il — enfin."
    assert decode(text.encode(encoding), "a.txt").text == text


def test_a_half_is_not_taken_for_a_ligature():
    assert decode("Versé : ½ litre".encode("cp1252"), "a.txt").text == "Versé : ½ litre"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"Une douleur\naigu\x91", "a.txt:2:5: the encoding is ambiguous"),
        ("été\n".encode() + b"d\xe9j\xe0", "a.txt:2:2: byte 0xE9 is not valid in this UTF-8 text"),
        ("un été".encode().decode("cp1252").encode(), "a.txt:1:4: the text was encoded twice ('Ã©' for 'é')"),
        ("Привет, как дела".encode("cp1251"), "a.txt:1:1: byte 0xCF is in no encoding that can be told"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01", "a.txt: is a binary file"),
        (codecs.BOM_UTF16_LE + b"a\0b", "a.txt:1:2: byte 0x62 is not valid utf-16-le"),
    ],
)
def test_what_cannot_be_told_is_refused_with_its_cause(data, message):
    with pytest.raises(GreffeError) as raised:
        decode(data, "a.txt")
    assert str(raised.value).startswith(message)


def test_the_user_has_the_last_word():
    assert decode(b"CAF\xc9", "a.txt", "mac-roman").text == "CAF…"
    assert decode(b"\xbd", "a.txt", "latin-9").text == "œ"
    assert decode(codecs.BOM_UTF16_BE + b"\0a", "a.txt", "utf-16").text == "a"


@pytest.mark.parametrize("encoding", ["klingon", "base64"])
def test_unknown_encoding(encoding):
    with pytest.raises(GreffeError, match=f"unknown encoding '{encoding}'"):
        decode(b"a", "a.txt", encoding)


def test_a_declaration_settles_a_doubt_but_does_not_overrule_the_bytes():
    assert decode(b"CAF\xc9", "a", declared="latin1").text == "CAFÉ"
    assert decode(b"plain", "a", declared="latin1").encode("é") == b"\xe9"
    assert decode("été".encode(), "a", declared="latin1").text == "été"
    assert decode("l’été".encode("cp1252"), "a", declared="latin1").text == "l’été"
    assert decode("un été".encode("cp1252"), "a", declared="utf-8").text == "un été"


def test_the_advice_names_an_option_only_where_there_is_one():
    with pytest.raises(GreffeError, match=r"; save it as UTF-8$"):
        decode(b"aigu\x91", "words.txt")
    with pytest.raises(GreffeError, match=r"; save it as UTF-8, or name its encoding with -i$"):
        decode(b"aigu\x91", "a.txt", option="-i")
    with pytest.raises(GreffeError, match=r"; mend it, or check it as it is with --encoding utf-8$"):
        decode("Ã©tÃ©".encode(), "a.txt", option="--encoding")
