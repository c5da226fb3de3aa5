"""A parsed sentence: one forest, laid out word by word, with links that can be followed both ways."""

from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.language.interface import Linked, Reading
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token
from transducer.parsing.tree import Forest
from transducer.parsing.words import Words
from transducer.terms.term import Term

ROOT_LABEL = "root"


class Node(Linked["Node"]):
    __slots__ = ("rule",)

    def __init__(self, reading: Reading, term: Term, label: str, rule: SyntaxRule | None) -> None:
        super().__init__(reading, term, label, [])
        self.rule = rule
        """The rule that attached this word to its governor."""

    @property
    def index(self) -> int:
        return self.reading.index

    @property
    def token(self) -> Token:
        return self.reading.token

    @property
    def entry(self) -> Entry:
        return self.reading.entry

    def stand_in(self, reading: Reading, term: Term) -> "Node":
        """Another word or reading, at the same place in the tree."""
        node = Node(reading, term, self.label, self.rule)
        node.governor, node.dependents = self.governor, self.dependents
        return node

    def __repr__(self) -> str:
        return f"<{self.label} {self.token.text!r}>"


class Sentence:
    def __init__(self, nodes: list[Node], words: Words) -> None:
        self.nodes = nodes
        """There is one node for each token. Several have no governor when the rules found no whole tree."""
        self.words = words

    @staticmethod
    def of(forest: Forest, words: Words) -> "Sentence":
        by_index: dict[int, Node] = {}
        for root in forest:
            for tree, governor in root.walk():
                node = by_index[tree.reading.index] = Node(tree.reading, tree.term, tree.label or ROOT_LABEL, tree.rule)
                node.governor = by_index[governor.reading.index] if governor else None
        nodes = [by_index[index] for index in sorted(by_index)]
        for node in nodes:
            if node.governor:
                node.governor.dependents.append(node)
        return Sentence(nodes, words)

    def discard(self) -> None:
        """Cut the links upwards, whose cycles would leave the sentence for the garbage collector to free."""
        for node in self.nodes:
            node.governor = None

    @property
    def roots(self) -> list[Node]:
        return [node for node in self.nodes if node.governor is None]

    def __repr__(self) -> str:
        return f"Sentence({self.nodes})"
