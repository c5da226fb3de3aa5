"""Makes the neighbours of a noun agree with it again, when a fix changes its gender or its number.

Which words agree with which is asked of the checks' Agree cases, on a copy of the sentence in which the noun already
has its new values.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import inf

from transducer.checking.context import Context
from transducer.checking.issue import Edit
from transducer.checking.proposals.matching import Match, Matcher
from transducer.checking.proposals.splicing import Reinflected, splice
from transducer.language.compiling.fixes import Agreement
from transducer.language.compiling.psi import overlay
from transducer.language.grammar import Grammar
from transducer.morphology.entry import Entry
from transducer.parsing.sentence import Node, Sentence
from transducer.parsing.words import Words
from transducer.terms.hierarchy import TOP
from transducer.terms.term import CATEGORY, flat

Values = dict[str, int]
"""For each feature, the code of its value."""
MAX_ROUNDS = 4
"""Agreement spreads one link a round: from a noun to its participle, and from that to one coordinated to it."""


def with_agreement(context: Context, span: list[Node], head: Node, phrase: list[Entry | str], values: Values) -> Edit:
    """Put a phrase in place of a span, whose `head` thereby gets these values. One edit covers all that changes."""
    context = _copy(context)
    nodes, start, end = context.nodes, span[0].index, span[-1].index + 1
    changed: dict[int, Entry] = {}
    already_asked = list(_demands(context, set())) if values else []
    _give(nodes[head.index], values)
    for _ in range(MAX_ROUNDS if values else 0):
        before = len(changed)
        for index, wanted in _demands(context, {head.index, *changed}):
            if start <= index < end or index in changed or (index, wanted) in already_asked:
                continue
            target = nodes[index]
            if not fits(context, target.entry, wanted) and (form := inflected(context, target.entry, wanted)):
                changed[index] = form
                _give(target, values_of(context, form))
        if len(changed) == before:
            break
    low, high = min([start, *changed]), max([end - 1, *changed]) + 1
    around = [Reinflected(it, changed[it.index]) if it.index in changed else it for it in nodes]
    return splice(context, low, high, [*around[low:start], *phrase, *around[end:high]])


def bonds(context: Context) -> list[tuple[Node, Node, tuple[str, ...]]]:
    """Each word that agrees with another, that other, and the features that they share."""
    return [
        (context.nodes[match.word(fix.target).index], context.nodes[match.word(fix.controller).index], fix.features)
        for match, fix in _agreements(context)
        if fix.controller is not None
    ]


def _demands(context: Context, controllers: set[int]) -> Iterator[tuple[int, Values]]:
    """The values that words must have: those of one of these controllers, or those that a case states outright.

    The second kind is how the attribute of two subjects follows a change in the gender of one.
    """
    for match, fix in _agreements(context):
        target = match.word(fix.target).index
        if fix.controller is None:
            yield target, fix.values
        elif (controller := match.word(fix.controller).index) in controllers:
            yield target, {it: context.nodes[controller].term.types.get(it, TOP) for it in fix.features}


def _agreements(context: Context) -> list[tuple[Match, Agreement]]:
    return [
        (match, fix)
        for match in _agreement_cases(context.parser.grammar).matches(context)
        for fix in match.case.fixes
        if isinstance(fix, Agreement) and not match.is_excepted()
    ]


@lru_cache(4)
def _agreement_cases(grammar: Grammar) -> Matcher:
    cases = [case for check in grammar.checks.values() if not check.picky for case in check.cases]
    return Matcher(case for case in cases if case.kind == "Agree")


def _copy(context: Context) -> Context:
    """The sentence with nodes of its own, and without the ranker, whose opinions are about the words as written."""
    nodes = [Node(it.reading, it.term, it.label, it.rule) for it in context.nodes]
    for node, original in zip(nodes, context.nodes, strict=True):
        node.dependents = [nodes[it.index] for it in original.dependents]
        node.governor = nodes[original.governor.index] if original.governor else None
    words = context.words
    unranked = Words(words.tokens, words.entries, words.flags, words.hypotheses)
    return Context(context.text, Sentence(nodes, unranked), context.parser, inf, context)


def _give(node: Node, values: Values) -> None:
    node.term = overlay(node.term, flat(TOP, values))


def inflected(context: Context, entry: Entry, wanted: Values) -> Entry | None:
    """The form of a word that has these values, and its own for the rest."""
    wanted = values_of(context, entry) | wanted
    forms = (it for it in context.inflections(entry) if it.category == entry.category and fits(context, it, wanted))
    return next(forms, None)


def fits(context: Context, entry: Entry, wanted: Values) -> bool:
    own = values_of(context, entry)
    return all(own.get(feature, TOP) & code for feature, code in wanted.items())


def values_of(context: Context, entry: Entry) -> Values:
    return {feature: code for feature, code in context.signature.types(entry.tags).items() if feature != CATEGORY}
