"""The arithmetic of the network's layers, in numpy. Where it is built, native/ does the same several times quicker.

Weights are small integers with a scale for each output. A row of inputs is rounded to integers too, so that the
products are exact, and both versions give the same sums. Each function writes its result into `out`.
"""

from itertools import pairwise
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

ARITHMETIC: Final = "numpy"
LEVELS: Final = 127
LEAST_PEAK: Final = 1e-12
EPSILON: Final = 1e-5
GROUP_LIMIT: Final = 128
"""The weights of one sign in a group may add up to this much, since 255 times as much still fits in 16 bits."""

Floats = NDArray[np.float32]
Integers = NDArray[np.int32]


class DenseLayer(NamedTuple):
    weights: Floats
    scales: Floats
    biases: Floats


def quantise(matrix: Floats) -> tuple[NDArray[np.int8], Floats]:
    """Integer weights, and the scale of each row.

    Of each eight weights, the C code takes numbers 0, 1, 4 and 5 as one group, and the rest as another. The weights of
    one sign in a group must not pass GROUP_LIMIT together, though each of the four be rounded up by a half.
    """
    groups = matrix.reshape(len(matrix), -1, 2, 2, 2)
    heaviest = np.maximum(*[np.maximum(sign * groups, 0).sum((2, 4)).max(1).max(1) for sign in (1, -1)])
    scales = np.maximum(heaviest, LEAST_PEAK) / (GROUP_LIMIT - 2)
    return np.rint(matrix / scales[:, None]).astype(np.int8), scales


def prepare(weights: NDArray[np.int8], terms: Floats) -> DenseLayer:
    """`weights` has a row for each output. `terms` has two rows: their scales, and their biases."""
    return DenseLayer(weights.astype(np.float32), *terms)


def dense(layer: DenseLayer, values: Floats, out: Floats) -> None:
    steps = np.abs(values).max(1, keepdims=True, initial=LEAST_PEAK) / LEVELS
    out[:] = np.rint(values / steps) @ layer.weights.T * steps * layer.scales + layer.biases


def lstm(layer: DenseLayer, given: Floats, lengths: Integers, backwards: bool, out: Floats) -> None:
    """`given` is what the inputs bring to the gates, and `layer` what the last state does.

    The rows are those of several sentences, whose `lengths` stand in one row. Each sentence starts from a zero state.
    The gates are in the order entry, forget, exit; then comes the fresh value.
    """
    size = out.shape[1]
    halves = np.repeat(np.array([0.5, 0.5, 0.5, 1], np.float32), size)  # a sigmoid is (1 + tanh(x / 2)) / 2
    given, scales, shifts = (given + layer.biases) * halves, layer.scales * halves / LEVELS, 1 - halves
    for start, end in pairwise([0, *lengths.cumsum()]):
        state = cell = np.zeros(size, np.float32)
        for row in range(start, end)[:: -1 if backwards else 1]:
            gates = np.tanh(layer.weights.dot(np.rint(state * LEVELS)) * scales + given[row]) * halves + shifts
            cell = gates[size : 2 * size] * cell + gates[:size] * gates[3 * size :]
            state = out[row] = gates[2 * size : 3 * size] * np.tanh(cell)


def normalise(values: Floats, out: Floats) -> None:
    centred = values - values.mean(1, keepdims=True)
    out[:] = centred / np.sqrt((centred * centred).mean(1, keepdims=True) + EPSILON)


def add(one: Floats, other: Floats, out: Floats) -> None:
    np.add(one, other, out=out)


def gate(values: Floats, out: Floats) -> None:
    """The second half of each row, times the SiLU of the first."""
    half_gate = 0.5 * values[:, : out.shape[1]]
    out[:] = (half_gate + half_gate * np.tanh(half_gate)) * values[:, out.shape[1] :]


def rectify(values: Floats, start: int, leak: float, out: Floats) -> None:
    """The columns from `start` on, with each negative value times `leak`."""
    columns = values[:, start : start + out.shape[1]]
    np.maximum(columns, leak * columns, out=out)


def product(left: Floats, right: Floats, out: Floats) -> None:
    """Each row of `left` times each row of `right`.

    The operator @ would hand a long sentence to the BLAS library, whose threads then keep another core spinning.
    """
    np.einsum("ik,jk->ij", left, right, out=out)
