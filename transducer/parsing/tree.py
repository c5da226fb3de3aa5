"""The trees that the interpreter builds. Forests share them, so a tree is never changed once it is built."""

from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.language.interface import Linked, Reading
from transducer.terms.term import Term


class Tree(Linked["Tree"]):
    __slots__ = ("cost", "end", "link_cost", "rule", "start")

    def __init__(
        self, reading: Reading, term: Term, dependents: list["Tree"], start: int, end: int, cost: float, label: str = ""
    ) -> None:
        self.reading = reading
        self.term = term
        self.label = label
        self.dependents = dependents
        self.governor = None
        self.start = start
        self.end = end
        self.cost = cost
        self.link_cost = 0.0
        self.rule: SyntaxRule | None = None
        """The rule that attached this tree to its governor."""

    @staticmethod
    def leaf(reading: Reading) -> "Tree":
        return Tree(reading, reading.term, [], reading.index, reading.index + 1, reading.cost)

    @property
    def category(self) -> int:
        return self.term.category

    def walk(self) -> list[tuple["Tree", "Tree | None"]]:
        """Every subtree with its governor, governors first."""
        found: list[tuple[Tree, Tree | None]] = [(self, None)]
        for tree, _ in found:  # grows as the walk goes
            for dependent in tree.dependents:
                found.append((dependent, tree))
        return found


Forest = tuple[Tree, ...]
"""Neighbouring trees that together cover the words read so far."""
