"""Finds the sentences of a text that meet a condition of the rule language."""

from collections.abc import Iterator

from transducer.checking.context import Context
from transducer.errors import GreffeError
from transducer.language.compiling.conditions import ConditionCompiler
from transducer.language.compiling.scope import Scope
from transducer.language.interface import FIRST_VARIABLE, SURROUNDINGS, Bindings
from transducer.language.reading.reader import read
from transducer.parsing.parser import Parser
from transducer.parsing.sentence import Node, Sentence
from transducer.terms.term import flat
from transducer.terms.unification import assign
from transducer.workbench.hypertags import narrowed

NAME = "<pattern>"


class TreeSearch:
    """Searches for a condition, whose slashes may be left out. A hypertag, being a word's description, is one too."""

    def __init__(self, parser: Parser, pattern: str) -> None:
        self._parser = parser
        source = pattern.strip() if pattern.lstrip().startswith("/") else f"/{pattern}/"
        scope = Scope(parser.grammar.signature, whole_sentence=True)
        try:
            self._search = ConditionCompiler(scope).search([read(source, NAME, start="condition")])
        except GreffeError as error:
            line = source.split("\n")[error.place.line - 1] if error.place else None
            raise GreffeError(error.cause, error.place, line) from None
        self._size = scope.size

    def matches(self, text: str, *, lines: bool = False) -> Iterator[tuple[Sentence, Node]]:
        """Each sentence that meets the condition, with the first word that the condition speaks of."""
        for tokens in self._parser.sentences(text, lines=lines):
            sentence = self._parser.parse_tokens(tokens)
            for node in sentence.nodes:
                self._settle(node)
            bindings: Bindings = [None] * self._size
            bindings[SURROUNDINGS] = Context(text, sentence, self._parser, self._parser.reader.costs.floor)
            if self._search.run(bindings):
                yield sentence, next(filter(None, bindings[FIRST_VARIABLE:]), sentence.nodes[0])

    def _settle(self, node: Node) -> None:
        """Write the narrowed hypertag into a word's term, so that a search sees what `greffe hypertag` prints."""
        if hypertag := narrowed(node, self._parser.grammar):
            for dimension, code in hypertag.types.items():
                node.term = assign(node.term, flat(code), (dimension,))
