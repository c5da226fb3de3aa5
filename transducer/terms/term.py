"""Psi-terms: rooted graphs with a sort on each node and a feature on each arc.

A term is immutable and interned. Its nodes are numbered in the order of a walk from the root, features sorted, so two
terms of the same shape are the same object, and operations on terms can be memoised by identity.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from operator import itemgetter
from threading import Lock
from typing import Final
from weakref import ref

from mypy_extensions import mypyc_attr

from transducer.terms.hierarchy import TOP, Sort

Path = tuple[str, ...]
Arcs = tuple[tuple[str, int], ...]
Nodes = tuple[tuple[Sort, Arcs], ...]

CATEGORY: Final = "cat"

_LEAST_LIMIT: Final = 10_000
"""Dead terms are only swept away once there are this many, dead or alive."""
_ARCS: Final = itemgetter(1)


@mypyc_attr(weakrefs=True)
class Term:
    __slots__ = ("__weakref__", "category", "is_flat", "nodes", "types")

    def __init__(self, nodes: Nodes) -> None:
        """Do not call this directly: `Graph.term` and `flat` give the interned term."""
        self.nodes = nodes
        self.types = {feature: sort for feature, node in nodes[0][1] if isinstance(sort := nodes[node][0], int)}
        """The types of the root's own features, which is all that most tests read."""
        self.category: int = self.types.get(CATEGORY, TOP)
        self.is_flat = len(nodes) - 1 == len(nodes[0][1]) == len(self.types) and not any(map(_ARCS, nodes[1:]))
        """Whether the term is no more than its sort and its `types`."""

    @property
    def sort(self) -> Sort:
        return self.nodes[0][0]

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
        return _INTERNED.term(tuple(nodes))


class _Interned:
    """The terms that exist. A WeakValueDictionary would do, but takes longer than making the term."""

    def __init__(self) -> None:
        self._terms: dict[Nodes, ref[Term]] = {}
        self._limit = _LEAST_LIMIT
        self._lock = Lock()

    def term(self, nodes: Nodes) -> Term:
        with self._lock:
            known = self._terms.get(nodes)
            term = None if known is None else known()
            if term is None:
                if len(self._terms) > self._limit:
                    self._terms = {key: it for key, it in self._terms.items() if it() is not None}
                    self._limit = max(_LEAST_LIMIT, len(self._terms) * 3 // 2)
                term = Term(nodes)
                self._terms[nodes] = ref(term)
            return term


_INTERNED: Final = _Interned()


def flat(sort: Sort, features: Mapping[str, Sort] | None = None) -> Term:
    """A term whose features, if any, hold simple types."""
    values = features or {}
    names = tuple(sorted(values))
    return _INTERNED.term(((sort, _arcs(names)), *[_leaf(values[name]) for name in names]))


@lru_cache(1024)
def _arcs(features: tuple[str, ...]) -> Arcs:
    """This and the next function are memoised so that thousands of flat terms share their parts."""
    return tuple(zip(features, range(1, len(features) + 1), strict=True))


@lru_cache(1024)
def _leaf(sort: Sort) -> tuple[Sort, Arcs]:
    return sort, ()


CLS = flat(TOP)
