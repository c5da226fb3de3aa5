"""Runs the network on some sentences. training/ranker/network.py tells its design, and this follows it line by line.

The sentences stand one after another in the rows of each matrix. Every row is computed by itself, and each LSTM starts
anew at each sentence, so the result for a sentence does not depend on the others.
"""

from collections.abc import Mapping
from itertools import accumulate
from typing import Any, Final, NamedTuple

import numpy as np

from transducer.ranking.arithmetic import kernel, matrix
from transducer.ranking.kernel import Floats, Integers

LEAK: Final = 0.1

Arrays = Mapping[str, Any]


class States(NamedTuple):
    """What the reader makes of a sentence, a row for each word and for the edge before and after."""

    words: Floats
    ahead: Floats
    behind: Floats

    def part(self, start: int, end: int) -> "States":
        return States(self.words[start:end], self.ahead[start:end], self.behind[start:end])


class Outputs(NamedTuple):
    """What the network says of a sentence, a row for each word. Governors have one more row first, for the root."""

    queries: Floats
    tagged: Floats  # for `Network.supertags`, whose results are too large to keep
    links: Floats
    distances: Floats
    dependents: Floats
    governors: Floats


class Dense:
    def __init__(self, arrays: Arrays, name: str) -> None:
        weights = arrays[f"{name}.weights"]
        self.size: int = weights.shape[0]
        self.inputs: int = weights.shape[1]
        self.layer = kernel.prepare(weights, arrays[f"{name}.terms"])

    def run(self, values: Floats) -> Floats:
        out = matrix(len(values), self.size)
        kernel.dense(self.layer, values, out)
        return out


class Lstm:
    def __init__(self, arrays: Arrays, name: str, direction: int) -> None:
        self._input = Dense(arrays, f"{name}{direction}.input")
        self._state = Dense(arrays, f"{name}{direction}.state")
        self._backwards = bool(direction)

    def run(self, values: Floats, lengths: Integers) -> Floats:
        out = matrix(len(values), self._state.inputs)
        kernel.lstm(self._state.layer, self._input.run(values), lengths, self._backwards, out)
        return out


class GapHead:
    def __init__(self, arrays: Arrays) -> None:
        self._left, self._right, self._fill = [Dense(arrays, f"gaps.{name}") for name in ("left", "right", "fill")]
        self.size = self._fill.size

    def sides(self, ahead: Floats, behind: Floats) -> tuple[Floats, Floats]:
        """A gap is the sum of a row of each."""
        return self._left.run(_normalised(ahead)), self._right.run(_normalised(behind))

    def scores(self, gaps: Floats) -> Floats:
        return self._fill.run(_gated(gaps))


class Network:
    def __init__(self, arrays: Arrays) -> None:
        self._lower, self._upper, self._both = [
            [Lstm(arrays, name, direction) for direction in (0, 1)] for name in ("lower", "upper", "both")
        ]
        self._gap, self._query, self._merge, self._roles, self._supertag, self._seek = [
            Dense(arrays, name) for name in ("gap", "query", "merge", "roles", "supertag", "seek")
        ]
        self._query_scale = np.float32(self._query.size**-0.5)
        self.head = GapHead(arrays) if "gaps.fill.weights" in arrays else None

    def run(self, vectors: Floats) -> Outputs:
        return self.parse(self.read(vectors), [len(vectors)])[0]

    def read(self, vectors: Floats, lengths: list[int] | None = None) -> States:
        """Read the vectors of a sentence's words, with that of the edge before and after; or of several sentences."""
        words, sizes = _normalised(vectors), np.array([lengths or [len(vectors)]], np.int32)
        return States(words, self._stack(0, words, sizes), self._stack(1, words, sizes))

    def queries(self, ahead: Floats, behind: Floats) -> Floats:
        """For each pair of states, the query of the gap between them. Its product with a vector is that word's fit."""
        queries = self._unscaled_queries(ahead, behind)
        queries *= self._query_scale
        return queries

    def parse(self, states: States, lengths: list[int]) -> list[Outputs]:
        """The outputs for each sentence. Its length counts its two edges."""
        words, ahead, behind = states
        sizes, ends = np.array([lengths], np.int32), list(accumulate(lengths))
        queries = self._unscaled_queries(ahead[:-2], behind[2:])  # The first row has none, so row r has query r - 1.
        padded = np.zeros(words.shape, np.float32)
        kernel.normalise(queries, padded[1:-1])
        for end in ends[:-1]:
            padded[end - 1 : end + 1] = 0
        merged = _normalised(self._merge.run(np.concatenate([words, ahead, behind, padded], 1)))
        roles = self._roles.run(np.concatenate([lstm.run(merged, sizes) for lstm in self._both], 1))
        width = self._seek.inputs
        tagged, seeking, offered = [_columns(roles, part * width, width, LEAK) for part in (0, 1, 2)]
        dependents, governors = [_columns(roles, part * width, width) for part in (3, 4)]
        seeks = self._seek.run(seeking)
        sought, distances = _columns(seeks, 0, width), _columns(seeks, width, self._seek.size - width)
        queries *= self._query_scale
        outputs = []
        for length, end in zip(lengths, ends, strict=True):
            own, rooted = slice(end - length + 1, end - 1), slice(end - length, end - 1)
            links = matrix(length - 2, length - 1)
            kernel.product(sought[own], offered[rooted], links)
            own_queries = queries[end - length : end - 2]
            outputs.append(Outputs(own_queries, tagged[own], links, distances[own], dependents[own], governors[rooted]))
        return outputs

    def supertags(self, outputs: Outputs) -> Floats:
        """The score of each supertag for each word, before the softmax."""
        return self._supertag.run(outputs.tagged)

    def _unscaled_queries(self, ahead: Floats, behind: Floats) -> Floats:
        return self._query.run(_gated(self._gap.run(_normalised(np.concatenate([ahead, behind], 1)))))

    def _stack(self, direction: int, words: Floats, lengths: Integers) -> Floats:
        lower = self._lower[direction].run(words, lengths)
        upper = self._upper[direction].run(lower, lengths)
        kernel.add(lower, upper, upper)
        return upper


def _gated(values: Floats) -> Floats:
    out = matrix(len(values), values.shape[1] // 2)
    kernel.gate(values, out)
    return out


def _normalised(values: Floats) -> Floats:
    out = matrix(len(values), values.shape[1])
    kernel.normalise(values, out)
    return out


def _columns(values: Floats, start: int, count: int, leak: float = 1.0) -> Floats:
    out = matrix(len(values), count)
    kernel.rectify(values, start, leak, out)
    return out
