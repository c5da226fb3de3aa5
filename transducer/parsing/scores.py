"""What the interpreter asks of whoever orders the forests. All answers are costs, in nats."""

from collections.abc import Container, Mapping, Sequence
from functools import lru_cache
from math import inf
from typing import NamedTuple

from transducer.language.syntax_rules import SyntaxRule
from transducer.parsing.tree import Tree

ROOT = -1
MAX_LABEL_COST = 5.0
"""The most that the ranker may charge for the label of a rule that has a weight, as the last resort does."""
UNRANKED_LABEL_COST = 2.0
STRANDED_COST = 8.0

Links = Sequence[Mapping[int, tuple[float, Sequence[float]]]]
Stage = tuple[int, int, int]
"""Where a tree starts, its root, and where it ends."""
Rules = tuple[SyntaxRule, ...]
Offer = tuple[float, int, str, Rules]
"""The cost of a link, a rank that settles ties, its label, and the rules that may build it."""


class Scores:
    """Without a ranker: the priors of the rules, and for each tree left waiting a guess at the bonus of its link."""

    FORESEES = False
    """Whether the forecasts know the words to come."""
    LAST_CHANCE = inf
    """How many times wider the margin is for the last word."""
    WAITING_COST = -0.5
    DELAY_COST = 0.2

    course: Container[Stage] = ()
    """The stages on the way to the likeliest tree. The beam never prunes them, so it has no dead end to back out of."""

    def closing(self, dependent: Tree, governor: Tree) -> float:
        """A forecast of what it costs others that this tree is attached now; infinite if it must not be."""
        return 0.0

    def link(self, rule: SyntaxRule, labels: tuple[str, ...], dependent: int, governor: int) -> tuple[float, str]:
        """The cost of a link, infinite if it is pruned, and the best of the labels that the rule offers."""
        return _prior_cost(rule, abs(dependent - governor)), labels[0]

    def offers(self, rules: Rules, dependent: int, governor: int) -> Sequence[Offer]:
        """The ways in which these rules could link two words, cheapest first, their weights deducted."""
        return _by_prior(rules, abs(dependent - governor))

    def waiting(self, tree: Tree, offered: float) -> float:
        """A forecast of what it costs to leave this tree on the stack and read on.

        `offered` is the cost of its cheapest link to a governor on its left, which it can still take once it has grown.
        """
        return min(offered + self.DELAY_COST, self.WAITING_COST)

    def ignoring(self, dependent: Tree, governor: Tree) -> float:
        """A forecast of what it costs that the governor reads on without taking this left neighbour."""
        return 0.0

    def root(self, tree: Tree) -> float:
        return 0.0


def _prior_cost(rule: SyntaxRule, distance: int) -> float:
    return -rule.prior - rule.prior_per_word * (distance - 1)


@lru_cache(4096)
def _by_prior(rules: Rules, distance: int) -> list[Offer]:
    return sorted((_prior_cost(it, distance) - it.weight, n, it.labels[0], (it,)) for n, it in enumerate(rules))


class _Choice(NamedTuple):
    column: int | None
    weight: float
    rank: int
    label: str
    rules: Rules


class LabelTable:
    """Where a ranker scores the labels of a grammar: under their own name, or else any with the same universal part."""

    def __init__(self, ranked: Sequence[str]) -> None:
        self._ranked = list(ranked)
        self.columns = lru_cache(1024)(self._columns)
        self.choices = lru_cache(4096)(self._choices)

    def _columns(self, label: str) -> list[int]:
        if label in self._ranked:
            return [self._ranked.index(label)]
        return [n for n, other in enumerate(self._ranked) if other.partition(":")[0] == label.partition(":")[0]]

    def _choices(self, rules: Rules) -> list[_Choice]:
        """Rules of one label and weight are all the same to the ranker, so their priors order them."""
        groups: dict[tuple[str, float], list[SyntaxRule]] = {}
        for rule in sorted(rules, key=lambda it: -it.prior):
            for label in rule.labels:
                groups.setdefault((label, rule.weight), []).append(rule)
        choices: list[_Choice] = []
        for (label, weight), group in groups.items():
            columns: list[int | None] = [*self.columns(label)]
            choices += [_Choice(it, weight, len(choices), label, tuple(group)) for it in columns or [None]]
        return choices


class RankedScores(Scores):
    """Each word is charged its best link up front, so a link costs only its regret, and links past a limit are pruned.

    The forecasts use the ranker's view of the words still to come, which leaves the beam few forests to keep.
    """

    FORESEES = True
    LAST_CHANCE = 3.0

    def __init__(self, links: Links, table: LabelTable, limit: float) -> None:
        self._links = links
        self._table = table
        self._stranded = limit + STRANDED_COST
        self._suitors: list[list[tuple[int, float]]] = [[] for _ in range(len(links) + 1)]
        """For each governor, its possible dependents on the right and their regrets."""
        self._attached: list[list[tuple[int, float]]] = [[] for _ in range(len(links) + 1)]
        """For each governor, the words that like it best, and what their second choice would cost."""
        self._second: list[float] = []
        favourites = []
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
        regret, label_regrets = self._links[dependent].get(governor, (inf, ()))
        best, best_label = MAX_LABEL_COST, labels[0]
        for label in labels if label_regrets else ():
            cost = min((label_regrets[it] for it in self._table.columns(label)), default=UNRANKED_LABEL_COST)
            if cost < best:
                best, best_label = cost, label
        return regret + best, best_label

    def offers(self, rules: Rules, dependent: int, governor: int) -> Sequence[Offer]:
        regret, regrets = self._links[dependent][governor]
        offers = []
        for column, weight, rank, label, group in self._table.choices(rules):
            cost = UNRANKED_LABEL_COST if column is None else regrets[column]
            if weight and cost > MAX_LABEL_COST:
                cost = MAX_LABEL_COST
            offers.append((regret - weight + cost, rank, label, group))
        offers.sort()
        return offers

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
        return self._links[tree.reading.index].get(ROOT, (self._stranded, ()))[0]


def _stages(governors: list[int]) -> set[Stage]:
    """All that is built on the way to a projective tree, each word taking its left dependents first."""
    starts, ends = list(range(len(governors))), list(range(1, len(governors) + 1))
    stages = set(zip(starts, starts, ends, strict=True))
    for word, governor in enumerate(governors):
        if governor > word:
            stages.add((starts[word], governor, governor + 1))
            starts[governor] = min(starts[governor], starts[word])
    for word, governor in reversed(list(enumerate(governors))):
        if ROOT < governor < word:
            stages.add((starts[governor], governor, ends[word]))
            ends[governor] = max(ends[governor], ends[word])
    return stages
