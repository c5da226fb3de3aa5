"""Unification and subsumption of psi-terms, by merging nodes (union-find), so that cycles need no special care."""

from functools import lru_cache
from typing import NamedTuple

from transducer.terms.hierarchy import BOTTOM, TOP, Sort, meet
from transducer.terms.term import Graph, Path, Term, flat

_MEMO_SIZE = 3_000


class Clash(NamedTuple):
    """Why two terms do not unify: the path where they part, and the two types found there."""

    path: Path
    first: Sort
    second: Sort


def merge(graph: Graph, first: int, second: int, path: Path = ()) -> Clash | None:
    """Make two nodes of a graph one, and likewise all that their common features lead to."""
    pending = [(first, second, path)]
    while pending:
        first, second, path = pending.pop()
        first, second = graph.find(first), graph.find(second)
        if first == second:
            continue
        sort = meet(graph.sorts[first], graph.sorts[second])
        if sort == BOTTOM:
            return Clash(path, graph.sorts[first], graph.sorts[second])
        graph.sorts[first] = sort
        graph.redirect(second, first)
        for feature, target in graph.arcs[second].items():
            pending.append((graph.arcs[first].setdefault(feature, target), target, (*path, feature)))
    return None


@lru_cache(_MEMO_SIZE)
def unify(first: Term, second: Term, path: Path = ()) -> Term | Clash:
    """`first`, with what stands at `path` in it unified with `second`."""
    if not path and first.is_flat and second.is_flat:  # the terms of most words are flat
        sort = meet(first.sort, second.sort)
        types = first.types | {name: first.types.get(name, TOP) & code for name, code in second.types.items()}
        if sort != BOTTOM and all(types.values()):
            return flat(sort, types)
    graph = Graph()
    root = graph.add(first)
    return merge(graph, graph.reach(root, path), graph.add(second), path) or graph.term(root)


def subsumes(general: Term, specific: Term) -> bool:
    """Whether `specific` says all that `general` says."""
    return unify(general, specific) is specific


@lru_cache(_MEMO_SIZE)
def assign(term: Term, value: Term, path: Path) -> Term:
    """`term` with `value` at `path`: unified in where it can be, which keeps shared tags, else in place of the old."""
    if len(path) == 1 and not value.nodes[0][1] and isinstance(value.sort, int) and term.is_flat:
        return flat(term.sort, term.types | {path[0]: term.types.get(path[0], TOP) & value.sort or value.sort})
    unified = unify(term, value, path)
    if isinstance(unified, Term):
        return unified
    if not path:
        return value
    graph = Graph()
    root = graph.add(term)
    graph.arcs[graph.reach(root, path[:-1])][path[-1]] = graph.add(value)
    return graph.term(root)


@lru_cache(_MEMO_SIZE)
def follow(term: Term, path: Path) -> Term:
    """`term.at(path)`, memoised."""
    return term.at(path)
