"""Searches pairs of neighbouring words for two slips at once, as in « ils on manger ».

Each candidate's odds assume that the words around it are right, so two errors side by side can hide each other. Where a
word does not fit, the likeliest candidates of both are tried together, and a candidate's odds are raised to those of
the best pair that holds it, against the best reading that leaves its word as written.
"""

from typing import Final

from transducer.ranking.ranking import Ranking

WIDTH: Final = 3
"""How many candidates of each word are tried."""


def search_pairs(ranking: Ranking, floor: float, misfit: float) -> None:
    """Candidates under `floor` are not tried, nor are two words that both fit better than `misfit`."""
    fits = ranking.own_fits
    raised: list[tuple[int, str, float]] = []
    for left in range(len(fits) - 1):
        right = left + 1
        if min(fits[left], fits[right]) < misfit:
            ours, theirs = ranking.hypotheses(left, floor)[:WIDTH], ranking.hypotheses(right, floor)[:WIDTH]
            if ours and theirs:
                raised += _best_pair(ranking, left, ours, theirs)
    for index, form, odds in raised:
        ranking.raise_odds(index, form, odds)


def _best_pair(
    ranking: Ranking, left: int, ours: list[tuple[str, float]], theirs: list[tuple[str, float]]
) -> list[tuple[int, str, float]]:
    """The odds of each word of the best pair."""
    gaps, right = ranking.gaps, left + 1
    forms = [gaps.forms[left], *[form for form, _ in ours]]
    before = gaps.likelihoods(left, right, forms)
    pairs: list[tuple[float, str, str]] = []
    for other, other_odds in theirs:
        edited, at = gaps.edited(right, right + 1, [other])
        after = edited.likelihoods(at - 1, at, forms)
        for k, (form, odds) in enumerate(ours, 1):
            pairs.append((other_odds + odds + (after[k] - after[0]) - (before[k] - before[0]), form, other))
    joint, form, other = max(pairs)
    return [(left, form, joint - max(theirs[0][1], 0.0)), (right, other, joint - max(ours[0][1], 0.0))]
