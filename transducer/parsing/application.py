"""Applies one syntax rule to neighbouring trees: match, narrow, test, act, build."""

from collections.abc import Iterator, Sequence
from math import inf

from transducer.language.compiling.syntax_rules import Built, ForestVariable, Side, SyntaxRule, TreePattern
from transducer.language.interface import Bindings
from transducer.parsing.scores import Scores
from transducer.parsing.tree import Tree
from transducer.terms.hierarchy import TOP
from transducer.terms.term import Term
from transducer.terms.unification import assign, unify


def apply(rule: SyntaxRule, trees: Sequence[Tree], scores: Scores) -> Tree | None:
    """The tree that the rule makes of these, if it applies and the scores allow its links."""
    bindings = bind(rule, trees)
    if bindings is None or not rule.condition.run(bindings) or (rule.actions and not _act(rule, bindings)):
        return None
    built = _build(rule.result, rule, bindings, scores)
    built.cost -= rule.weight
    return built if built.cost < inf else None


def bind(rule: SyntaxRule, trees: Sequence[Tree]) -> Bindings | None:
    """The nodes of the rule's forest, if these trees fit it."""
    for pattern, tree in zip(rule.forest, trees, strict=True):
        if not pattern.description.test(tree):
            return None
    bindings: Bindings = [None] * rule.size
    for pattern, tree in zip(rule.forest, trees, strict=True):
        if not _match(pattern, tree, bindings):
            return None
    return bindings


def attach(rule: SyntaxRule, left: Tree, right: Tree, label: str, cost: float) -> Tree | None:
    """A quicker `apply` for a rule that only links two trees. `cost` already counts the rule's weight."""
    first, second = rule.forest
    if not (first.description.test(left) and second.description.test(right)):
        return None
    bindings: Bindings = [None] * rule.size
    bindings[first.slot], bindings[second.slot] = _narrowed(left, first), _narrowed(right, second)
    if not (bindings[first.slot] and bindings[second.slot]):
        return None
    if not rule.condition.run(bindings) or (rule.actions and not _act(rule, bindings)):
        return None
    left, right = bindings[first.slot], bindings[second.slot]
    top, it = (left, right) if rule.result.slot == first.slot else (right, left)
    dependent = Tree(it.reading, it.term, it.dependents, it.start, it.end, it.cost, label)
    dependent.link_cost, dependent.rule = cost, rule
    dependents = [*top.dependents, dependent] if top is left else [dependent, *top.dependents]
    return Tree(top.reading, top.term, dependents, left.start, right.end, left.cost + right.cost + cost)


def _narrowed(tree: Tree, pattern: TreePattern) -> Tree | None:
    """Most words are already what the pattern asks for, and need no unification."""
    types = tree.term.types
    for feature, code in pattern.narrowing.types.items():
        own = types.get(feature, TOP)
        if own & code != own:
            term = unify(tree.term, pattern.narrowing)
            return _with_term(tree, term) if isinstance(term, Term) else None
    return tree


def _with_term(tree: Tree, term: Term) -> Tree:
    return Tree(tree.reading, term, tree.dependents, tree.start, tree.end, tree.cost)


def _match(pattern: TreePattern, tree: Tree, bindings: Bindings) -> bool:
    """Bind a copy of the tree, narrowed, and without the dependents that the pattern names."""
    term = unify(tree.term, pattern.narrowing)
    if not isinstance(term, Term):
        return False
    if term is tree.term and not (pattern.left or pattern.right or tree.label):
        bindings[pattern.slot] = tree
        return True
    left = [it for it in tree.dependents[::-1] if it.start < tree.reading.index]
    right = [it for it in tree.dependents if it.start > tree.reading.index]
    kept: list[Tree] = []
    for side, outwards in ((pattern.left, left), (pattern.right, right)):
        taken = next(_take(side, 0, outwards, 0, bindings), None) if side else 0
        if taken is None:
            return False
        kept += outwards[taken:]
    bindings[pattern.slot] = _with_dependents(tree, term, kept)
    return True


def _take(side: Side, position: int, trees: list[Tree], taken: int, bindings: Bindings) -> Iterator[int]:
    """How many dependents, from the governor outwards, the side's patterns can take. Runs take all they can."""
    if position == len(side.patterns):
        if taken == len(trees) or not side.to_the_edge:
            yield taken
        return
    pattern = side.patterns[position]
    if isinstance(pattern, ForestVariable):
        end = taken
        while end < len(trees) and pattern.description.test(trees[end]):
            end += 1
        for stop in range(end, taken - 1, -1):
            bindings[pattern.slot] = trees[taken:stop]
            yield from _take(side, position + 1, trees, stop, bindings)
    elif taken < len(trees) and pattern.description.test(trees[taken]) and _match(pattern, trees[taken], bindings):
        yield from _take(side, position + 1, trees, taken + 1, bindings)


def _with_dependents(tree: Tree, term: Term, kept: list[Tree]) -> Tree:
    kept.sort(key=_start)
    cost = tree.cost - sum(it.cost + it.link_cost for it in tree.dependents if it not in kept)
    index = tree.reading.index
    start, end = (min(kept[0].start, index), max(kept[-1].end, index + 1)) if kept else (index, index + 1)
    return Tree(tree.reading, term, kept, start, end, cost)


def _act(rule: SyntaxRule, bindings: Bindings) -> bool:
    for targets, value, overwrites in rule.actions:
        written = value(bindings)
        if not isinstance(written, Term):
            return False
        for slot, path in targets:
            tree = bindings[slot]
            term = assign(tree.term, written, path) if overwrites else unify(tree.term, written, path)
            if not isinstance(term, Term):
                return False
            bindings[slot] = _with_term(tree, term)
    return True


def _build(built: Built, rule: SyntaxRule, bindings: Bindings, scores: Scores) -> Tree:
    """A new tree, which the caller may still change."""
    governor: Tree = bindings[built.slot]
    index, cost, dependents = governor.reading.index, governor.cost, list(governor.dependents)
    for part in built.dependents:
        if isinstance(part, int):
            added: list[Tree] = bindings[part]
        else:
            tree = _build(part, rule, bindings, scores)
            tree.link_cost, tree.label = scores.link(rule, part.labels, tree.reading.index, index)
            tree.rule = rule
            added = [tree]
        for tree in added:
            cost += tree.cost + tree.link_cost
        dependents += added
    if not built.dependents:
        return Tree(governor.reading, governor.term, governor.dependents, governor.start, governor.end, cost)
    if not dependents:
        return Tree(governor.reading, governor.term, [], index, index + 1, cost)
    dependents.sort(key=_start)
    start, end = min(dependents[0].start, index), max(dependents[-1].end, index + 1)
    return Tree(governor.reading, governor.term, dependents, start, end, cost)


def _start(tree: Tree) -> int:
    return tree.start
