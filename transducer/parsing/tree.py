"""Readings and the trees that the interpreter builds from them. Both are shared between forests, so never changed."""

from collections.abc import Iterator
from dataclasses import dataclass

from transducer.language.syntax_rules import SyntaxRule
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token
from transducer.terms.term import Term


@dataclass(slots=True, eq=False)
class Reading:
    """One way to take a token: a lexicon entry of its own, or of a word that it may stand for."""

    index: int
    token: Token
    entry: Entry
    typed: str
    written: str
    lemma: str
    classes: frozenset[str]
    term: Term
    cost: float


@dataclass(slots=True, eq=False)
class Tree:
    reading: Reading
    term: Term
    dependents: tuple["Tree", ...]
    """In the order of the sentence."""
    start: int
    end: int
    cost: float
    label: str = ""
    link_cost: float = 0.0
    rule: SyntaxRule | None = None
    """The rule that attached this tree to its governor."""

    @classmethod
    def leaf(cls, reading: Reading) -> "Tree":
        return cls(reading, reading.term, (), reading.index, reading.index + 1, reading.cost)

    def walk(self) -> Iterator[tuple["Tree", "Tree | None"]]:
        """Every subtree with its governor, governors first."""
        pending: list[tuple[Tree, Tree | None]] = [(self, None)]
        while pending:
            tree, governor = pending.pop()
            yield tree, governor
            pending += [(dependent, tree) for dependent in tree.dependents]


Forest = tuple[Tree, ...]
"""Neighbouring trees that together cover the words read so far."""
