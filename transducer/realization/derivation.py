"""The syntax rules, run the other way: given a phrase in some order, which rules would have built it?

As in parsing, a governor takes its left dependents from the nearest outwards, and then its right ones. A link that no
rule builds is made all the same, and counts as a fragment. Only rules that link two trees are run.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import NamedTuple

from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.language.interface import Reading
from transducer.morphology.tokens import Token
from transducer.parsing.application import attach
from transducer.parsing.parser import Parser
from transducer.parsing.tree import Tree
from transducer.parsing.words import Words
from transducer.realization.inflection import OutputWord
from transducer.realization.trees import Vertex


class Placed(NamedTuple):
    vertex: Vertex
    word: OutputWord
    reading: Reading


@dataclass(slots=True, eq=False)
class Sign:
    """A realised subtree."""

    head: Placed
    tree: Tree
    words: list[Placed]
    fragments: int = 0
    """How many of its links no rule builds."""


class Deriver:
    def __init__(self, parser: Parser) -> None:
        self._reader = parser.reader
        self._graph = parser.grammar.graph
        self._linking = lru_cache(1024)(self._rules_for)

    def leaf(self, vertex: Vertex, word: OutputWord) -> Sign:
        form = word.entry.form
        words = Words([Token(form, 0, len(form), form, "word")], [()], [frozenset()], {})
        placed = Placed(vertex, word, self._reader.reading(words, 0, word.entry))
        return Sign(placed, Tree.leaf(placed.reading), [placed])

    def side_cost(self, head: Sign, dependent: Sequence[Sign], *, right: bool) -> float:
        """Minus the best prior among the rules that take these words on this side; infinite if none does."""
        for rule, _ in self._linking(dependent[0].head.vertex.label, right):
            above, below = rule.forest if right else rule.forest[::-1]
            if above.description.test(head.tree) and any(below.description.test(it.tree) for it in dependent):
                return -rule.prior
        return inf

    def derive(self, order: Sequence[Sequence[Sign]], at: int) -> Sign:
        """`order` holds the choices for each part of the phrase, and `at` is the governor's place in it."""
        position = 0
        for choices in order:  # conditions compare the places of words
            for sign in choices:
                for index, placed in enumerate(sign.words, position):
                    placed.reading.index = index
            position += len(choices[0].words)
        chosen = [choices[0] for choices in order]
        head = chosen[at]
        tree, fragments = head.tree, 0
        for place in [*range(at - 1, -1, -1), *range(at + 1, len(order))]:
            if linked := self._link(tree, order[place], right=place > at):
                tree, chosen[place] = linked
            else:
                tree, fragments = _joined(tree, chosen[place], right=place > at), fragments + 1
        words = [placed for sign in chosen for placed in sign.words]
        return Sign(head.head, tree, words, fragments + sum(sign.fragments for sign in chosen))

    def _link(self, head: Tree, choices: Sequence[Sign], *, right: bool) -> tuple[Tree, Sign] | None:
        for rule, label in self._linking(choices[0].head.vertex.label, right):
            for sign in choices:
                left, other = (head, sign.tree) if right else (sign.tree, head)
                if tree := attach(rule, left, other, label, 0.0):
                    return tree, sign
        return None

    def _rules_for(self, label: str, right: bool) -> list[tuple[SyntaxRule, str]]:
        """The rules that build a link, likeliest first. A label that no rule has stands for any of its subtypes."""
        graph, relation = self._graph, label.partition(":")[0]
        known = any(label in rule.labels for rule in graph.rules)
        found = [
            (rule, own)
            for rule in graph.members(graph.rightward if right else graph.leftward)
            for own in rule.labels
            if own == label or (not known and own.partition(":")[0] == relation)
        ]
        return sorted(found, key=lambda it: -it[0].prior)


def _joined(head: Tree, sign: Sign, *, right: bool) -> Tree:
    it = sign.tree
    dependent = Tree(it.reading, it.term, it.dependents, it.start, it.end, 0.0, sign.head.vertex.label)
    dependents = [*head.dependents, dependent] if right else [dependent, *head.dependents]
    return Tree(head.reading, head.term, dependents, head.start, head.end, 0.0)
