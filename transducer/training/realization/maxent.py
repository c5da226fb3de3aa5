"""Fits a maximum-entropy classifier by AdaGrad, on small batches, with a Gaussian prior."""

from collections.abc import Iterable, Sequence

import numpy as np

from transducer.realization.maxent import STEP, MaxEnt, hashed, surprisals

EPOCHS = 5
BATCH = 256
RATE = 0.08
PRIOR = 0.02
SMALLEST = 2
"""In steps. Smaller weights are dropped, which halves the file."""

Example = tuple[Sequence[str], int]


def fit(examples: Iterable[Example], outcomes: int, rows: int) -> MaxEnt:
    encoded = [(np.fromiter(map(hashed, features), np.uint32) % rows, outcome) for features, outcome in examples]
    random = np.random.default_rng(0)
    weights = np.zeros((rows, outcomes), np.float32)
    squares = np.full((rows, outcomes), 0.1, np.float32)
    for _ in range(EPOCHS):
        shuffled = random.permutation(len(encoded)).tolist()
        for first in range(0, len(shuffled), BATCH):
            batch = [encoded[it] for it in shuffled[first : first + BATCH]]
            lengths = np.array([len(features) for features, _ in batch])
            indices = np.concatenate([features for features, _ in batch])
            errors = np.exp(-surprisals(np.add.reduceat(weights[indices], np.cumsum(lengths) - lengths)))
            errors[np.arange(len(batch)), [outcome for _, outcome in batch]] -= 1
            order = indices.argsort()
            starts = np.flatnonzero(np.diff(indices[order].astype(np.int64), prepend=-1))
            touched = indices[order[starts]]
            gradient = np.add.reduceat(errors[np.repeat(np.arange(len(batch)), lengths)[order]], starts)
            gradient += PRIOR * weights[touched]
            squares[touched] += gradient**2
            weights[touched] -= RATE * gradient / np.sqrt(squares[touched])
    steps = np.clip(np.rint(weights / STEP), -127, 127).astype(np.int8)
    steps[np.abs(steps) < SMALLEST] = 0
    return MaxEnt(steps)
