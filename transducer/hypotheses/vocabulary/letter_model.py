"""How much a string looks like a word of the language: a model of each letter after the two before it."""

import numpy as np
from numpy.typing import NDArray

from transducer.hypotheses.spelling.index import Index

_EDGE = 0  # the byte that stands between two words
_BITS = 6  # of each byte that are kept; they tell the letters of one alphabet apart
_SMOOTHING = 0.05


class LetterModel:
    def __init__(self, index: Index) -> None:
        letters = np.insert(index.text, np.repeat(index.offsets.astype(np.intp), 2), _EDGE)
        counts = np.bincount(_triples(letters), minlength=1 << 3 * _BITS).reshape(-1, 1 << _BITS) + _SMOOTHING
        self._costs = -np.log(counts / counts.sum(1, keepdims=True)).astype(np.float32).ravel()

    def cost(self, word: str) -> float:
        """The mean cost of the word's letters, in nats."""
        letters = np.frombuffer(bytes([_EDGE, _EDGE, *word.encode(errors="replace"), _EDGE]), np.uint8)
        return float(self._costs[_triples(letters)].mean())


def _triples(letters: NDArray[np.uint8]) -> NDArray[np.int32]:
    codes = letters.astype(np.int32) & ((1 << _BITS) - 1)
    triples: NDArray[np.int32] = codes[:-2] << 2 * _BITS | codes[1:-1] << _BITS | codes[2:]
    return triples
