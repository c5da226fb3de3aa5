"""Finds the cheapest way to make an agreement chain unify.

Each word of a chain chooses a form, at a cost; each bond that the choices leave broken costs its weight. Chains are
trees, or are cut into trees, so min-sum dynamic programming finds the cheapest choices exactly.
"""

from collections.abc import Iterator, Mapping, Sequence

from transducer.morphology.entry import Entry


class Choice:
    """A form of a word, under one value for each feature of the chain."""

    def __init__(self, entry: Entry, values: dict[str, int], cost: float, changed: bool) -> None:
        self.entry = entry
        self.values = values
        self.cost = cost
        self.changed = changed

    def costing(self, cost: float) -> "Choice":
        return Choice(self.entry, self.values, cost, self.changed)


class Bond:
    """Two words that share some features, or one word and the values it must have."""

    def __init__(
        self, target: int, controller: int | None, features: tuple[str, ...], values: dict[str, int], weight: float
    ) -> None:
        self.target = target
        self.controller = controller
        self.features = features
        self.values = values
        self.weight = weight

    def weighing(self, weight: float) -> "Bond":
        return Bond(self.target, self.controller, self.features, self.values, weight)

    def holds(self, target: dict[str, int], controller: dict[str, int]) -> bool:
        return all(target[feature] & controller[feature] for feature in self.features)


class Solution:
    def __init__(self, cost: float, choices: dict[int, Choice]) -> None:
        self.cost = cost
        self.choices = choices


class Chain:
    def __init__(self, choices: Mapping[int, Sequence[Choice]], bonds: Sequence[Bond]) -> None:
        self._choices = choices
        self._between: dict[int, dict[int | None, list[Bond]]] = {word: {} for word in choices}
        for bond in bonds:
            self._between[bond.target].setdefault(bond.controller, []).append(bond)
            if bond.controller is not None:
                self._between[bond.controller].setdefault(bond.target, []).append(bond)
        self._drop_cycles()

    def best(self) -> Solution:
        return self.solutions(next(iter(self._choices)))[0]

    def solutions(self, word: int) -> list[Solution]:
        """For each choice of one word, the cheapest choices of all the others; the cheapest first."""
        order: list[tuple[int, int | None]] = [(word, None)]
        for current, above in order:  # grows as the walk goes
            order += [(other, current) for other in self._between[current] if other is not None and other != above]
        best = {current: [self._alone(current, choice) for choice in self._choices[current]] for current, _ in order}
        for current, above in reversed(order):
            if above is not None:
                best[above] = list(self._joined(above, best[above], current, best[current]))
        return sorted(best[word], key=lambda solution: solution.cost)

    def _alone(self, word: int, choice: Choice) -> Solution:
        broken = _broken(self._between[word].get(None, []), choice.values, None)
        return Solution(choice.cost + broken, {word: choice})

    def _joined(self, word: int, own: list[Solution], other: int, theirs: list[Solution]) -> Iterator[Solution]:
        bonds = self._between[word][other]
        for solution in own:
            values = solution.choices[word].values
            costs = [it.cost + _broken(bonds, values, it.choices[other].values) for it in theirs]
            cheapest = costs.index(min(costs))
            yield Solution(solution.cost + costs[cheapest], solution.choices | theirs[cheapest].choices)

    def _drop_cycles(self) -> None:
        """Keep a spanning tree of the heaviest bonds."""
        group = {word: {word} for word in self._between}
        pairs = [
            (-max(bond.weight for bond in bonds), word, other)
            for word, others in self._between.items()
            for other, bonds in others.items()
            if other is not None and word < other
        ]
        for _, word, other in sorted(pairs):
            if group[word] is group[other]:
                del self._between[word][other], self._between[other][word]
            else:
                joined = group[word] | group[other]
                group.update(dict.fromkeys(joined, joined))


def _broken(bonds: list[Bond], one: dict[str, int], other: dict[str, int] | None) -> float:
    """Bonds between the same words are one witness, however many rules state them."""
    heaviest = 0.0
    for bond in bonds:
        if not bond.holds(one, other or bond.values):
            heaviest = max(heaviest, bond.weight)
    return heaviest
