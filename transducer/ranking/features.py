"""What the ranker sees of a word. A word's vector is the sum of the vectors of these named features.

They say which word it is, what the lexicon knows of it, and how it looks. A rare word has only the last two kinds, and
an unknown word only the last.
"""

import math
import re
from collections.abc import Sequence
from itertools import islice
from operator import attrgetter
from typing import Final

import numpy as np
from numpy.typing import NDArray

from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Token

EDGE = "edge"  # the kind of the empty token that stands before and after a sentence
DISTANCES = np.array([-20, -12, -8, -6, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 7, 9, 13, 21])
DISTANCE_CLASSES = len(DISTANCES) + 2
CLASS_BY_DISTANCE = bytes([*np.searchsorted(DISTANCES, range(-21, 22), side="right").tolist(), DISTANCE_CLASSES - 1])
"""The class of each distance up to the last that differs, on both sides; then that of a link to the root."""
GRAMMAR_WIDTH = 48
FORM, LEMMA, FREQUENCY, SHAPE, LETTERS = range(5)  # places in the list that `names` returns
# These three are outputs of the gap head.
NOTHING: Final = 0
ANOTHER_WORD: Final = 1
FIRST_COMMON: Final = 2

Signature = tuple[tuple[str, frozenset[str], int], ...]

_COST = attrgetter("cost")
_DIGIT = re.compile(r"\d")


def openings(tokens: Sequence[Token]) -> list[bool]:
    """Whether each token is capitalised where any word might be: first, or after a mark other than a comma."""
    return [
        token.form[:1].isupper()
        and (i == 0 or (tokens[i - 1].kind in ("punct", "symbol") and tokens[i - 1].form != ","))
        for i, token in enumerate(tokens)
    ]


def spellings(entries: Sequence[Entry]) -> list[str]:
    """The lower-case forms that a token is a way of writing; a capital without its accent may be two."""
    return list(dict.fromkeys([entry.form for entry in entries if entry.form == entry.form.lower()]))


def names(form: str, kind: str, opening: bool, entries: Sequence[Entry], zipf: float) -> list[str]:
    """Form, commonest lemma, frequency, shape, first letter and three suffixes."""
    letters = "" if kind == "opaque" else form.lower()
    if kind == "number" and len(form) > 2:
        letters = _DIGIT.sub("9", letters)
    shape, lemma, frequency = kind, "", ""
    if kind == "word":
        if form != letters:
            case = "upper" if form.isupper() and len(form) > 1 else "title" if form[0].isupper() else "mixed"
            shape = case + "^" * opening
        if entries:
            lemma, frequency = "l:" + min(entries, key=_COST).lemma, f"z:{round(2 * zipf)}"
    ends = ["p:" + letters[:1], "1:" + letters[-1:], "2:" + letters[-2:], "3:" + letters[-3:]]
    return ["w:" + letters, lemma, frequency, "s:" + shape, *ends]


def describe(form: str, lexicon: Lexicon) -> tuple[list[str], Signature, float]:
    """The named features, the signature and the prior of a form that might fill a gap."""
    entries, zipf = lexicon.lookup(form), lexicon.zipf(form)
    return names(form, "word", False, entries, zipf), signature(entries), prior(zipf)


def prior(zipf: float) -> float:
    """The log probability of a form out of context. The network learns what context adds to it."""
    return math.log(10) * (max(zipf, 1.0) - 9)


def signature(entries: Sequence[Entry]) -> Signature:
    """All that `grammar` needs of a word's readings; many words share one."""
    return tuple([(entry.category, entry.tags, min(int(entry.cost / 1.5 + 0.5), 3)) for entry in entries])


def grammar(readings: Signature) -> dict[str, float]:
    """Categories and tags, alone and together, each weighing less as its reading is rarer."""
    weights = {"a:" + " ".join(sorted({reading[0] for reading in readings})): 1.0} if readings else {}
    for category, tags, rarity in sorted(readings, key=lambda reading: reading[2]):
        weight = 0.6**rarity
        weights.setdefault(f"c:{category}", weight)
        weights.setdefault(f"r:{category} {' '.join(sorted(tags))}", weight / 2)
        for tag in sorted(tags):
            weights.setdefault(f"t:{tag}", weight / 2)
            weights.setdefault(f"t:{category} {tag}", weight / 2)
    return dict(islice(weights.items(), GRAMMAR_WIDTH))


def distance_classes(length: int) -> NDArray[np.int64]:
    """For each word (row), the class of its distance to the root (column 0) and to each word."""
    offsets = np.arange(-1, length) - np.arange(length)[:, None]
    classes = np.searchsorted(DISTANCES, offsets, side="right")
    classes[:, 0] = DISTANCE_CLASSES - 1
    return classes
