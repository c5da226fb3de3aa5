"""The replacements of a misspelt word: its hypotheses in order of cost, led by the form that the tree calls for."""

from math import inf

from transducer.checking.context import STRAIGHT, Context
from transducer.checking.issue import Edit
from transducer.checking.proposals.edits import apostrophe, rewrite
from transducer.morphology.casing import match_case
from transducer.parsing.sentence import Node

AGREEMENT_FIT = 2.0
"""How much better, in nats, the ranker must find that the tree's inflection fits than the best hypothesis itself."""
SURE_COST, SURE_LEAD, MAX_SURENESS = 17.5, 1.5, 3.0
"""A hypothesis is sure in so far as it costs less than the first figure, and leads the next by more than the second."""


def sureness(node: Node, context: Context) -> float:
    """What the best hypothesis adds to the score: nothing if it is far, as for jargon, or if it has a close rival."""
    best, second, *_ = *context.words.hypotheses.get(node.index, {}).values(), inf, inf
    return max(0.0, min(SURE_COST - best, second - best - SURE_LEAD, MAX_SURENESS)) if best < inf else 0.0


def respellings(node: Node, context: Context) -> list[Edit]:
    tokens = context.words.tokens
    if way := context.reader.speller.rejoining(tokens, node.index):
        return [rewrite(context, context.nodes[way.first], context.nodes[way.first + 1], way.text)]
    costs = context.words.hypotheses.get(node.index, {})
    words = list(costs)
    if "guessed" in node.reading.classes and (chosen := _chosen_by_tree(node, context, costs)):
        words.insert(0, chosen)
    return [_edit(node, context, word) for word in words]


def _chosen_by_tree(node: Node, context: Context, costs: dict[str, float]) -> str | None:
    """The tree's hypothesis, inflected to agree. If there is a ranker, it picks the word and the tree only the form."""
    entry = context.settled.get(node.index, node.entry)
    if context.words.ranking is None or not costs:
        return entry.form
    best = next(iter(costs))
    readings = context.reader.lexicon.lookup_phrase(best)
    if all((it.lemma, it.category) != (entry.lemma, entry.category) for it in readings):
        return None
    fits = context.words.ranking.fits(node.index, [best, entry.form])
    return entry.form if fits[entry.form.lower()] - fits[best.lower()] >= AGREEMENT_FIT else None


def _edit(node: Node, context: Context, word: str) -> Edit:
    token = node.token
    return Edit(
        token.start,
        token.end,
        match_case(token.form, word).replace(STRAIGHT, apostrophe(context, token.start, token.end)),
    )
