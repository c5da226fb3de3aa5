"""The relations between two words of a chain: links, `-nsubj->` and `<-conj*-`, and order, `a b` and `a ..3 b`."""

from collections.abc import Callable, Iterable
from typing import Any

from transducer.language.phrase import Phrase
from transducer.language.scope import Scope
from transducer.language.word import SURROUNDINGS, Bindings

Reach = Callable[[Any, Bindings], Iterable[Any]]
"""The words that a relation leads to from one word, nearest first."""
SENTENCE = 30
"""The words of a usual one."""


def reach(relation: Phrase | None, scope: Scope, node: Phrase, *, forwards: bool) -> Reach:
    """`relation` is None between neighbours. Against the reading order of the chain, it is turned round."""
    if relation is None or relation.kind == "GAP":
        scope.need_sentence("looking at neighbours", node.place)
        return _along(gap_width(relation), forwards)
    downwards = (relation.kind == "DOWN") == forwards
    if not downwards:
        scope.need_sentence("going up to a governor", relation.place)
    name = relation.text.strip("<->")
    choice = name.rstrip("*+?")
    labels = _labels(choice, relation, scope)
    step = _down(labels) if downwards else _up(labels)
    return _repeated(step, name[-1]) if name != choice else step


def single_link_down(relation: Phrase | None, scope: Scope, *, forwards: bool) -> frozenset[str] | None:
    """The labels of a relation that leads from a word to its own dependents; None for any other."""
    if relation is None or relation.kind != ("DOWN" if forwards else "UP"):
        return None
    choice = relation.text.strip("<->")
    return None if choice.endswith(("*", "+", "?")) else _labels(choice, relation, scope)


def _labels(choice: str, relation: Phrase, scope: Scope) -> frozenset[str]:
    signature, key = scope.signature, ("links", choice)
    if key not in signature.compiled:
        signature.compiled[key] = (
            signature.labels_under(choice, relation.place) if choice else frozenset(signature.labels)
        )
    labels: frozenset[str] = signature.compiled[key]
    return labels


def fan_out(relation: Phrase | None, *, forwards: bool) -> int:
    """About how many words a relation may lead to."""
    if relation is None or relation.kind == "GAP":
        return min(gap_width(relation) + 1, SENTENCE)
    name = relation.text.strip("<->")
    if name.endswith(("*", "+")):
        return 10
    if relation.kind != ("DOWN" if forwards else "UP"):
        return 2 if name.endswith("?") else 1
    return 2 if name.rstrip("?") else 10


def gap_width(relation: Phrase | None) -> int:
    """How many words may stand between the two."""
    return 0 if relation is None else int(relation.text[2:] or 1_000_000)


def _along(between: int, forwards: bool) -> Reach:
    def following(word: Any, bindings: Bindings) -> Iterable[Any]:
        first = word.reading.index + 1
        nodes: list[Any] = bindings[SURROUNDINGS].nodes
        return nodes[first : first + between + 1]

    def preceding(word: Any, bindings: Bindings) -> Iterable[Any]:
        end = word.reading.index
        nodes: list[Any] = bindings[SURROUNDINGS].nodes
        return nodes[max(0, end - between - 1) : end][::-1]

    return following if forwards else preceding


def _down(labels: frozenset[str]) -> Reach:
    return lambda word, bindings: [it for it in word.dependents if it.label in labels]


def _up(labels: frozenset[str]) -> Reach:
    return lambda word, bindings: (word.governor,) if word.label in labels and word.governor else ()


def _repeated(step: Reach, times: str) -> Reach:
    if times == "?":
        return lambda word, bindings: [word, *step(word, bindings)]

    def closure(word: Any, bindings: Bindings) -> Iterable[Any]:
        found = [word]
        for reached in found:  # grows as the walk goes
            found.extend(step(reached, bindings))
        return found if times == "*" else found[1:]

    return closure
