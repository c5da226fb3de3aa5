"""Orders the forests by the ranker's links and labels."""

from collections.abc import Sequence
from functools import lru_cache
from math import inf
from typing import TYPE_CHECKING, Final

from transducer.language.compiling.graph import Rules
from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.parsing.scores import Offer, Scores, Stage
from transducer.parsing.tree import Tree

if TYPE_CHECKING:
    from transducer.ranking.links import Links

ROOT: Final = -1
MAX_LABEL_COST: Final = 5.0
"""The most that the ranker may charge for the label of a rule that has a weight, as the last resort does."""
UNRANKED_LABEL_COST: Final = 2.0
STRANDED_COST: Final = 8.0


class _Choice:
    """Some rules that give one label, and the place of that label among the ranker's; -1 if it has none."""

    def __init__(self, column: int, weight: float, label: str, rules: Rules) -> None:
        self.column = column
        self.weight = weight
        self.label = label
        self.rules = rules


class LabelTable:
    """Where a ranker scores the labels of a grammar: under their own name, or else any with the same universal part."""

    def __init__(self, ranked: Sequence[str]) -> None:
        self._ranked = list(ranked)
        self.columns = lru_cache(1024)(self._columns)
        self._choices = lru_cache(4096)(self._find_choices)

    def offers(self, rules: Rules, regret: float, regrets: list[float], budget: float) -> list[Offer]:
        """The ways to build a link within the budget, cheapest first, given its regret and those of its labels."""
        offers: list[Offer] = []
        choices: tuple[_Choice, ...] = self._choices(rules)
        for choice in choices:
            cost = UNRANKED_LABEL_COST if choice.column < 0 else regrets[choice.column]
            if choice.weight and cost > MAX_LABEL_COST:
                cost = MAX_LABEL_COST
            cost = regret - choice.weight + cost
            if cost <= budget:
                offers.append((cost, len(offers), choice.label, choice.rules))
        offers.sort()
        return offers

    def free(self, rules: Rules, column: int) -> tuple[tuple[SyntaxRule, str], ...]:
        """The rules that cost nothing when this column has the best label, with their labels, as they are offered."""
        choices: tuple[_Choice, ...] = self._choices(rules)
        return tuple([(rule, it.label) for it in choices if it.column == column and not it.weight for rule in it.rules])

    def _columns(self, label: str) -> list[int]:
        if label in self._ranked:
            return [self._ranked.index(label)]
        return [n for n, other in enumerate(self._ranked) if other.partition(":")[0] == label.partition(":")[0]]

    def _find_choices(self, rules: Rules) -> tuple[_Choice, ...]:
        """The ranker cannot tell apart rules with the same label and weight, so they are tried by their priors."""
        groups: dict[tuple[str, float], list[SyntaxRule]] = {}
        for rule in sorted(rules, key=lambda it: -it.prior):
            for label in rule.labels:
                groups.setdefault((label, rule.weight), []).append(rule)
        return tuple(
            _Choice(column, weight, label, tuple(group))
            for (label, weight), group in groups.items()
            for column in self.columns(label) or [-1]
        )


class RankedScores(Scores):
    """Each word is charged its best link up front, so a link costs only its regret, and links past a limit are pruned.

    The forecasts use the ranker's view of the words still to come, which leaves the beam few forests to keep.
    """

    def __init__(self, links: "Links", table: LabelTable, limit: float) -> None:
        super().__init__()
        self.foresees = True
        self.last_chance = 3.0
        self._links = links
        self._table = table
        self._stranded = limit + STRANDED_COST
        self._suitors: list[list[tuple[int, float]]] = [[] for _ in range(len(links) + 1)]
        """For each governor, its possible dependents on the right and their regrets."""
        self._attached: list[list[tuple[int, float]]] = [[] for _ in range(len(links) + 1)]
        """For each governor, the words that like it best, and what their second choice would cost."""
        self._second: list[float] = []
        favourites: list[int] = []
        for dependent, governors in enumerate(links):
            favourite, least, second = ROOT, inf, inf
            for governor, (regret, _) in governors.items():
                if regret < least:
                    favourite, least, second = governor, regret, least
                elif regret < second:
                    second = regret
                if governor < dependent:
                    self._suitors[governor].append((dependent, regret))
            self._second.append(second)
            self._attached[favourite].append((dependent, second))
            favourites.append(favourite)
        self.course = _stages(favourites)

    def closing(self, dependent: Tree, governor: Tree) -> float:
        index = dependent.reading.index
        if governor.reading.index not in self._links[index]:
            return inf
        debt = 0.0
        for word, second in self._attached[index]:
            if word >= dependent.end or (word < dependent.start and second == inf):
                debt += second
        return debt

    def link(self, rule: SyntaxRule, labels: tuple[str, ...], dependent: int, governor: int) -> tuple[float, str]:
        regret, label_regrets = self._links[dependent].get(governor, (inf, []))
        best, best_label = MAX_LABEL_COST, labels[0]
        for label in labels if label_regrets else ():
            cost = min((label_regrets[it] for it in self._table.columns(label)), default=UNRANKED_LABEL_COST)
            if cost < best:
                best, best_label = cost, label
        return regret + best, best_label

    def offers(self, rules: Rules, dependent: int, governor: int, budget: float) -> list[Offer]:
        regret, regrets = self._links[dependent][governor]
        return self._table.offers(rules, regret, regrets, budget)

    def waiting(self, tree: Tree, offered: float) -> float:
        index, start, end = tree.reading.index, tree.start, tree.end
        on_the_left = cost = growing = self._stranded
        for governor, (regret, _) in self._links[index].items():
            if governor >= end:
                if regret < cost:
                    cost = regret
            elif governor < start and regret < on_the_left:
                on_the_left = regret
        if start == 0 and end == len(self._links):
            return on_the_left
        if on_the_left < cost:
            for word, regret in self._suitors[index]:
                if word >= end and regret < growing:
                    growing = regret
            return min(cost, on_the_left + growing)
        return cost

    def ignoring(self, dependent: Tree, governor: Tree) -> float:
        index = dependent.reading.index
        return min(self._second[index], self._stranded) if self._links[index][governor.reading.index][0] == 0 else 0.0

    def root(self, tree: Tree) -> float:
        return self._links[tree.reading.index].get(ROOT, (self._stranded, []))[0]


def _stages(governors: list[int]) -> set[Stage]:
    """All that is built on the way to a projective tree, each word taking its left dependents first."""
    starts, ends = list(range(len(governors))), list(range(1, len(governors) + 1))
    stages = {(word, word, word + 1) for word in starts}
    for word, governor in enumerate(governors):
        if governor > word:
            stages.add((starts[word], governor, governor + 1))
            starts[governor] = min(starts[governor], starts[word])
    for word in range(len(governors) - 1, -1, -1):
        governor = governors[word]
        if ROOT < governor < word:
            stages.add((starts[governor], governor, ends[word]))
            ends[governor] = max(ends[governor], ends[word])
    return stages
