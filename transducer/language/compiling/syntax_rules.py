"""Compiles syntax rules: `name [ forest /conditions/ => tree ; actions ]`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from transducer.errors import GreffeError, Place, nearest
from transducer.language.compiling.conditions import ConditionCompiler
from transducer.language.compiling.descriptions import describe
from transducer.language.compiling.examples import Example, examples
from transducer.language.compiling.scope import Scope
from transducer.language.compiling.signature import UNLABELLED, Signature
from transducer.language.compiling.values import Location, Value, arguments, is_location, location, unification, value
from transducer.language.matching.criteria import Description
from transducer.language.matching.steps import Search
from transducer.language.reading.phrase import Phrase
from transducer.terms.hierarchy import TOP
from transducer.terms.term import Term, flat

EDGE = "0"
PRIOR_PER_WORD = -0.1


class ForestVariable(NamedTuple):
    """A forest variable, `$F:{P}`: any number of neighbouring dependents."""

    slot: int
    description: Description


class Side(NamedTuple):
    """The dependents on one side of a governor, from the nearest outwards."""

    patterns: tuple["TreePattern | ForestVariable", ...]
    to_the_edge: bool


class TreePattern(NamedTuple):
    slot: int
    description: Description
    narrowing: Term
    """The types that the description asks for. They are unified into the word when the rule applies."""
    left: Side | None
    right: Side | None


class Built(NamedTuple):
    """A node of the result. A forest variable is a bare slot."""

    slot: int
    labels: tuple[str, ...]
    dependents: tuple["Built | int", ...]


class Action(NamedTuple):
    """Writes a value at some locations. ASSIGN overwrites what does not unify, where Unif stops the rule."""

    targets: tuple[Location, ...]
    value: Value
    overwrites: bool


@dataclass(frozen=True, eq=False)
class SyntaxRule:
    name: str
    forest: tuple[TreePattern, ...]
    condition: Search
    result: Built
    labels: tuple[str, ...]
    """The labels of the rule's link if it only links two trees, else empty. The parser has a fast path for those."""
    actions: tuple[Action, ...]
    slots: dict[str, int]
    size: int
    weight: float
    prior: float
    """With `prior_per_word`, stands in for the ranker's opinion of a link when there is no ranker."""
    prior_per_word: float
    examples: tuple[Example, ...]
    source: Phrase

    @property
    def place(self) -> Place:
        return self.source.place


def compile_rule(rule: Phrase, signature: Signature) -> SyntaxRule:
    scope = Scope(signature, whole_sentence=False)
    forest = tuple(_tree(tree, scope) for tree in rule.parts[1].parts)
    (built,) = rule.all("built")
    _keeps_the_words(rule.parts[1], built)
    condition = ConditionCompiler(scope).search(rule.all("condition"))
    result = _built(built, scope)
    weight, prior = rule.only("weight"), rule.only("prior")
    priors = [float(amount.text) for amount in prior.parts] if prior else [0.0]
    return SyntaxRule(
        name=rule.parts[0].text,
        forest=forest,
        condition=condition,
        result=result,
        labels=_single_link(forest, result),
        actions=tuple(_action(call, scope, _variables(rule.parts[1])) for call in rule.all("call")),
        slots=scope.slots,
        size=scope.size,
        weight=float(weight.parts[0].text) if weight else 0.0,
        prior=priors[0],
        prior_per_word=priors[1] if priors[1:] else PRIOR_PER_WORD,
        examples=examples(rule, signature),
        source=rule,
    )


def _tree(tree: Phrase, scope: Scope) -> TreePattern:
    (governor,) = tree.all("governor")
    number = governor.parts[0]
    if number.text == EDGE:
        raise GreffeError("0 marks the outer edge of a list of dependents, and stands nowhere else", number.place)
    description = describe(governor.first("word"), scope.signature, unifying=True)
    if not all(description.types.values()):
        raise GreffeError("these types can never unify; write ';' between the choices", governor.place)
    left, right = tree.parts[0], tree.parts[-1]
    return TreePattern(
        _declare(number, scope),
        description,
        flat(TOP, {feature: code for feature, code in description.types.items() if code != TOP}),
        None if left is governor else _side(left.parts[::-1], scope),
        None if right is governor else _side(right.parts, scope),
    )


def _side(outwards: tuple[Phrase, ...], scope: Scope) -> Side:
    to_the_edge = [it.text for it in _leaves(outwards[-1])] == [EDGE]
    patterns = tuple(
        _tree(it, scope)
        if it.kind == "tree"
        else ForestVariable(_declare(it.parts[0], scope), describe(it.first("word"), scope.signature, unifying=True))
        for it in (outwards[:-1] if to_the_edge else outwards)
    )
    return Side(patterns, to_the_edge)


def _declare(name: Phrase, scope: Scope) -> int:
    if name.text in scope.slots:
        raise GreffeError(f"the forest already has a node {name.text}", name.place)
    return scope.bind(name.text, name.place)


def _leaves(phrase: Phrase) -> Iterator[Phrase]:
    if phrase.kind in ("NUMBER", "RUN"):
        yield phrase
    for part in phrase.parts:
        yield from _leaves(part)


def _variables(forest: Phrase) -> list[str]:
    return [leaf.text for leaf in _leaves(forest) if leaf.text != EDGE]


def _keeps_the_words(forest: Phrase, built: Phrase) -> None:
    matched, seen = _variables(forest), []
    for leaf in _leaves(built):
        if leaf.text not in matched:
            raise GreffeError(f"the forest has no node {leaf.text}", leaf.place)
        if leaf.text in seen:
            raise GreffeError(f"the result repeats node {leaf.text}", leaf.place)
        seen.append(leaf.text)
    if lost := [name for name in matched if name not in seen]:
        raise GreffeError(f"the result loses node {lost[0]}", built.place)
    if seen != matched:
        raise GreffeError(f"the result reorders the nodes; their order is {', '.join(matched)}", built.place)


def _built(built: Phrase, scope: Scope) -> Built:
    (number,), choice = built.all("NUMBER"), built.first("LABELS")
    labels = [scope.signature.label(name, choice.place) for name in choice.text.split("|")] if choice else [UNLABELLED]
    dependents = tuple(
        _built(it, scope) if it.kind == "built" else scope.slots[it.text]
        for side in built.all("side")
        for it in side.parts
    )
    return Built(scope.slots[number.text], tuple(labels), dependents)


def _single_link(forest: tuple[TreePattern, ...], result: Built) -> tuple[str, ...]:
    if len(forest) != 2 or any(tree.left or tree.right for tree in forest):
        return ()
    (dependent,) = result.dependents
    return dependent.labels if isinstance(dependent, Built) else ()


def _action(call: Phrase, scope: Scope, nodes: list[str]) -> Action:
    name = call.parts[0].text
    if name not in ("ASSIGN", "Unif"):
        raise GreffeError(f"unknown action '{name}'{nearest(name, ['ASSIGN', 'Unif'])}", call.place)
    given = arguments(call, 2, 2)
    targets = given[:1] if name == "ASSIGN" else [it for it in given if is_location(it, scope)]
    locations = tuple(location(target, scope) for target in targets)
    for target in targets:
        if target.parts[0].text not in nodes:
            raise GreffeError("an action changes only the nodes of the forest", target.place)
    if name == "ASSIGN":
        unification(call, scope)  # refuses a value that the feature can never have
        return Action(locations, value(given[1], scope), overwrites=True)
    return Action(locations, unification(call, scope), overwrites=False)
