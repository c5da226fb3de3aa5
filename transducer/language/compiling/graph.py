"""The graph of rule application: which rules a tree can take part in, and which rules can follow which.

A set of rules is a bit set. The rules that can join two trees are then one AND of two look-ups by category.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.terms.hierarchy import TOP
from transducer.terms.term import CATEGORY

Rules = tuple[SyntaxRule, ...]


class Junction:
    """The rules whose forest can end with two trees of given categories. `elaborate` ones do more than link them."""

    def __init__(self, leftward: Rules, rightward: Rules, elaborate: Rules) -> None:
        self.leftward = leftward
        self.rightward = rightward
        self.elaborate = elaborate


class RuleGraph:
    def __init__(self, rules: Sequence[SyntaxRule]) -> None:
        self.rules = tuple(rules)
        self.unary = self._those(lambda rule: len(rule.forest) == 1)
        self.leftward = self._those(lambda rule: rule.labels and rule.result.slot == rule.forest[1].slot)
        """The rules that only make the first of two trees a dependent of the second; `rightward` is the reverse."""
        self.rightward = self._those(lambda rule: rule.labels and rule.result.slot == rule.forest[0].slot)
        self.elaborate = self._those(lambda rule: len(rule.forest) > 1 and not rule.labels)
        self.reads_dependents = any(tree.left or tree.right for rule in rules for tree in rule.forest)
        self.middles = 0
        """The categories that some rule takes between two other trees."""
        for rule in rules:
            for pattern in rule.forest[1:-1]:
                self.middles |= pattern.description.category
        self._taken = {
            position: [it.forest[position].description.category if len(it.forest) >= -position else 0 for it in rules]
            for position in (-1, -2)
        }
        self.taking = lru_cache(1024)(self._taking)
        self.members = lru_cache(4096)(self._members)
        self.junction = lru_cache(4096)(self._junction)
        self.after = {rule: self.taking(_category_built(rule), -1) for rule in self.members(self.unary)}
        """The rules that can fire, with no further word, on the tree that a rule with a single tree has just built."""

    def _junction(self, left: int, right: int) -> Junction:
        rules = self.taking(left, -2) & self.taking(right, -1)
        return Junction(*[self.members(rules & kind) for kind in (self.leftward, self.rightward, self.elaborate)])

    def _those(self, holds: Callable[[SyntaxRule], object]) -> int:
        return sum(1 << bit for bit, rule in enumerate(self.rules) if holds(rule))

    def _taking(self, category: int, position: int) -> int:
        """The rules whose last tree (position -1), or last but one (-2), can be of this category."""
        return sum([1 << bit for bit, taken in enumerate(self._taken[position]) if taken & category])

    def _members(self, rules: int) -> Rules:
        return tuple(self.rules[bit] for bit in _bits(rules))


def _bits(number: int) -> Iterator[int]:
    while number:
        lowest = number & -number
        yield lowest.bit_length() - 1
        number ^= lowest


def _category_built(rule: SyntaxRule) -> int:
    root = rule.result.slot
    written = [target for action in rule.actions if action.overwrites for target in action.targets]
    if any(slot == root and path in ((), (CATEGORY,)) for slot, path in written):
        return TOP
    return next((tree.description.category for tree in rule.forest if tree.slot == root), TOP)
