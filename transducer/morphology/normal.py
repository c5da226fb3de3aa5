"""The one spelling under which the lexicon knows the many ways to type a word."""

import unicodedata

APOSTROPHES = "'’ʼ‘´′"
HYPHENS = "-\u2010\u2011"
INVISIBLE = "\u00ad\u200b\u2060\ufeff"

_PLAIN = str.maketrans(
    dict.fromkeys(APOSTROPHES, "'")
    | dict.fromkeys(HYPHENS, "-")
    | dict.fromkeys(INVISIBLE, "")
    | {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}  # printers' ligatures
)


def normalise(text: str) -> str:
    """Composed, with straight apostrophes and plain hyphens, and without invisible marks."""
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_PLAIN))


def unaccented(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
