from itertools import combinations, pairwise, permutations
from random import Random

import pytest

from transducer.realization.ordering import HEAD, OrderCosts, best_orders
from transducer.realization.supertags import INNER, OUTER, RIGHT, SUPERTAGS


def costs_of(size, supertags, draw=lambda: 0.0):
    def table(side):
        return [[draw() for _ in range(side)] for _ in range(side)]

    return OrderCosts(table(size), table(size + 1), [[0.0] * SUPERTAGS, *supertags], lambda *_: 0.0, [False] * size)


@pytest.mark.parametrize("seed", range(5))
def test_a_wide_beam_prices_every_order_exactly(seed):
    draw = Random(seed).random
    costs = costs_of(4, [[draw() for _ in range(SUPERTAGS)] for _ in range(3)], draw)

    def price(order):
        distances = {part: place - order.index(HEAD) for place, part in enumerate(order) if part != HEAD}
        return (
            sum(costs.before[a][b] for a, b in combinations(order, 2))
            + sum(costs.touching[a][b] for a, b in pairwise((4, *order, 4)))
            + sum(
                costs.supertags[part][RIGHT * (it > 0) + INNER * (abs(it) == 1) + OUTER * (part in order[::3])]
                for part, it in distances.items()
            )
        )

    found = {it.parts: it.cost for it in best_orders(costs, 0.0, 100)}
    assert found == pytest.approx({order: price(order) for order in permutations(range(4))})


def test_a_narrow_beta_may_leave_no_order():
    wants_the_one_place = [0.0 if tag == INNER + OUTER else 3.0 for tag in range(SUPERTAGS)]
    costs = costs_of(3, [wants_the_one_place] * 2)
    assert best_orders(costs, 0.5, 10) == []
    assert best_orders(costs, 0.01, 10)[0].cost == 3.0
