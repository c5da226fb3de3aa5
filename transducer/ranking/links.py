"""The ranker's view of a sentence's links: which governors each word may have, and under which labels."""

from array import array
from collections.abc import Sequence
from functools import lru_cache
from typing import Final

import numpy as np
from numpy.typing import NDArray

from transducer.ranking.arithmetic import best_tree
from transducer.ranking.features import DISTANCE_CLASSES, distance_classes
from transducer.ranking.kernel import Floats
from transducer.ranking.model import Model
from transducer.ranking.network import Outputs
from transducer.ranking.projective import is_projective_tree

DETOUR_COST: Final = 0.5
"""What a link costs, beyond its regret, for not being in the best projective tree."""
NO_LIMIT: Final = 1e9

Links = list[dict[int, tuple[float, Sequence[float]]]]
"""For each word, its possible governors (-1: the root), each with the regret of that link and those of its labels."""


class Linker:
    """Its tables have a row for each word, and a column for the root, then one for each word."""

    def __init__(self, model: Model, outputs: Outputs) -> None:
        self._model = model
        self._outputs = outputs
        self._distances, places, barred = _layout(len(outputs.links))
        self._scores: Floats = outputs.links + outputs.distances.take(places) + barred
        self._favourites: list[int] = self._scores.argmax(1).tolist()
        self._rows: list[list[float]] = self._scores.tolist()
        self._guide: list[int] = []

    def links(self, limit: float, projective: bool) -> Links:
        best, detour = (self._best_tree(), DETOUR_COST) if projective else (self._favourites, 0.0)
        limit = min(limit, NO_LIMIT)
        dependents: list[int] = []
        governors: list[int] = []
        regrets: list[float] = []
        for dependent, row in enumerate(self._rows):
            chosen = best[dependent]
            top = row[chosen]
            floor = top + detour - limit
            for governor, score in enumerate(row):
                if score >= floor or governor == chosen:
                    dependents.append(dependent)
                    governors.append(governor)
                    regrets.append(0.0 if governor == chosen else max(top - score, 0.0) + detour)
        links: Links = [{} for _ in self._rows]
        for k, labels in enumerate(self._label_regrets(dependents, governors)):
            links[dependents[k]][governors[k] - 1] = (regrets[k], labels)
        return links

    def _best_tree(self) -> list[int]:
        if not self._guide:
            self._guide = self._favourites if is_projective_tree(self._favourites) else best_tree(-self._scores)
        return self._guide

    def _label_regrets(self, dependents: list[int], governors: list[int]) -> list[Sequence[float]]:
        """Each link's regrets stay packed in an array, since few of them are ever read."""
        distances = [self._distances[dependent][governors[k]] for k, dependent in enumerate(dependents)]
        roles = self._outputs.dependents.take(dependents, 0) + self._outputs.governors.take(governors, 0)
        scores = self._model.label_scores(roles, distances)
        regrets, count = array("f", (np.maximum.reduce(scores, 1, keepdims=True) - scores).tobytes()), scores.shape[1]
        return [regrets[start : start + count] for start in range(0, len(regrets), count)]


@lru_cache(32)
def _layout(length: int) -> tuple[list[bytes], NDArray[np.int64], Floats]:
    """The class of each link's distance, where the network puts its score, and what bars a word from itself."""
    classes = distance_classes(length)
    barred = np.where(np.eye(length, length + 1, 1, bool), np.float32(-np.inf), np.float32(0))
    places = classes + DISTANCE_CLASSES * np.arange(length)[:, None]
    return [row.tobytes() for row in classes.astype(np.uint8)], places, barred
