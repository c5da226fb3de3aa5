"""Prices a repair of several words by what the writer heard.

Each choice of a chain is priced alone, as one slip among words that stay as written. That overprices a repair which
changes several silent endings together: a writer who misses one misses the next, and each new form reads better once
the others have changed. So that repair is priced again as a whole.
"""

from collections.abc import Mapping, Sequence

from transducer.checking.agreement.chains import Bond, Chain, Choice
from transducer.checking.context import Context
from transducer.checking.proposals.edits import surface

MAX_CHANGES = 5

Choices = dict[int, list[Choice]]


def priced_by_sound(choices: Mapping[int, Sequence[Choice]], bonds: Sequence[Bond], context: Context) -> Choices | None:
    """The choices, with new costs for those of the silent repair; None if that changes fewer than two words."""
    ranking, further = context.words.ranking, context.costs.agreement.further_silent
    repair = _silent_repair(choices, bonds, context)
    if ranking is None or not 1 < len(repair) <= MAX_CHANGES:
        return None
    forms = {word: _form(word, choice, context) for word, choice in repair.items()}
    first, *others = sorted(repair, key=lambda word: repair[word].cost)
    # The whole is the cost of the first change, then of each other in the sentence as changed so far.
    whole, changed = repair[first].cost, {first: forms[first]}
    for word in others:
        whole += further - (ranking.gaps.with_words(changed).gain(word, word + 1, [forms[word]]) or 0.0)
        changed[word] = forms[word]
    if whole >= sum(choice.cost for choice in repair.values()):
        return None
    # Each other word pays what it would once all are changed, so one that the ranker still refuses can be left out.
    mended = ranking.gaps.with_words(changed)
    costs = {it: max(0.0, further + (mended.gain(it, it + 1, [ranking.gaps.forms[it]]) or 0.0)) for it in others}
    costs[first] = whole - sum(costs.values())
    return {
        word: [
            it.costing(costs[word]) if word in repair and it.entry.form == repair[word].entry.form else it for it in own
        ]
        for word, own in choices.items()
    }


def _silent_repair(
    choices: Mapping[int, Sequence[Choice]], bonds: Sequence[Bond], context: Context
) -> dict[int, Choice]:
    """The fewest changes that mend the chain and cannot be heard, the likelier among equals."""
    further, silent = context.costs.agreement.further_silent, {}
    for word, own in choices.items():
        written = context.nodes[word].reading.written
        silent[word] = [it for it in own if not it.changed or context.sound_alike(written, _form(word, it, context))]
    cheap = {
        word: [it.costing(further + it.cost / 100) if it.changed else it for it in own] for word, own in silent.items()
    }
    if not all(cheap.values()):
        return {}
    best = Chain(cheap, bonds).best().choices
    return {word: silent[word][cheap[word].index(choice)] for word, choice in best.items() if choice.changed}


def _form(word: int, choice: Choice, context: Context) -> str:
    return surface(context, context.nodes[word], choice.entry).lower()
