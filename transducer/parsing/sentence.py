"""A parsed sentence: one forest, laid out word by word, with links that can be followed both ways."""

from dataclasses import dataclass, field

from transducer.language.syntax_rules import SyntaxRule
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token
from transducer.parsing.readings import Words
from transducer.parsing.tree import Forest, Reading
from transducer.terms.term import Term

ROOT_LABEL = "root"


@dataclass(slots=True, eq=False, repr=False)
class Node:
    reading: Reading
    term: Term
    label: str
    rule: SyntaxRule | None
    """The rule that attached this word to its governor."""
    governor: "Node | None" = None
    dependents: list["Node"] = field(default_factory=list)

    @property
    def index(self) -> int:
        return self.reading.index

    @property
    def token(self) -> Token:
        return self.reading.token

    @property
    def entry(self) -> Entry:
        return self.reading.entry

    def __repr__(self) -> str:
        return f"<{self.label} {self.token.text!r}>"


@dataclass(slots=True, eq=False)
class Sentence:
    nodes: list[Node]
    """One for each token. Several have no governor when the rules found no whole tree."""
    words: Words = field(repr=False)

    @classmethod
    def of(cls, forest: Forest, words: Words) -> "Sentence":
        by_index: dict[int, Node] = {}
        for root in forest:
            for tree, governor in root.walk():
                above = by_index[governor.reading.index] if governor else None
                by_index[tree.reading.index] = Node(tree.reading, tree.term, tree.label or ROOT_LABEL, tree.rule, above)
        nodes = [by_index[index] for index in sorted(by_index)]
        for node in nodes:
            if node.governor:
                node.governor.dependents.append(node)
        return cls(nodes, words)

    @property
    def roots(self) -> list[Node]:
        return [node for node in self.nodes if node.governor is None]
