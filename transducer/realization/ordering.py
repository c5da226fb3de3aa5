"""The cheapest orders of a governor and its dependents, by a beam search from left to right.

Part 0 is the governor. Placing a part puts it before all those left, so that much of the future is paid for at once.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from heapq import nsmallest
from math import inf, log
from typing import NamedTuple

from transducer.realization.supertags import INNER, OUTER, RIGHT

HEAD = 0


@dataclass
class OrderCosts:
    """The costs of ordering a phrase, in nats and by part. The index past the last part stands for its edge."""

    before: list[list[float]]
    """The cost of putting one part anywhere before another."""
    touching: list[list[float]]
    """The cost of putting one part just before another."""
    supertags: list[list[float]]
    """The cost of each supertag of each part."""
    trigram: Callable[[int, int, int], float]
    twins: list[bool]
    """Whether a part is the same as the one before it, so that their order is no choice."""


class Order(NamedTuple):
    cost: float
    parts: tuple[int, ...]
    left: tuple[int, ...] = ()


def best_orders(costs: OrderCosts, beta: float, width: int) -> list[Order]:
    """The orders whose supertags are all within a factor β of the best, cheapest first; there may be none."""
    search = _OrderSearch(costs, beta)
    beam = [Order(0.0, (), tuple(range(len(costs.supertags))))]
    for _ in costs.supertags:
        beam = nsmallest(width, (longer for order in beam for longer in search.extensions(order)))
    return beam


class _OrderSearch:
    def __init__(self, costs: OrderCosts, beta: float) -> None:
        self._costs = costs
        self._edge = len(costs.supertags)
        self._before = [row.copy() for row in costs.before]
        self._supertags = []
        margin = -log(beta) if beta else inf
        for part, row in enumerate(costs.supertags):
            kept = [cost if cost <= min(row) + margin else inf for cost in row]
            # A supertag's side is paid for as a precedence with the governor, and the rest when it is known.
            sides = min(kept[:RIGHT]), min(kept[RIGHT:])
            self._before[part][HEAD] += sides[0]
            self._before[HEAD][part] += sides[1]
            self._supertags.append([it - sides[tag >= RIGHT] if it < inf else inf for tag, it in enumerate(kept)])

    def extensions(self, order: Order) -> Iterator[Order]:
        costs, edge, (cost_so_far, parts, left) = self._costs, self._edge, order
        earlier, last = (edge, edge, *parts)[-2:]
        past_head = HEAD in parts
        for place, part in enumerate(left):
            if costs.twins[part] and part - 1 in left:
                continue
            rest = left[:place] + left[place + 1 :]
            cost = sum(map(self._before[part].__getitem__, rest), cost_so_far)
            if past_head:
                cost += self._supertags[part][RIGHT + INNER * (last == HEAD) + OUTER * (not rest)]
            elif parts:
                cost += self._supertags[last][INNER * (part == HEAD) + OUTER * (len(parts) == 1)]
            if cost < inf:
                cost += costs.touching[last][part] + costs.trigram(earlier, last, part)
                if not rest:
                    cost += costs.touching[part][edge] + costs.trigram(last, part, edge)
                yield Order(cost, (*parts, part), rest)
