"""The trained model as it lies in lexicon/ranker/.

ranker.json       format version, link labels, supertags, the common words that the gap head can name
network.npz       the weights of each layer
features.marisa   feature names; a name's number in the trie is its row in the table
fillers.marisa    common forms, whose features are worked out beforehand: a word has many candidates to look up
*.npy             the fields of Tables, memory-mapped
"""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Final, NamedTuple

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from transducer.errors import GreffeError
from transducer.ranking.arithmetic import matrix, readout
from transducer.ranking.features import CLASS_BY_DISTANCE, DISTANCE_CLASSES, FIRST_COMMON
from transducer.ranking.kernel import Floats, Integers
from transducer.ranking.network import Network
from transducer.ranking.readout import Filler, Labeller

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
            self.relations: dict[str, list[int]] = {}
            """For the universal part of a label, the places of the labels that have it."""
            for place, label in enumerate(self.labels):
                self.relations.setdefault(label.partition(":")[0], []).append(place)
            self.supertags: list[str] = manifest["supertags"]
            self.common: list[str] = manifest.get("common", [])
            self.columns = {form: column for column, form in enumerate(self.common, FIRST_COMMON)}
            self.categories, self.owners = _categories(self.supertags)
            self._features = marisa_trie.Trie().frombytes((folder / FEATURES).read_bytes())
            self._fillers = marisa_trie.Trie().frombytes((folder / FILLERS).read_bytes())
            tables = Tables(*[np.asarray(np.load(folder / f"{name}.npy", mmap_mode="r")) for name in Tables._fields])
            self._tables = tables
            with (folder / NETWORK).open("rb") as file, np.load(file) as arrays:
                self.network = Network(arrays)
            self._check_sizes()
            self._table = readout.prepare_table(tables.table, tables.scales[:, None], tables.filler_rows)
            weights = np.ascontiguousarray(tables.label_weight.T)
            self.labeller = Labeller(tables.label_distance, weights, tables.label_bias[None], CLASS_BY_DISTANCE)
            self._priors = tables.filler_priors.data
            self._zeros, self._width = len(tables.table) - 1, int(tables.table.shape[1])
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
        supertags = self.network.supertags(outputs).shape[1]
        if (supertags, outputs.distances.shape[1]) != (len(self.supertags), DISTANCE_CLASSES):
            misfits.append(MANIFEST)
        if head is not None and head.size != FIRST_COMMON + len(self.common):
            misfits.append(MANIFEST)
        if misfits:
            raise ValueError(f"its files come from different trainings: {misfits[0]} does not fit the others")

    def rows(self, names: list[str]) -> tuple[int, ...]:
        """The rows of these features. One that training never met gets the last row, which is zero."""
        find = self._features.get
        return tuple([find(name, self._zeros) for name in names])

    def sum_rows(self, rows: tuple[int, ...], weights: tuple[float, ...]) -> bytes:
        total: bytes = readout.sum_rows(self._table, rows, weights)
        return total

    def number(self, form: str) -> int | None:
        """The filler of a common form."""
        number: int | None = self._fillers.get(form)
        return number

    def common_among(self, forms: Iterable[str]) -> list[str]:
        return list(filter(self._fillers.__contains__, forms))

    def prior(self, number: int) -> float:
        return self._priors[number]

    def embed(self, fillers: tuple[Filler, ...]) -> Floats:
        out = matrix(len(fillers), self._width)
        readout.embed(self._table, fillers, out)
        return out

    def fits(self, fillers: tuple[Filler, ...], queries: Floats, row: int) -> list[float]:
        """How much likelier each filler is in the gap of one query than anywhere."""
        fits: list[float] = readout.fits(self._table, fillers, queries, row)
        return fits


def _categories(supertags: list[str]) -> tuple[dict[str, int], Integers]:
    """The number of each category; and for each supertag, those that it may be of, padded with -1."""
    owners = [supertag.partition(" ")[0].split("|") for supertag in supertags]
    numbers = {name: number for number, name in enumerate(sorted({name for owner in owners for name in owner}))}
    most = max([len(owner) for owner in owners])
    return numbers, np.array([[numbers[it] for it in own] + [-1] * (most - len(own)) for own in owners], np.int32)
