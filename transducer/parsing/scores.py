"""What the interpreter asks of whoever orders the forests. All answers are costs, in nats."""

from functools import lru_cache
from math import inf
from typing import Final

from transducer.language.compiling.graph import Rules
from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.parsing.tree import Tree

WAITING_COST: Final = -0.5
DELAY_COST: Final = 0.2

Stage = tuple[int, int, int]
"""Where a tree starts, its root, and where it ends."""
Offer = tuple[float, int, str, Rules]
"""The cost of a link, a rank that settles ties, its label, and the rules that may build it."""


class Scores:
    """Without a ranker: the priors of the rules, and for each tree left waiting a guess at the bonus of its link."""

    def __init__(self, priors: dict[SyntaxRule, list[float]] | None = None) -> None:
        """Training gives `priors` to use in place of each rule's own two numbers: its prior and its prior per word."""
        self._priors = priors
        self.foresees = False
        """Whether the forecasts know the words to come."""
        self.last_chance = inf
        """How many times wider the margin is for the last word."""
        self.course: set[Stage] = set()
        """The stages on the way to the likeliest tree. The beam never prunes them, so it meets no dead end."""

    def closing(self, dependent: Tree, governor: Tree) -> float:
        """A forecast of what it costs others that this tree is attached now; infinite if it must not be."""
        return 0.0

    def link(self, rule: SyntaxRule, labels: tuple[str, ...], dependent: int, governor: int) -> tuple[float, str]:
        """The cost of a link, infinite if it is pruned, and the best of the labels that the rule offers."""
        return _prior_cost(rule.prior, rule.prior_per_word, abs(dependent - governor)), labels[0]

    def offers(self, rules: Rules, dependent: int, governor: int, budget: float) -> list[Offer]:
        """The ways in which these rules could link two words, cheapest first, their weights deducted.

        Those dearer than the `budget` may be left out.
        """
        distance = abs(dependent - governor)
        if self._priors is None:
            return _by_own_priors(rules, distance)
        return _by_priors(rules, [self._priors[rule] for rule in rules], distance)

    def waiting(self, tree: Tree, offered: float) -> float:
        """A forecast of what it costs to leave this tree on the stack and read on.

        `offered` is the cost of its cheapest link to a governor on its left, which it can still take once it has grown.
        """
        return min(offered + DELAY_COST, WAITING_COST)

    def ignoring(self, dependent: Tree, governor: Tree) -> float:
        """A forecast of what it costs that the governor reads on without taking this left neighbour."""
        return 0.0

    def root(self, tree: Tree) -> float:
        return 0.0


def _prior_cost(prior: float, per_word: float, distance: int) -> float:
    return -prior - per_word * (distance - 1)


def _by_priors(rules: Rules, priors: list[list[float]], distance: int) -> list[Offer]:
    costs = [_prior_cost(prior, per_word, distance) for prior, per_word in priors]
    return sorted([(costs[n] - it.weight, n, it.labels[0], (it,)) for n, it in enumerate(rules)])


@lru_cache(4096)
def _by_own_priors(rules: Rules, distance: int) -> list[Offer]:
    return _by_priors(rules, [[it.prior, it.prior_per_word] for it in rules], distance)
