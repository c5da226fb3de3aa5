"""The is-a hierarchy of simple types.

A type is coded as the bit set of itself and all that lies below it (Aït-Kaci et al., 1989). The greatest lower bound
is then an AND and a disjunction an OR, so the hierarchy need not be a lattice: where two types have several greatest
lower bounds, the AND is their disjunction.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from typing import Final, NamedTuple

from transducer.errors import GreffeError, Place, nearest

TOP_NAME: Final = "CLS"
TOP: Final = -1
BOTTOM: Final = 0

Sort = int | str
"""What a node of a term holds: a set of types, or a string, which lies just below the top."""


class IsA(NamedTuple):
    child: str
    parent: str
    place: Place | None = None


def meet(first: Sort, second: Sort) -> Sort:
    """The greatest lower bound; BOTTOM when there is none."""
    if isinstance(first, int) and isinstance(second, int):
        return first & second
    if first in (TOP, second):
        return second
    return first if second == TOP else BOTTOM


class Hierarchy:
    """A partial order of named types under CLS. A name is declared by standing as the child of an is-a."""

    def __init__(self, declarations: Iterable[IsA]) -> None:
        edges = list(declarations)
        children: dict[str, list[str]] = {TOP_NAME: []} | {edge.child: [] for edge in edges}
        for child, parent, place in edges:
            if child == TOP_NAME:
                raise GreffeError(f"{TOP_NAME} is the top of the hierarchy and has no parent", place)
            if parent not in children:
                raise GreffeError(f"undeclared type '{parent}'{nearest(parent, children)}", place)
            children[parent].append(child)
        self._codes = dict.fromkeys(children, BOTTOM)
        for bit, name in enumerate(_depth_first(children)):
            self._codes[name] = 1 << bit
        for name in _from_the_leaves(children, edges):
            for child in children[name]:
                self._codes[name] |= self._codes[child]
        self._codes[TOP_NAME] = TOP
        self._leaves = {name: self._codes[name] for name, below in children.items() if not below and name != TOP_NAME}
        self.leaf_codes = lru_cache(256)(self._leaf_codes)
        self.names = lru_cache(256)(self._names)

    def __contains__(self, name: str) -> bool:
        return name in self._codes

    def __iter__(self) -> Iterator[str]:
        return iter(self._codes)

    def code(self, name: str, place: Place | None = None) -> int:
        if name not in self._codes:
            raise GreffeError(f"undeclared type '{name}'{nearest(name, self._codes)}", place)
        return self._codes[name]

    def _names(self, code: int) -> list[str]:
        """The greatest types whose disjunction is `code`, in the order of their declaration."""
        below = {name: own for name, own in self._codes.items() if not own & ~code}
        return [name for name, own in below.items() if not any(own != o and not own & ~o for o in below.values())]

    def leaves(self, code: int) -> list[str]:
        """The most specific types under `code`."""
        return [name for name, own in self._leaves.items() if own & code]

    def _leaf_codes(self, code: int) -> list[int]:
        return [own for own in self._leaves.values() if own & code]


def _depth_first(children: dict[str, list[str]]) -> list[str]:
    """The order of the bits. The types of the first few features then fit in a machine word, where an AND is cheap."""
    seen: dict[str, None] = {}
    pending = [*reversed(children)]
    while pending:
        if (name := pending.pop()) not in seen:
            seen[name] = None
            pending += reversed(children[name])
    return list(seen)


def _from_the_leaves(children: dict[str, list[str]], edges: list[IsA]) -> list[str]:
    try:
        return list(TopologicalSorter(children).static_order())
    except CycleError as error:
        cycle: list[str] = error.args[1]
        closing = [edge for edge in edges if edge.child in cycle and edge.parent in cycle][-1]
        raise GreffeError(f"cycle in the hierarchy: {' is-a '.join(cycle)}", closing.place) from None
