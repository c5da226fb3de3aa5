"""The trained model as it lies in lexicon/ranker/.

ranker.json       format version, link labels, supertags, the common words that the gap head can name
network.npz       the weights of each layer
features.marisa   feature names; a name's number in the trie is its row in the table
fillers.marisa    common forms, whose features are worked out beforehand: a word has many candidates to look up
*.npy             the fields of Tables, memory-mapped
"""

import json
from pathlib import Path
from typing import Final, NamedTuple

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from transducer.errors import GreffeError
from transducer.ranking.arithmetic import kernel, product
from transducer.ranking.features import DISTANCE_CLASSES, FIRST_COMMON
from transducer.ranking.kernel import Floats
from transducer.ranking.network import Network

VERSION: Final = 3
OLDEST: Final = 2
"""A model of version 2 has no gap head."""
FOLDER: Final = "ranker"
MANIFEST: Final = "ranker.json"
NETWORK: Final = "network.npz"
FEATURES: Final = "features.marisa"
FILLERS: Final = "fillers.marisa"


class Tables(NamedTuple):
    table: NDArray[np.int8]  # the vector of each feature, then of each filler's signature, then a row of zeros
    scales: Floats  # of its rows
    filler_rows: NDArray[np.int32]  # of each filler's named features and signature
    filler_priors: Floats
    label_distance: Floats
    label_weight: Floats
    label_bias: Floats


class Model:
    def __init__(self, folder: Path) -> None:
        try:
            manifest = json.loads((folder / MANIFEST).read_bytes())
            if manifest["version"] not in range(OLDEST, VERSION + 1):
                read = f"{OLDEST} to {VERSION}"
                raise ValueError(f"its format is version {manifest['version']}, and this Greffe reads {read}")
            self.labels: tuple[str, ...] = tuple(manifest["labels"])
            self.supertags: list[str] = manifest["supertags"]
            self.common: list[str] = manifest.get("common", [])
            self.columns = {form: column for column, form in enumerate(self.common, FIRST_COMMON)}
            self.categories, self.membership = _categories(self.supertags)
            self._features = marisa_trie.Trie().frombytes((folder / FEATURES).read_bytes())
            self._fillers = marisa_trie.Trie().frombytes((folder / FILLERS).read_bytes())
            tables = Tables(*[np.asarray(np.load(folder / f"{name}.npy", mmap_mode="r")) for name in Tables._fields])
            self._tables = tables
            with (folder / NETWORK).open("rb") as file, np.load(file) as arrays:
                self.network = Network(arrays)
            self._check_sizes()
            self._label_weights = np.ascontiguousarray(tables.label_weight.T)
        except Exception as error:  # the readers of these formats raise all kinds
            raise GreffeError(f"{folder}: the ranker cannot be loaded: {error}") from error

    def _check_sizes(self) -> None:
        """Files of different trainings must be refused now, or they would fail in the middle of some sentence."""
        tables, head = self._tables, self.network.head
        rows, width = tables.table.shape
        outputs = self.network.run(np.zeros((3, width), np.float32))  # This raises unless the layers fit together.
        hidden, fillers, labels = outputs.dependents.shape[1], len(self._fillers), len(self.labels)
        wanted = {
            "table": ("int8", (max(rows, len(self._features) + 1), outputs.queries.shape[1])),
            "scales": ("float32", (rows,)),
            "filler_rows": ("int32", (fillers, tables.filler_rows.shape[-1])),
            "filler_priors": ("float32", (fillers,)),
            "label_distance": ("float32", (DISTANCE_CLASSES, hidden)),
            "label_weight": ("float32", (hidden, labels)),
            "label_bias": ("float32", (labels,)),
        }
        misfits = [f"{it}.npy" for it, array in tables._asdict().items() if (array.dtype, array.shape) != wanted[it]]
        if tables.filler_rows.size and not -rows <= tables.filler_rows.min() <= tables.filler_rows.max() < rows:
            misfits.append("filler_rows.npy")
        if (outputs.supertags.shape[1], outputs.distances.shape[1]) != (len(self.supertags), DISTANCE_CLASSES):
            misfits.append(MANIFEST)
        if head is not None and head.size != FIRST_COMMON + len(self.common):
            misfits.append(MANIFEST)
        if misfits:
            raise ValueError(f"its files come from different trainings: {misfits[0]} does not fit the others")

    def rows(self, names: list[str]) -> list[int]:
        """The rows of these features. One that training never met gets the last row, which is zero."""
        find, last = self._features.get, len(self._tables.table) - 1
        return [find(name, last) for name in names]

    def vector(self, rows: list[int], weights: list[float] | None = None) -> Floats:
        """The weighted sum of the vectors in some rows."""
        index = np.array(rows, np.intp)
        factors = self._tables.scales.take(index)
        if weights:
            factors *= np.array(weights, np.float32)
        total: Floats = factors.dot(self._tables.table.take(index, 0))
        return total

    def vectors(self, rows: list[list[int]] | NDArray[np.int32]) -> Floats:
        """The sum of the vectors in each list of rows."""
        table = self._tables.table
        totals = np.empty((len(rows), table.shape[1]), np.float32)
        kernel.sum_rows(table, self._tables.scales[:, None], np.asarray(rows, np.int32), totals)
        return totals

    def fillers(self, forms: list[str]) -> tuple[Floats, list[float]] | None:
        """The vectors and the priors of some forms; None unless they are all common ones."""
        find = self._fillers.get
        numbers = [find(form) for form in forms]
        if None in numbers:
            return None
        tables, index = self._tables, np.array(numbers)
        rows = tables.filler_rows.take(index, 0) % len(tables.table)  # The file gives the row of zeros as -1.
        return self.vectors(rows), tables.filler_priors.take(index).tolist()

    def is_filler(self, form: str) -> bool:
        return form in self._fillers

    def label_scores(self, roles: Floats, distances: list[int]) -> Floats:
        """The scores of all labels for some links, each given as the sum of its dependent's and governor's rows."""
        tables = self._tables
        hidden = np.maximum(roles + tables.label_distance.take(distances, 0), 0)
        scores: Floats = product(hidden, self._label_weights) + tables.label_bias
        return scores


def _categories(supertags: list[str]) -> tuple[list[str], Floats]:
    """The categories, and for each of them a row with a 1 for each supertag that may be of it."""
    owners = [supertag.split()[0].split("|") for supertag in supertags]
    categories = sorted({name for owner in owners for name in owner})
    places = [(categories.index(name), column) for column, owner in enumerate(owners) for name in owner]
    membership = np.zeros((len(categories), len(owners)), np.float32)
    membership[tuple(zip(*places, strict=True))] = 1
    return categories, membership
