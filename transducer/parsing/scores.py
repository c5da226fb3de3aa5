"""What the interpreter asks of whoever orders the forests. All answers are costs, in nats."""

from collections.abc import Mapping, Sequence
from math import inf

from transducer.language.syntax_rules import SyntaxRule
from transducer.parsing.tree import Tree

ROOT = -1
MAX_LABEL_COST = 5.0
UNRANKED_LABEL_COST = 2.0
STRANDED_COST = 8.0

Links = Sequence[Mapping[int, tuple[float, Sequence[float]]]]


class Scores:
    """Without a ranker: the priors of the rules, and a small charge for each tree left waiting."""

    WAITING_COST = 0.7

    def closing(self, dependent: Tree, governor: Tree) -> float:
        """A forecast of what it costs others that this tree is attached now; infinite if it must not be."""
        return 0.0

    def link(self, rule: SyntaxRule, labels: tuple[str, ...], dependent: int, governor: int) -> tuple[float, str]:
        """The cost of a link, infinite if it is pruned, and the best of the labels that the rule offers."""
        return -rule.prior - rule.prior_per_word * (abs(dependent - governor) - 1), labels[0]

    def waiting(self, tree: Tree) -> float:
        """A forecast of what it costs to leave this tree on the stack and read on."""
        return self.WAITING_COST

    def ignoring(self, dependent: Tree, governor: Tree) -> float:
        """A forecast of what it costs that the governor reads on without taking this left neighbour."""
        return 0.0

    def root(self, tree: Tree) -> float:
        return 0.0


class RankedScores(Scores):
    """Each word is charged its best link up front, so a link costs only its regret, and links past a limit are pruned.

    The forecasts use the ranker's view of the words still to come, which leaves the beam few forests to keep.
    """

    def __init__(self, links: Links, columns: Mapping[str, Sequence[int]], limit: float) -> None:
        """`columns` tells, for a label of the grammar, which of the ranker's labels stand for it."""
        self._links = links
        self._columns = columns
        self._stranded = limit + STRANDED_COST
        self._suitors: list[list[tuple[int, float]]] = [[] for _ in links]
        """For each governor, its possible dependents on the right and their regrets."""
        self._attached: list[list[tuple[int, float]]] = [[] for _ in links]
        """For each governor, the words that like it best, and what their second choice would cost."""
        self._second: list[float] = []
        for dependent, governors in enumerate(links):
            regrets = sorted([(regret, governor) for governor, (regret, _) in governors.items()])
            self._second.append(regrets[1][0] if len(regrets) > 1 else inf)
            if regrets[0][1] != ROOT:
                self._attached[regrets[0][1]].append((dependent, self._second[-1]))
            for regret, governor in regrets:
                if ROOT < governor < dependent:
                    self._suitors[governor].append((dependent, regret))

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
            columns = self._columns[label]
            cost = min([label_regrets[column] for column in columns]) if columns else UNRANKED_LABEL_COST
            if cost < best:
                best, best_label = cost, label
        return regret + best, best_label

    def waiting(self, tree: Tree) -> float:
        index, start, end = tree.reading.index, tree.start, tree.end
        on_the_left = cost = growing = self._stranded
        for governor, (regret, _) in self._links[index].items():
            if governor >= end:
                cost = min(cost, regret)
            elif governor < start:
                on_the_left = min(on_the_left, regret)
        for word, regret in self._suitors[index]:
            if word >= end:
                growing = min(growing, regret)
        if end == len(self._links) and start == 0:
            return on_the_left
        return min(cost, on_the_left + growing)

    def ignoring(self, dependent: Tree, governor: Tree) -> float:
        index = dependent.reading.index
        return min(self._second[index], self._stranded) if self._links[index][governor.reading.index][0] == 0 else 0.0

    def root(self, tree: Tree) -> float:
        return self._links[tree.reading.index].get(ROOT, (self._stranded, ()))[0]
