"""Realises unordered dependency trees, after Espinosa, White and Mehay (2008).

Phrases are made from the leaves up. For each, the hypertagger gives every dependent its β-best supertags, a beam
search ranks the orders that they allow, and the syntax rules are asked to build those orders in turn. If they can build
none, β is widened; when β or the budget runs out, the parts of the cheapest order are joined as fragments. Agreement
and euphony then give the words their forms.
"""

from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from transducer.parsing.parser import Parser
from transducer.realization.agreement import AgreementRules
from transducer.realization.clitics import Clitics
from transducer.realization.conventions import Conventions
from transducer.realization.derivation import Deriver, Sign
from transducer.realization.inflection import Inflector, OutputWord
from transducer.realization.lexical import Chooser
from transducer.realization.models import FILE_NAME, Models
from transducer.realization.ordering import HEAD, best_orders
from transducer.realization.scoring import FRAGMENT_COST, Scorer
from transducer.realization.surface import Surface
from transducer.realization.trees import Vertex

BETAS = (0.02, 0.001, 0.0)
WIDTH = 24
BUDGET = 32
"""How many orders of one phrase the rules are asked to build. It counts steps, so answers do not depend on load."""
FORBIDDEN = 100.0
"""The cost of an order that breaks the template of clitics."""
MAX_DEPENDENTS = 24
"""At most this many dependents of one word are ordered together. More are taken in batches."""
MAX_AGREEING = 400
"""In a sentence of more words than this, agreement is settled a stretch at a time."""


class Realization(NamedTuple):
    text: str
    whole: bool
    """Whether the rules built every link."""


class Realizer:
    def __init__(self, parser: Parser, models: Models | None = None, *, hypertagger: bool = True) -> None:
        """`models` are the pack's by default. Without any, the rules and their priors decide alone."""
        path = parser.pack.lexicon / FILE_NAME
        models = models or (Models.load(path) if path.exists() else None)
        conventions = Conventions(parser.pack, parser.grammar.signature)
        inflector = Inflector(parser, conventions)
        self._betas = BETAS if models and hypertagger else (0.0,)
        self._chooser = Chooser(parser, inflector)
        self._clitics = Clitics(conventions)
        self._deriver = Deriver(parser)
        self._agreement = AgreementRules(parser, inflector)
        self._surface = Surface(parser, conventions)
        self._scorer = Scorer(parser, self._deriver, models, hypertagger)

    def realize(self, root: Vertex) -> Realization:
        signs: dict[Vertex, list[Sign]] = {}
        for vertex in reversed(root.walk()):
            choices = [self._deriver.leaf(vertex, word) for word in self._chooser.words(vertex)]
            for first in range(0, len(vertex.dependents), MAX_DEPENDENTS):
                dependents = [signs.pop(it) for it in vertex.dependents[first : first + MAX_DEPENDENTS]]
                choices = [self._phrase([choices[:1], *dependents])]
            signs[vertex] = choices
        sign = signs[root][0]
        words = _linked(sign)
        for stretch in _stretches(words):
            self._agreement.complete(stretch)
        return Realization(self._surface.text(words), not sign.fragments)

    def _phrase(self, parts: Sequence[Sequence[Sign]]) -> Sign:
        costs = self._scorer.costs(parts)
        for first, second in self._clitics.precedences(parts):
            costs.before[second][first] += FORBIDDEN
        inherited = sum(choices[0].fragments for choices in parts)
        best, lowest = parts[HEAD][0], inf
        tried: set[tuple[int, ...]] = set()
        for beta in self._betas:
            for cost, order, _ in best_orders(costs, beta, WIDTH):
                if cost >= lowest or len(tried) == BUDGET or (beta and cost >= FORBIDDEN):
                    break
                if order not in tried:
                    tried.add(order)
                    sign = self._deriver.derive([parts[it] for it in order], order.index(HEAD))
                    if (total := cost + FRAGMENT_COST * (sign.fragments - inherited)) < lowest:
                        best, lowest = sign, total
            if lowest < FORBIDDEN and best.fragments == inherited:
                break
        return best


def _linked(sign: Sign) -> list[OutputWord]:
    """The words in order, each with its governor, and with its label as the rules know it."""
    labels = {tree.reading: tree.label for tree, _ in sign.tree.walk()}
    words = {it.vertex: it.word for it in sign.words}
    for vertex, word, reading in sign.words:
        word.governor = words[vertex.governor] if vertex.governor else None
        word.label = labels[reading] or word.label
    return list(words.values())


def _stretches(words: list[OutputWord]) -> Iterator[list[OutputWord]]:
    for first in range(0, len(words), MAX_AGREEING):
        stretch = words[first : first + MAX_AGREEING]
        inside = set(stretch)
        for word in stretch:
            word.governor = word.governor if word.governor in inside else None
        yield stretch
