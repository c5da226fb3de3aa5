"""The graph of rule application: which rules a tree can take part in, and which rules can follow which.

A set of rules is a bit set. The rules that can join two trees are then one AND of two look-ups by category.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from transducer.language.signature import CATEGORY
from transducer.language.syntax_rules import SyntaxRule
from transducer.terms.hierarchy import TOP


class RuleGraph:
    def __init__(self, rules: Sequence[SyntaxRule]) -> None:
        self.rules = tuple(rules)
        self.unary = sum(1 << bit for bit, rule in enumerate(rules) if len(rule.forest) == 1)
        self.middles = 0
        """The categories that some rule takes between two other trees."""
        for rule in rules:
            for pattern in rule.forest[1:-1]:
                self.middles |= pattern.description.category
        self.taking = lru_cache(4096)(self._taking)
        self.members = lru_cache(4096)(self._members)

    def successors(self, rule: SyntaxRule) -> tuple[SyntaxRule, ...]:
        """The rules that can fire, with no further word, on the tree that `rule` has just built."""
        return self.members(self.taking(_category_built(rule), -1))

    def _taking(self, category: int, position: int) -> int:
        """The rules whose last tree (position -1), or last but one (-2), can be of this category."""
        return sum(
            1 << bit
            for bit, rule in enumerate(self.rules)
            if len(rule.forest) >= -position and rule.forest[position].description.category & category
        )

    def _members(self, rules: int) -> tuple[SyntaxRule, ...]:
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
