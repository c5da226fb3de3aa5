"""Words reduced to their bare letters, and the keys computed from those."""

from typing import Final

from transducer.morphology.normal import unaccented

VOWELS: Final = frozenset("aeiouy")
_LIGATURES = {"œ": "oe", "æ": "ae", "ß": "ss"}
_JOINERS = "-' "
_FOLDED: Final = str.maketrans(
    {chr(c): unaccented(chr(c)) for c in range(0x500)} | _LIGATURES | dict.fromkeys(_JOINERS, "")
)


def fold(word: str) -> str:
    """The word without case, accents, ligatures, hyphens, apostrophes or spaces."""
    lower = word.lower()
    return lower if lower.isascii() and lower.isalpha() else lower.translate(_FOLDED)


def skeleton_key(folded: str) -> str:
    """Pollock and Zamora's key: the first letter, then the other consonants, then the vowels, each once."""
    letters = list(dict.fromkeys(folded))
    return "".join(letters[:1] + sorted(letters[1:], key=VOWELS.__contains__))


def letter_bits(folded: str) -> int:
    """A bit for each letter, and another if it comes twice. An edit sets at most one bit and clears at most one."""
    bits = 0
    for letter in folded:
        bit = 1 << (ord(letter) & 31)
        bits |= bit << 32 if bits & bit else bit
    return bits


def pair_bits(folded: str) -> int:
    """A bit for each unordered pair of neighbouring letters. An edit sets at most two bits and clears at most two."""
    bits, previous = 0, 0
    for code in (*map(ord, folded), 0):
        bits |= 1 << ((code * previous + 7 * (code + previous)) % 251 & 63)
        previous = code
    return bits
