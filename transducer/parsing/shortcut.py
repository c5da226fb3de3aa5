"""Builds the ranker's favourite tree straight away, where no search could find a cheaper one.

In most sentences the rules allow each of its links, and nearly always under the likeliest label. Any other tree has to
pay for another reading or another link, so if the labels cost less than that, the interpreter would come to this one.
"""

from transducer.language.compiling.graph import RuleGraph
from transducer.language.interface import Reading
from transducer.parsing.application import attach
from transducer.parsing.ranked import RankedScores
from transducer.parsing.tree import Tree


class Shortcut:
    def __init__(self, graph: RuleGraph, scores: RankedScores) -> None:
        self._graph = graph
        self._scores = scores
        self._budget = scores.least_detour
        """The labels may cost this much more before another tree could be cheaper."""

    def tree(self, readings: list[list[Reading]]) -> Tree | None:
        """The ranker's favourite tree; None if the rules refuse it, or if only a search can prove it the best."""
        if self._graph.unary or self._graph.elaborate:
            return None
        governors = self._scores.favourites
        last_dependents = {governor: index for index, governor in enumerate(governors)}
        for own in readings:
            if len(own) > 1:
                self._budget = min(self._budget, own[1].cost)
        stack: list[Tree] = []
        for index, own in enumerate(readings):
            stack.append(Tree.leaf(own[0]))
            while len(stack) > 1:
                left, right = stack[-2].reading.index, stack[-1].reading.index
                leftward = governors[left] == right
                if not leftward and (governors[right] != left or last_dependents.get(right, 0) > index):
                    break
                if (tree := self._joined(stack[-2], stack[-1], leftward)) is None:
                    return None
                stack.pop()
                stack[-1] = tree
        return stack[0] if len(stack) == 1 else None

    def _joined(self, left: Tree, right: Tree, leftward: bool) -> Tree | None:
        junction = self._graph.junction(left.category, right.category)
        rules = junction.leftward if leftward else junction.rightward
        dependent, governor = (left, right) if leftward else (right, left)
        offers = self._scores.offers(rules, dependent.reading.index, governor.reading.index, self._budget)
        for cost, _, label, group in offers:
            for rule in group:
                if tree := attach(rule, left, right, label, cost):
                    self._budget -= cost
                    return tree
        return None
