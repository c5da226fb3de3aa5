"""Makes vectors from the table of features, and reads the network's scores. Where it is built, native/ does the same.

A sentence is small, so each call to numpy costs more than its arithmetic. Each function here stands for several such
calls. A table of link scores has a row for each word, and a column for the root, then one for each word.
"""

from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

from transducer.ranking.kernel import Floats, Integers, product
from transducer.ranking.projective import best_tree as best_tree

NEGLIGIBLE: Final = 15.0
"""A supertag that is so many nats behind the best adds nothing to its category."""

Filler = int | bytes
"""The vector of a word: the number of a common form, whose features are listed, or the vector's own floats."""


class Table(NamedTuple):
    values: NDArray[np.int8]
    scales: Floats  # of its rows, as one column
    filler_rows: Integers  # for each common form, the rows that add up to its vector


class Labeller(NamedTuple):
    distances: Floats  # a row for each class of distance
    weights: Floats  # a row for each label
    biases: Floats  # as one row
    classes: bytes  # for `distance_class`


def prepare_table(values: NDArray[np.int8], scales: Floats, filler_rows: Integers) -> Table:
    return Table(values, scales, filler_rows)


def sum_rows(table: Table, rows: tuple[int, ...], weights: tuple[float, ...]) -> bytes:
    """The weighted sum of some rows, as a filler."""
    factors = table.scales[list(rows)] * np.array(weights, np.float32)[:, None]
    total: Floats = (table.values[list(rows)] * factors).sum(0)
    return total.tobytes()


def embed(table: Table, fillers: tuple[Filler, ...], out: Floats) -> None:
    common = [at for at, filler in enumerate(fillers) if isinstance(filler, int)]
    rows = table.filler_rows[np.array([fillers[at] for at in common], np.intp)]
    out[common] = (table.values[rows] * table.scales[rows]).sum(1)
    for at, filler in enumerate(fillers):
        if isinstance(filler, bytes):
            out[at] = np.frombuffer(filler, np.float32)


def fits(table: Table, fillers: tuple[Filler, ...], queries: Floats, row: int) -> list[float]:
    """The product of each filler with one query."""
    vectors = np.empty((len(fillers), queries.shape[1]), np.float32)
    embed(table, fillers, vectors)
    products: list[float] = np.vecdot(vectors, queries[row]).tolist()
    return products


def peaks(scores: Floats, offsets: Floats) -> list[float]:
    """The greatest score of each row, once the one row of `offsets` is added."""
    found: list[float] = (scores + offsets).max(1, initial=-np.inf).tolist()
    return found


def category_shares(scores: Floats, owners: Integers, out: Floats) -> None:
    """Each category's probability as a share of the greatest. `owners` has those of each supertag, padded with -1."""
    behind = scores - scores.max(1, keepdims=True)
    tags, places = (owners >= 0).nonzero()
    for chances, shares in zip(np.where(behind > -NEGLIGIBLE, np.exp(behind), 0), out, strict=True):
        shares[:] = np.bincount(owners[tags, places], chances[tags], len(shares))
    out /= out.max(1, keepdims=True)


def distance_class(classes: bytes, words: NDArray[np.intp], columns: NDArray[np.intp]) -> NDArray[np.uint8]:
    """`classes` has that of each distance, from far on the left to as far on the right, then the root's."""
    last = len(classes) - 2
    places = np.where(columns, np.clip(columns - 1 - words + last // 2, 0, last), last + 1)
    return np.frombuffer(classes, np.uint8)[places]


def link_scores(links: Floats, distances: Floats, classes: bytes, out: Floats) -> None:
    """Add to each link what its dependent thinks of its length. No word may govern itself."""
    words, columns = np.arange(len(links))[:, None], np.arange(links.shape[1])
    out[:] = np.where(columns == words + 1, -np.inf, links + distances[words, distance_class(classes, words, columns)])


def rivals(scores: Floats, chosen: tuple[int, ...], reach: float) -> list[tuple[int, int, float]]:
    """The row and column of each other link that is within reach of the chosen one, and how far behind it is."""
    behind = scores[np.arange(len(scores)), list(chosen)].astype(np.float64)[:, None] - scores
    places = np.argwhere(behind <= reach).tolist()
    return [(word, column, float(behind[word, column])) for word, column in places if column != chosen[word]]


def label_regrets(
    labeller: Labeller, below: Floats, above: Floats, words: tuple[int, ...], columns: tuple[int, ...], out: Floats
) -> None:
    """The regret of each label, for some links. `below` has the roles of dependents, and `above` those of governors."""
    dependents, governors = np.array(words, np.intp), np.array(columns, np.intp)
    distances = labeller.distances[distance_class(labeller.classes, dependents, governors)]
    product(np.maximum(below[dependents] + above[governors] + distances, 0), labeller.weights, out)
    out += labeller.biases
    out[:] = out.max(1, keepdims=True) - out
