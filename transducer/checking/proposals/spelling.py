"""The replacements of a misspelt word: its hypotheses in order of cost, led by the form that the tree calls for."""

from dataclasses import replace
from math import inf

from transducer.checking.context import STRAIGHT, Context
from transducer.checking.costs import SpellingCosts
from transducer.checking.issue import Edit
from transducer.checking.proposals.edits import apostrophe, rewrite
from transducer.checking.proposals.proposal import Proposal
from transducer.morphology.casing import match_case
from transducer.morphology.normal import normalise
from transducer.parsing.sentence import Node

FAR = 30.0
"""The cost that stands for no hypothesis at all."""


def respellings(node: Node, context: Context) -> list[Edit]:
    if way := context.rejoining(node.index):
        return [rewrite(context, context.nodes[way.first], context.nodes[way.last], way.text)]
    costs = context.words.hypotheses.get(node.index, {})
    words = list(costs)
    if "guessed" in node.reading.classes and (chosen := _chosen_by_tree(node, context, costs)):
        words.insert(0, chosen)
    return [_edit(node, context, word) for word in words]


def as_respelling(proposal: Proposal, node: Node, context: Context) -> Proposal:
    """The proposal of a case that ends in `Respell`, with what the speller knows as evidence."""
    evidence, words, speller = proposal.evidence, context.words, context.reader.speller
    proposal.source = "spelling"
    evidence.pop("choices", None)
    evidence |= speller.evidence(node.token.form)
    if way := context.rejoining(node.index):
        costs = [way.cost]
        evidence["rejoined"] = True
    else:
        costs = list(words.hypotheses.get(node.index, {}).values())
        slips = words.slips.get(node.index, {})
        proposal.respellings = {_edit(node, context, word).replacement: cost for word, cost in slips.items()}
    _weigh(proposal, costs, context.costs.spelling)
    if proposal.issue.replacements:
        first = normalise(proposal.issue.replacements[0])
        evidence["pieces"] = len(context.parser.tokenizer.tokens(first))
    return proposal


def is_worth_drafting(proposal: Proposal, costs: SpellingCosts) -> bool:
    """A far hypothesis is more likely wrong about a name or a term, unless the passage is full of errors."""
    evidence = proposal.evidence
    return evidence["cost"] <= costs.draft_cost + 2 * max(evidence.get("boldness", 0.0), 0.0)


def reconsider(fix: Proposal, place: tuple[int, int], context: Context) -> bool:
    """Order the respellings of a fix again, by a draft where its neighbours are mended. True if the first changes."""
    ranking, issue, covered = context.words.ranking, fix.issue, context.covered(*place)
    if ranking is None or issue.replacements[0] not in fix.respellings or len(context.words.tokens) == len(covered):
        return False
    forms = [normalise(text).lower() for text in fix.respellings]
    fits = ranking.gaps.relative_fits(covered.start, covered.stop, forms)
    share = context.reader.costs.fit_share
    costs = {text: cost - share * fit for (text, cost), fit in zip(fix.respellings.items(), fits, strict=True)}
    ordered, first = sorted(costs, key=costs.__getitem__), issue.replacements[0]
    changes = costs[ordered[0]] < costs[first] - context.costs.spelling.reconsider
    if not changes:
        ordered = [first, *(text for text in ordered if text != first)]
    fix.issue = replace(issue, replacements=tuple(ordered))
    _weigh(fix, [costs[text] for text in ordered], context.costs.spelling)
    return changes


def _weigh(proposal: Proposal, ordered: list[float], costs: SpellingCosts) -> None:
    """The nearer the first hypothesis, the likelier a slip. The further the second, the likelier the first."""
    best, second, *_ = *ordered, inf, inf
    proposal.evidence["cost"] = min(best, FAR)
    proposal.evidence["odds"] = max(0.0, min(costs.sure_cost - best, costs.max_sureness))
    if second < inf:
        proposal.evidence["lead"] = second - best


def _chosen_by_tree(node: Node, context: Context, costs: dict[str, float]) -> str | None:
    """The tree's hypothesis, inflected to agree. If there is a ranker, it picks the word and the tree only the form."""
    entry = context.settled.get(node.index, node.entry)
    if context.words.ranking is None or not costs:
        return entry.form
    best = next(iter(costs))
    readings = context.reader.lexicon.lookup_phrase(best)
    if (
        len(context.parser.tokenizer.tokens(best)) > 1
    ):  # the tree holds only its last word, and a draft will inflect that
        return None
    if all((it.lemma, it.category) != (entry.lemma, entry.category) for it in readings):
        return None
    fits = context.words.ranking.fits(node.index, [best, entry.form])
    needed = context.costs.spelling.agreement_fit + context.heard_cost(node.index, best, entry.form)
    return entry.form if fits[entry.form.lower()] - fits[best.lower()] >= needed else None


def _edit(node: Node, context: Context, word: str) -> Edit:
    token = node.token
    return Edit(
        token.start,
        token.end,
        match_case(token.form, word).replace(STRAIGHT, apostrophe(context, token.start, token.end)),
    )
