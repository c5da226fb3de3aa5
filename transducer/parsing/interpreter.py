"""The incremental, left-to-right interpreter, on a graph-structured stack.

The vertices of the stack are the gaps between words, and its edges are trees. A column holds the trees that end at one
gap; below a tree stands any tree of the column where it starts, so a forest is a path, and forests share all they can.

A new word starts a column. Its trees are taken from the shortest to the longest, and each is offered, with its left
neighbours, to the rules that the rule graph allows. Trees with the same span, root, term and set of links merge into
the cheaper. A beam bounds both the work on a column and what is kept of it, so time is linear in the sentence's length.
It spares the trees that lead to the ranker's favourite, which would otherwise lose to one that is cheap but a dead end.
"""

from collections.abc import Hashable, Iterator
from math import inf
from typing import Final, NamedTuple

from transducer.errors import GreffeError
from transducer.language.compiling.graph import RuleGraph, Rules
from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.language.interface import Reading
from transducer.parsing.application import apply, attach
from transducer.parsing.scores import Scores
from transducer.parsing.tree import Forest, Tree

MAX_SPANS: Final = 40
"""How many different starts one word may reach."""
MAX_REWRITES: Final = 50
"""How many times in a row rules with a single tree may rewrite it."""
FRAGMENT_COST: Final = 10.0

Cell = dict[Hashable, Tree]


class Beam(NamedTuple):
    margin: float = 6.0
    """How much dearer than the best a forest may be."""
    width: int = 9
    """How many trees a column keeps."""
    per_span: int = 2
    link_margin: float = 0.5
    """How much dearer than the best another link between the same two trees may be."""
    merging: bool = True
    """False keeps apart all trees that differ at all, to list every analysis."""
    ceiling: float = inf
    """The cost of a tree that is already known. Forests that cost more are dropped."""


class Interpreter:
    def __init__(self, graph: RuleGraph, scores: Scores | None = None, beam: Beam | None = None) -> None:
        self._graph = graph
        self._scores = scores or Scores()
        self._beam = beam or Beam()
        self._columns: list[list[Tree]] = [[]]
        self._best = [0.0]
        """For each gap, the least cost of a stack that ends there, forecasts included."""
        self._refusals: dict[Hashable, set[SyntaxRule]] = {}
        self._cells: dict[int, list[Tree]] = {}
        """The trees of the column in hand that still wait for their turn, by where they start."""
        self._debts: dict[Tree, float] = {}
        """For some of the waiting trees, a forecast of what their last link will cost other words."""

    def feed(self, readings: list[Reading], *, last: bool = False) -> None:
        """Take the readings of the next word. The `last` of a sentence is given every chance to close it."""
        beam, best, course, end = self._beam, self._best, self._scores.course, len(self._best)
        margin = beam.margin * self._scores.last_chance if last else beam.margin
        self._cells = cells = {end - 1: [Tree.leaf(reading) for reading in readings]}
        debts = self._debts
        debts.clear()
        ranked: list[tuple[float, int, Tree]] = []
        bound, ceiling = inf, beam.ceiling
        spared: Tree | None = None
        for _ in range(MAX_SPANS):
            if not cells:
                break
            start = max(cells)
            trees = cells.pop(start)
            for tree in self._survivors(trees) if len(trees) > 1 or self._graph.unary else trees:
                if (start, tree.reading.index, end) in course and not (spared and spared.start == start):
                    spared = tree
                cost = best[start] + tree.cost + debts.get(tree, 0.0)
                limit = min(bound + margin, ceiling)
                if cost <= limit or tree is spared or not ranked:
                    cost += self._reduce(tree, limit, tree is spared)
                    if cost < bound:
                        bound = cost
                    ranked.append((cost, len(ranked), tree))
        ranked.sort()
        column = [tree for cost, _, tree in (ranked if last else ranked[: beam.width]) if cost <= bound + margin]
        self._columns.append([*column, spared] if spared and spared not in column else column)
        best.append(bound)

    def forests(self) -> list[Forest]:
        """For each tree that ends with the last word, its best forest. Whole trees come first, then the cheapest."""
        costs: list[float] = [0.0]
        below: list[Tree | None] = [None]
        for column in self._columns[1:]:
            best = min(column, key=lambda tree: costs[tree.start] + tree.cost)
            costs.append(costs[best.start] + best.cost + FRAGMENT_COST)
            below.append(best)
        whole = self.whole_trees()
        forests: list[Forest] = [(tree,) for tree in whole]
        for top in sorted(self._columns[-1], key=lambda tree: costs[tree.start] + tree.cost):
            stack = [top]
            while under := below[stack[-1].start]:
                stack.append(under)
            if len(stack) > 1:
                forests.append(tuple(reversed(stack)))
        return forests

    def whole_trees(self) -> list[Tree]:
        whole = [tree for tree in self._columns[-1] if tree.start == 0]
        return sorted(whole, key=self.cost)

    def cost(self, whole: Tree) -> float:
        return whole.cost + self._scores.root(whole)

    def _survivors(self, trees: list[Tree]) -> list[Tree]:
        """The best few of the trees over one span, once those in the same state are merged."""
        cell: Cell = {}
        for tree in trees:
            self._merge(cell, tree)
        for tree in list(cell.values()) if self._graph.unary else ():
            self._rewrite(tree, cell, [], [tree])
        debts, course, kept = self._debts, self._scores.course, self._beam.per_span
        trees = sorted(cell.values(), key=lambda tree: tree.cost + debts.get(tree, 0.0))
        return trees[:kept] + [it for it in trees[kept:] if (it.start, it.reading.index, it.end) in course][:1]

    def _reduce(self, right: Tree, ceiling: float, spared: bool) -> float:
        """Offer a tree and its left neighbours to the rules. Returns the forecast cost of leaving it as it is."""
        graph, scores, category = self._graph, self._scores, right.category
        ignoring = cheapest = inf
        # A governor takes its left dependents first, or each tree would be built in many orders.
        is_bare = right.end == right.reading.index + 1
        for left in self._columns[right.start]:
            junction = graph.junction(left.category, category)
            budget = ceiling - self._best[left.start] - left.cost - right.cost
            ignored = 0.0
            if is_bare and junction.leftward and self._link(junction.leftward, left, right, budget, spared) < inf:
                ignored = scores.ignoring(left, right)
            if junction.rightward:
                cheapest = min(cheapest, self._link(junction.rightward, right, left, budget, spared))
            ignoring = min(ignoring, ignored)
            for rule in junction.elaborate:
                for trees in self._stacks(left, len(rule.forest) - 1):
                    if built := apply(rule, (*trees, right), scores):
                        self._cells.setdefault(built.start, []).append(built)
        if graph.middles & category:
            return 0.0
        return scores.waiting(right, cheapest) + (ignoring if ignoring < inf else 0.0)

    def _link(self, rules: Rules, dependent: Tree, governor: Tree, budget: float, spared: bool) -> float:
        """Link two trees in the cheapest way that a rule allows, and in any nearly as cheap. Returns the least cost."""
        scores, cheapest = self._scores, inf
        debt = scores.closing(dependent, governor)
        if debt == inf:
            return inf
        left, right = (dependent, governor) if dependent.start < governor.start else (governor, dependent)
        budget = inf if spared and (left.start, governor.reading.index, right.end) in scores.course else budget - debt
        offers = scores.offers(rules, dependent.reading.index, governor.reading.index, budget)
        if not offers or offers[0][0] > budget:
            return inf
        # Without a ranker's forecasts, the same two roots meet again at each word that grows a tree below them.
        refused = set() if scores.foresees else self._refusals.setdefault((_outline(left), _outline(right)), set())
        for cost, _, label, group in offers:
            if cost > budget:
                break
            for rule in group:
                if rule in refused:
                    continue
                if tree := attach(rule, left, right, label, cost):
                    self._cells.setdefault(left.start, []).append(tree)
                    if debt:
                        self._debts[tree] = debt
                    if cost < cheapest:
                        cheapest, budget = cost, min(budget, cost + self._beam.link_margin)
                    break
                refused.add(rule)
        return cheapest

    def _stacks(self, top: Tree, height: int) -> Iterator[tuple[Tree, ...]]:
        if height == 1:
            yield (top,)
            return
        # The beam narrows with depth, or a rule of many trees would try a power of its width.
        for below in self._columns[top.start][: max(1, self._beam.width >> 2 * (height - 2))]:
            for stack in self._stacks(below, height - 1):
                yield (*stack, top)

    def _rewrite(self, tree: Tree, cell: Cell, fired: list[SyntaxRule], earlier: list[Tree]) -> None:
        """Apply the rules that take a single tree, again and again. Only they can loop."""
        graph = self._graph
        allowed = graph.unary & graph.taking(tree.category, -1)
        for rule in graph.members(allowed & graph.after[fired[-1]] if fired else allowed):
            built = apply(rule, (tree,), self._scores)
            if built is None or self._state(built) == self._state(tree):
                continue
            if len(fired) >= MAX_REWRITES or self._state(built) in map(self._state, earlier):
                names = ", ".join(dict.fromkeys(it.name for it in (*fired, rule)))
                raise GreffeError(f"these rules loop on '{tree.reading.typed}': {names}", rule.place)
            if self._merge(cell, built):
                self._rewrite(built, cell, [*fired, rule], [*earlier, built])

    def _merge(self, cell: Cell, tree: Tree) -> bool:
        state = self._state(tree)
        if state in cell and cell[state].cost <= tree.cost:
            return False
        cell[state] = tree
        return True

    def _state(self, tree: Tree) -> Hashable:
        if not self._beam.merging:
            return frozenset(
                (it.reading, it.term, it.label, governor and governor.reading) for it, governor in tree.walk()
            )
        if self._graph.reads_dependents:
            return _outline(tree)
        return tree.reading, tree.term, frozenset([it.label for it in tree.dependents])


def _outline(tree: Tree) -> Hashable:
    """A root and its own dependents, whatever stands below them."""
    return tree.reading, tree.term, *[(it.reading, it.term, it.label) for it in tree.dependents]
