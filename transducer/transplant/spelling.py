"""What the letters of a word tell, in any language: its stem, its shape, and its likeness to a foreign word."""

import unicodedata
from functools import lru_cache

from jellyfish import levenshtein_distance

from transducer.morphology.normal import unaccented

STEM = 5
SHORT = 4
"""Shorter words are often alike by chance."""


def stem(form: str) -> str:
    return form.lower()[:STEM]


def shape(form: str, initial: bool) -> str:
    """A class that stands in for a rare word: its kind of sign, its capital, or its ending."""
    if not any(map(str.isalnum, form)):
        return "punctuation"
    if form[0].isdigit():
        return "digits"
    if form[0].isupper() and not initial:
        return "capital"
    return f"-{form[-2:].lower()}" if len(form) >= SHORT else "short"


@lru_cache(50_000)
def romanised(form: str) -> str:
    """In lower case, without accents, and as far as possible in the Latin alphabet."""
    return "".join(map(_latin, unaccented(form.lower())))


def likeness(first: str, second: str) -> float:
    """How alike two romanised words are, from 0 to 1."""
    longest = max(len(first), len(second))
    if first == second:
        return 1.0 if longest >= SHORT or not first.isalpha() else 0.5
    if min(len(first), len(second)) < SHORT - 1:
        return 0.0
    whole = 1 - levenshtein_distance(first, second) / longest
    # Related words differ most in their endings.
    start = 1 - levenshtein_distance(first[:STEM], second[:STEM]) / STEM if longest > STEM else whole
    return max(0.0, whole + max(whole, start) - 0.6) / 1.4


def _latin(letter: str) -> str:
    if letter.isascii():
        return letter
    if unicodedata.category(letter) in ("Pi", "Pf"):
        return '"'
    if letter.isdecimal():
        return str(int(letter))
    script, found, name = unicodedata.name(letter, "").partition(" LETTER ")
    if not found or script.startswith("LATIN"):
        return letter
    # A letter's name starts with its sound (BETA, DE), unless a vowel props it up (EL, EM).
    name = name.rpartition(" ")[2].lower()
    return name[1] if len(name) == 2 and name[0] == "e" else name[0]
