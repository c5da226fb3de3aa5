"""The forms that a word of an agreement chain could take, and what each would cost."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import TYPE_CHECKING

from transducer.checking.agreement.chains import Choice
from transducer.checking.context import Context
from transducer.checking.proposals.edits import rewrite, surface
from transducer.checking.proposals.evidence import seam_gain
from transducer.morphology.entry import Entry
from transducer.parsing.sentence import Node
from transducer.terms.hierarchy import TOP

if TYPE_CHECKING:
    from transducer.ranking.ranking import Ranking

MAX_CHOICES = 64


def choices(node: Node, features: Sequence[str], context: Context, *, target: bool, free: bool) -> list[Choice]:
    """`target` says that the word follows another; unless it is `free`, it keeps its form."""
    hierarchy, ranges = context.signature.hierarchy, context.signature.features
    found: dict[tuple[str, tuple[int, ...]], Choice] = {}
    for entry, cost, changed in sorted(_forms(node, features, context, target, free), key=lambda form: form[1]):
        types = node.term.types if entry is node.entry else context.reader.term(entry).types
        values = [hierarchy.leaf_codes(types.get(it, TOP) & ranges[it] or ranges[it]) for it in features]
        for codes in product(*values):
            found.setdefault((entry.form, codes), Choice(entry, dict(zip(features, codes, strict=True)), cost, changed))
    return list(found.values())[:MAX_CHOICES]


def _forms(
    node: Node, features: Sequence[str], context: Context, target: bool, free: bool
) -> Iterator[tuple[Entry, float, bool]]:
    index, written, category = node.index, node.reading.written, node.entry.category
    if index in context.words.hypotheses and "guessed" in node.reading.classes:
        yield from _respelt(node, features, context)
        return
    odds, costs = context.odds(index), context.costs.agreement
    if "guessed" in node.reading.classes:
        own = odds.get(node.entry.form.lower(), 0.0)
        yield node.entry, 0.0, False
        for entry in _sisters(node.entry, features, context):
            yield entry, min(own - odds.get(entry.form.lower(), own - costs.guess), costs.guess), False
        return
    # Syntax ignores inflection, so it chose blindly among homographs.
    homographs = [node.entry, *(it for it in context.words.entries[index] if it.category == category)]
    yield from ((entry, 0.0, False) for entry in homographs)
    for homograph in dict.fromkeys(homographs) if free else ():
        for entry in dict.fromkeys([*_sisters(homograph, features, context), *_homophones(node, homograph, context)]):
            form = surface(context, node, entry).lower()
            if form == written:
                yield entry, 0.0, False
            elif context.words.ranking:
                yield entry, _slip_cost(index, form, context.words.ranking, context), True
            else:
                cost = costs.target if target else costs.controller
                yield entry, cost + costs.per_letter * abs(len(form) - len(written)) + homograph.cost / 10, True


def _slip_cost(index: int, form: str, ranking: "Ranking", context: Context) -> float:
    """The ranker's odds hold the whole boldness, which only the slips that cannot be heard deserve."""
    node, boldness = context.nodes[index], ranking.boldness[index]
    cost = -ranking.odds_of(index, form)
    if index and context.reader.euphony.may_change(context.nodes[index - 1].reading.written):
        cost -= seam_gain(rewrite(context, node, node, form), index, form, context)
    if boldness > 0 and not context.sound_alike(node.reading.written, form):
        cost += boldness * (1 - context.costs.agreement.heard_boldness)
    return cost


def _homophones(node: Node, entry: Entry, context: Context) -> list[Entry]:
    """The inflections of the same category that are said like the word and are written for it, in any tense."""
    forms = [form for form in context.odds(node.index) if context.sound_alike(node.reading.written, form)]
    found = [it for form in forms for it in context.reader.lexicon.lookup(form)]
    return [it for it in found if (it.lemma, it.category) == (entry.lemma, entry.category)]


def _respelt(node: Node, features: Sequence[str], context: Context) -> Iterator[tuple[Entry, float, bool]]:
    fitting = [
        (entry, cost)
        for word, cost in context.words.hypotheses[node.index].items()
        for entry in context.reader.lexicon.lookup_phrase(word)
        if entry.category == node.entry.category
    ]
    yield from ((entry, cost, False) for entry, cost in fitting)
    for entry, cost in fitting[:2]:
        for sister in _sisters(entry, features, context):
            heard = context.heard_cost(node.index, entry.form, sister.form)
            yield sister, cost + context.costs.agreement.guess + heard, False


def _sisters(entry: Entry, features: Sequence[str], context: Context) -> Iterator[Entry]:
    """The inflections that differ from an entry in nothing but these features."""
    term = context.reader.term
    kept = {feature: code for feature, code in term(entry).types.items() if feature not in features}
    for sister in context.inflections(entry):
        if all(term(sister).types.get(feature, TOP) & code for feature, code in kept.items()):
            yield sister
