"""Psi-terms: rooted graphs with a sort on each node and a feature on each arc.

A term is immutable and interned. Its nodes are numbered in the order of a walk from the root, features sorted, so two
terms of the same shape are the same object, and operations on terms can be memoised by identity.
"""

from collections.abc import Mapping, Sequence
from threading import Lock
from weakref import WeakValueDictionary

from transducer.terms.hierarchy import TOP, Sort

Path = tuple[str, ...]
Nodes = tuple[tuple[Sort, tuple[tuple[str, int], ...]], ...]


class Term:
    __slots__ = ("__weakref__", "nodes", "types")

    def __init__(self, nodes: Nodes) -> None:
        """Not for callers, who go through `Graph.term` or `flat` to get the interned one."""
        self.nodes = nodes
        self.types = {feature: sort for feature, node in nodes[0][1] if isinstance(sort := nodes[node][0], int)}
        """The types of the root's own features, which is all that most tests read."""

    @property
    def sort(self) -> Sort:
        return self.nodes[0][0]

    @property
    def is_flat(self) -> bool:
        """Whether the term is no more than its sort and its `types`."""
        root, *others = self.nodes
        return len(others) == len(root[1]) == len(self.types) and not any(arcs for _, arcs in others)

    def at(self, path: Path) -> "Term":
        """The term that `path` leads to. A missing feature is unconstrained."""
        if not path:
            return self
        node: int | None = 0
        for feature in path:
            node = dict(self.nodes[node or 0][1]).get(feature)
            if node is None:
                return CLS
        graph = Graph()
        return graph.term(graph.add(self) + (node or 0))


class Graph:
    """Mutable nodes, from which terms are cut."""

    def __init__(self) -> None:
        self.sorts: list[Sort] = []
        self.arcs: list[dict[str, int]] = []
        self._merged_into: dict[int, int] = {}

    def node(self, sort: Sort = TOP) -> int:
        self.sorts.append(sort)
        self.arcs.append({})
        return len(self.sorts) - 1

    def add(self, term: Term) -> int:
        """Copy a term in, and return its root."""
        root = len(self.sorts)
        for sort, arcs in term.nodes:
            self.sorts.append(sort)
            self.arcs.append({feature: root + node for feature, node in arcs})
        return root

    def find(self, node: int) -> int:
        while node in self._merged_into:
            node = self._merged_into[node]
        return node

    def redirect(self, node: int, target: int) -> None:
        self._merged_into[node] = target

    def reach(self, node: int, path: Sequence[str]) -> int:
        """The node at the end of `path`, made if need be."""
        for feature in path:
            arcs = self.arcs[self.find(node)]
            if feature not in arcs:
                arcs[feature] = self.node()
            node = arcs[feature]
        return self.find(node)

    def term(self, root: int) -> Term:
        order = [self.find(root)]
        numbers = {order[0]: 0}
        nodes = []
        for node in order:  # grows as the walk goes
            arcs = []
            for feature, target in sorted(self.arcs[node].items()):
                target = self.find(target)
                if target not in numbers:
                    numbers[target] = len(order)
                    order.append(target)
                arcs.append((feature, numbers[target]))
            nodes.append((self.sorts[node], tuple(arcs)))
        return _intern(tuple(nodes))


_interned: WeakValueDictionary[Nodes, Term] = WeakValueDictionary()
_interning = Lock()


def _intern(nodes: Nodes) -> Term:
    with _interning:
        term = _interned.get(nodes)
        if term is None:
            term = _interned[nodes] = Term(nodes)
        return term


def flat(sort: Sort, features: Mapping[str, Sort] | None = None) -> Term:
    """A term whose features, if any, hold simple types."""
    values = sorted((features or {}).items())
    arcs = tuple([(feature, node) for node, (feature, _) in enumerate(values, 1)])
    return _intern(((sort, arcs), *[(value, ()) for _, value in values]))


CLS = flat(TOP)
