"""The ranker's view of a sentence's links: which governors each word may have, and under which labels."""

from math import exp, inf, log
from typing import Final

from transducer.ranking.arithmetic import matrix, readout
from transducer.ranking.kernel import Floats
from transducer.ranking.model import Model
from transducer.ranking.network import Outputs

DETOUR_COST: Final = 0.5
"""What a link costs, beyond its regret, for not being in the best projective tree."""
NO_LIMIT: Final = 1e9

Links = list[dict[int, tuple[float, list[float]]]]
"""For each word, its possible governors (-1: the root), each with the regret of that link and those of its labels."""


class Favourite:
    """The best projective tree."""

    def __init__(self, governors: list[int], label_regrets: Floats, least_detour: float) -> None:
        self.governors = governors
        self.label_regrets = label_regrets
        """A row for each word."""
        self.labels: list[int] = label_regrets.argmin(1).tolist()
        """The place of each word's likeliest label."""
        self.least_detour = least_detour
        """The regret of the cheapest link that the tree lacks, if that is within the limit."""


class Linker:
    """Its scores have a row for each word, and a column for the root, then one for each word."""

    def __init__(self, model: Model, outputs: Outputs) -> None:
        self._model = model
        self._outputs = outputs
        count = len(outputs.links)
        self._scores = matrix(count, count + 1)
        readout.link_scores(outputs.links, outputs.distances, model.labeller.classes, self._scores)
        self._favourites: list[int] = self._scores.argmax(1).tolist()
        self._guide: list[int] = []

    def favourite(self, limit: float) -> Favourite:
        best, least_detour = self._best_tree(), inf
        for _, _, behind in self._rivals(best, limit - DETOUR_COST):
            least_detour = min(least_detour, max(behind, 0.0) + DETOUR_COST)
        regrets = self._label_regrets(list(range(len(best))), best)
        return Favourite([column - 1 for column in best], regrets, least_detour)

    def links(self, limit: float, *, projective: bool = False) -> Links:
        """The links within `limit`. With `projective`, regrets are counted from the best projective tree."""
        best, detour = (self._best_tree(), DETOUR_COST) if projective else (self._favourites, 0.0)
        found = [
            (word, column, max(behind, 0.0) + detour) for word, column, behind in self._rivals(best, limit - detour)
        ]
        found += [(word, column, 0.0) for word, column in enumerate(best)]
        found.sort()
        labels: list[list[float]] = self._label_regrets([it[0] for it in found], [it[1] for it in found]).tolist()
        links: Links = [{} for _ in best]
        for k, (word, column, regret) in enumerate(found):
            links[word][column - 1] = (regret, labels[k])
        return links

    def doubt(self, word: int, governor: int, relation: str, limit: float) -> float:
        """Minus the logarithm of a link's probability, under any label of a relation. Each half is at most `limit`."""
        scores: list[float] = self._scores[word].tolist()
        top = scores[self._favourites[word]]
        if top - scores[governor + 1] > limit:
            return limit
        regrets: list[float] = self._label_regrets([word], [governor + 1])[0].tolist()
        own = sum([exp(-regrets[column]) for column in self._model.relations.get(relation, [])], 0.0)
        label_doubt = log(sum([exp(-regret) for regret in regrets], 0.0) / own) if own else 0.0
        total = sum([exp(score - top) for score in scores if top - score <= limit], 0.0)
        return top - scores[governor + 1] + log(total) + min(label_doubt, limit)

    def _best_tree(self) -> list[int]:
        if self._favourites and not self._guide:
            is_sound = is_projective_tree(self._favourites)
            self._guide = self._favourites if is_sound else readout.best_tree(-self._scores)
        return self._guide

    def _rivals(self, chosen: list[int], reach: float) -> list[tuple[int, int, float]]:
        rivals: list[tuple[int, int, float]] = readout.rivals(self._scores, tuple(chosen), min(reach, NO_LIMIT))
        return rivals

    def _label_regrets(self, words: list[int], columns: list[int]) -> Floats:
        model, outputs, out = self._model, self._outputs, matrix(len(words), len(self._model.labels))
        readout.label_regrets(model.labeller, outputs.dependents, outputs.governors, tuple(words), tuple(columns), out)
        return out


def is_projective_tree(governors: list[int]) -> bool:
    """Words are counted from 1, and 0 is the root. The tree is built as a shift-reduce parser would."""
    missing = [0] * (len(governors) + 1)
    for governor in governors:
        missing[governor] += 1
    stack: list[int] = []
    for word in range(1, len(missing)):
        while stack and governors[stack[-1] - 1] == word and not missing[stack[-1]]:
            missing[word] -= 1
            stack.pop()
        stack.append(word)
        while len(stack) > 1 and governors[stack[-1] - 1] == stack[-2] and not missing[stack[-1]]:
            stack.pop()
            missing[stack[-1]] -= 1
    return len(stack) == 1 and governors[stack[0] - 1] == 0
