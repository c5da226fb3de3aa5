"""The one spelling under which the lexicon knows the many ways to type a word."""

import re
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
_VARIANT = re.compile(f"[{re.escape(''.join(map(chr, _PLAIN)))}]")
_WORD_END = re.compile("[ '.-]")


def normalise(text: str) -> str:
    """Composed, with straight apostrophes and plain hyphens, and without invisible marks."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text.translate(_PLAIN) if _VARIANT.search(text) else text)


def first_word(form: str) -> str:
    """In lower case, and up to the first space, apostrophe, hyphen or stop."""
    return _WORD_END.split(form, 1)[0].lower()


def unaccented(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
