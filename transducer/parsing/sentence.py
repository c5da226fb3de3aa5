"""A parsed sentence: one forest, laid out word by word, with links that can be followed both ways."""

from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.language.interface import Linked, Reading
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token
from transducer.parsing.tree import Forest, Tree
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
        places: list[Node | None] = [None] * len(words.tokens)
        for root in forest:
            _lay_out(root, places)
        nodes = [node for node in places if node]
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


def _lay_out(root: Tree, places: list[Node | None]) -> None:
    """Put a node for each word of a tree in its place, with its governor."""
    trees = [root]
    places[root.reading.index] = Node(root.reading, root.term, root.label or ROOT_LABEL, root.rule)
    for tree in trees:  # grows as the walk goes
        for it in tree.dependents:
            node = places[it.reading.index] = Node(it.reading, it.term, it.label or ROOT_LABEL, it.rule)
            node.governor = places[tree.reading.index]
            trees.append(it)
