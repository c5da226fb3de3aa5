"""The trained model as it lies in lexicon/ranker/.

ranker.json       format version, link labels, supertags
features.marisa   feature names; a name's number in the trie is its row in the table
fillers.npz       the rows of the features of common forms
weights.npz       the table of feature vectors (int8, a scale a row) and the label scorer
network.onnx      from word vectors to queries, supertag scores and link scores (int8)
"""

import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import marisa_trie
import numpy as np
from numpy.typing import ArrayLike, NDArray

from transducer.errors import GreffeError
from transducer.ranking.fillers import Fillers, Floats

VERSION = 1
FOLDER = "ranker"
MANIFEST = "ranker.json"
FEATURES = "features.marisa"
FILLERS = "fillers.npz"
WEIGHTS = "weights.npz"
NETWORK = "network.onnx"


class Outputs(NamedTuple):
    """What the network says of a sentence, a row for each word. Governors have one more row first, for the root."""

    queries: Floats
    supertags: Floats  # probabilities
    links: Floats
    distances: Floats
    dependents: Floats
    governors: Floats


class Model:
    def __init__(self, folder: Path, threads: int = 1) -> None:
        os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")  # Greffe is offline, and the library reads this on import
        import onnxruntime

        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = threads
        options.inter_op_num_threads = 1
        options.log_severity_level = 4
        try:
            manifest = json.loads((folder / MANIFEST).read_bytes())
            if manifest["version"] != VERSION:
                raise ValueError(
                    f"its format is version {manifest['version']}, and this Greffe reads version {VERSION}"
                )
            self.labels: tuple[str, ...] = tuple(manifest["labels"])
            self.supertags: tuple[str, ...] = tuple(manifest["supertags"])
            self._features = marisa_trie.Trie().frombytes((folder / FEATURES).read_bytes())
            self.fillers = Fillers(folder / FILLERS)
            with np.load(folder / WEIGHTS) as weights:
                self._table, self._scales = weights["table"], weights["scales"]
                self._label = weights["label_distance"], weights["label_weight"], weights["label_bias"]
            if len(self._table) != len(self._features) + 1:
                raise ValueError(f"{FEATURES} and {WEIGHTS} come from different trainings")
            self._session = onnxruntime.InferenceSession(
                (folder / NETWORK).read_bytes(), options, providers=["CPUExecutionProvider"]
            )
        except Exception as error:  # onnxruntime's errors have no narrower base
            raise GreffeError(f"{folder}: the ranker cannot be loaded: {error}") from error
        owners = [supertag.split()[0].split("|") for supertag in self.supertags]
        columns = {category: k for k, category in enumerate(sorted({name for owner in owners for name in owner}))}
        self.categories = np.array(list(columns), object)
        self.membership: Floats = np.zeros((len(owners), len(columns)), np.float32)
        for row, owner in enumerate(owners):
            for category in owner:
                self.membership[row, columns[category]] = 1

    def rows(self, names: Iterable[str]) -> list[int]:
        """The rows of these features. One that training never met gets the last row, which is zero."""
        find = self._features.get
        return [find(name, -1) for name in names]

    def vectors(self, rows: ArrayLike, weights: Floats | float = 1.0) -> Floats:
        """The sum of the vectors in each list of rows."""
        index = np.asarray(rows, np.intp)
        factors = (self._scales.take(index) * weights)[..., None, :]
        totals: Floats = (factors @ self._table.take(index, 0).astype(np.float32))[..., 0, :]
        return totals

    def run(self, vectors: Floats) -> Outputs:
        """Read the vectors of a sentence's words, with that of the edge before and after."""
        return Outputs(*self._session.run(None, {"words": vectors}))

    def label_scores(self, roles: Floats, distances: NDArray[np.int64]) -> Floats:
        """The scores of all labels for some links, each given as the sum of its dependent's and governor's rows."""
        by_distance, weight, bias = self._label
        scores: Floats = np.maximum(roles + by_distance[distances], 0) @ weight + bias
        return scores
