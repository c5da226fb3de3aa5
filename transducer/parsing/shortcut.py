"""Builds the ranker's favourite tree straight away, where no search could find a cheaper one.

In most sentences the rules allow each of its links, and nearly always under the likeliest label. Any other tree has to
pay for another reading or another link, so if the labels cost less than that, the interpreter would come to this one.
"""

from functools import lru_cache
from typing import TYPE_CHECKING

from transducer.language.compiling.graph import RuleGraph, Rules
from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.language.interface import Reading
from transducer.parsing.application import attach
from transducer.parsing.ranked import LabelTable
from transducer.parsing.tree import Tree

if TYPE_CHECKING:
    from transducer.ranking.links import Favourite


class Shortcut:
    def __init__(self, graph: RuleGraph, labels: LabelTable) -> None:
        self._graph = graph
        self._labels = labels
        self._free = lru_cache(4096)(self._find_free)

    def tree(self, readings: list[list[Reading]], favourite: "Favourite") -> Tree | None:
        """The ranker's favourite tree; None if it needs a last resort, or if only a search can prove it the best."""
        if self._graph.unary or self._graph.elaborate:
            return None
        governors = favourite.governors
        last_dependents = {governor: index for index, governor in enumerate(governors)}
        budget = favourite.least_detour  # The labels may cost this much before another tree could be cheaper.
        for own in readings:
            if len(own) > 1:
                budget = min(budget, own[1].cost)
        stack: list[Tree] = []
        for index, own in enumerate(readings):
            stack.append(Tree.leaf(own[0]))
            while len(stack) > 1:
                left, right = stack[-2].reading.index, stack[-1].reading.index
                leftward = governors[left] == right
                if not leftward and (governors[right] != left or last_dependents.get(right, 0) > index):
                    break
                if (tree := self._joined(stack[-2], stack[-1], leftward, favourite, budget)) is None:
                    return None
                budget -= tree.dependents[0 if leftward else -1].link_cost
                stack.pop()
                stack[-1] = tree
        return stack[0] if len(stack) == 1 else None

    def _joined(self, left: Tree, right: Tree, leftward: bool, favourite: "Favourite", budget: float) -> Tree | None:
        dependent = left.reading.index if leftward else right.reading.index
        free: tuple[tuple[SyntaxRule, str], ...]
        free = self._free(left.category, right.category, leftward, favourite.labels[dependent])
        for rule, label in free:
            if tree := attach(rule, left, right, label, 0.0):
                return tree
        rules, regrets = self._rules(left.category, right.category, leftward), favourite.label_regrets[dependent]
        for cost, _, label, group in self._labels.offers(rules, 0.0, regrets.tolist(), budget):
            for rule in group if cost else ():
                if tree := attach(rule, left, right, label, cost):
                    return tree if rule.weight >= 0 else None
        return None

    def _rules(self, left: int, right: int, leftward: bool) -> Rules:
        junction = self._graph.junction(left, right)
        return junction.leftward if leftward else junction.rightward

    def _find_free(self, left: int, right: int, leftward: bool, column: int) -> tuple[tuple[SyntaxRule, str], ...]:
        return self._labels.free(self._rules(left, right, leftward), column)
