"""How much a string looks like a word of the language: a model of each letter after the two before it."""

import numpy as np
from numpy.typing import NDArray

from transducer.hypotheses.spelling.index import Index

_EDGE = 0  # the byte that stands between two words
_BITS = 6  # of each byte that are kept; they tell the letters of one alphabet apart
_SMOOTHING = 0.05


class LetterModel:
    def __init__(self, index: Index) -> None:
        text, offsets = index.columns.text, index.columns.offsets
        # Two edges stand before each word, and after the last.
        letters = np.full(len(text) + 2 * len(offsets), _EDGE, np.uint8)
        is_letter = np.ones(len(letters), bool)
        edges = offsets + 2 * np.arange(len(offsets))
        is_letter[edges] = is_letter[edges + 1] = False
        letters[is_letter] = text
        self._counts = np.zeros(1 << 3 * _BITS, np.uint32)
        np.add.at(self._counts, _triples(letters), np.uint32(1))
        self._totals = self._counts.reshape(-1, 1 << _BITS).sum(1) + _SMOOTHING * (1 << _BITS)

    def cost(self, word: str) -> float:
        """The mean cost of the word's letters, in nats."""
        triples = _triples(np.frombuffer(bytes([_EDGE, _EDGE, *word.encode(errors="replace"), _EDGE]), np.uint8))
        return float(np.log(self._totals[triples >> _BITS] / (self._counts[triples] + _SMOOTHING)).sum()) / len(triples)


def _triples(letters: NDArray[np.uint8]) -> NDArray[np.int32]:
    codes = letters.astype(np.int32) & ((1 << _BITS) - 1)
    triples: NDArray[np.int32] = codes[:-2] << 2 * _BITS | codes[1:-1] << _BITS | codes[2:]
    return triples
