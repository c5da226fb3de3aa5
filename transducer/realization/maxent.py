"""A maximum-entropy classifier whose features are strings, hashed into a table of weights."""

from collections.abc import Iterable, Sequence
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

STEP = 1 / 32
"""A weight is stored as a whole number of such steps."""


def hashed(text: str) -> int:
    return crc32(text.encode("utf-8", "replace"))


def _rows_of(examples: Iterable[Sequence[str]], rows: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The rows of the table for all the features of some examples, and where each example's begin."""
    indices: list[int] = []
    starts = []
    for features in examples:
        starts.append(len(indices))
        indices += map(hashed, features)
    return np.array(indices, np.int64) % rows, np.array(starts, np.int64)


def surprisals(scores: NDArray[np.float32]) -> NDArray[np.float32]:
    """Minus the logarithm of the softmax of each row."""
    regrets = scores.max(axis=1, keepdims=True) - scores
    costs: NDArray[np.float32] = regrets + np.log(np.exp(-regrets).sum(axis=1, keepdims=True))
    return costs


class MaxEnt:
    def __init__(self, weights: NDArray[np.int8]) -> None:
        self.weights = weights

    def costs(self, examples: Sequence[Sequence[str]]) -> list[list[float]]:
        """For each example, minus the logarithm of the probability of each outcome."""
        if not examples:
            return []
        indices, starts = _rows_of(examples, len(self.weights))
        scores = np.add.reduceat(self.weights[indices].astype(np.float32), starts) * np.float32(STEP)
        costs: list[list[float]] = surprisals(scores).tolist()
        return costs
