"""Fits the corrections of the decision model: a logistic regression whose prior is that none is needed.

Where only a share of the real errors is marked, a proposal is seen to be right with that share of its true chance. So
a sure proposal on an unmarked word costs little, and the fit does not learn to doubt what is only unlabelled.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from transducer.checking.decision.model import QUESTIONS, Curve, DecisionModel, Offsets, shares, start
from transducer.training.decision.observations import Observation

QUANTILES = (0.02, 0.15, 0.35, 0.6, 0.85, 0.98)
LEAST_ROWS = 40
"""Rarer evidence gets no curve."""
# How hard the prior pulls a curve to zero, a curve to flatness, and a case's offset to zero.
SHRINKAGE, SMOOTHNESS, CASE_SHRINKAGE = 1.0, 6.0, 4.0
RIGHT_FIXES = 0.97
"""The share of marked errors whose marked fix is the only right one."""
ROUNDS = 30
EXAMPLES = "examples"
MARGIN, MAX_NUDGE = 0.15, 1.5
UNUSED = ("weight", "odds", "uncovered")
"""The score stands for the first two. The last would mislead: a correction seldom marks a second error."""
KNOTS = {"boldness": (1.0, 2.2)}
"""For the same reason, the boldness only counts where errors are dense."""

Vector = NDArray[np.float64]


def fit(observations: Sequence[Observation], weights: Mapping[str, float]) -> DecisionModel:
    """`weights` has the weight of every case that the model is to know."""
    curves: dict[str, dict[str, Curve]] = {}
    offsets = {question: dict.fromkeys(weights, 0.0) for question in QUESTIONS}
    for source in sorted({it.source for it in observations}):
        own = [it for it in observations if it.source == source and it.case in weights]
        # That a word is not in the dictionary needs no model: all the doubt about it is in the fix.
        asked = {"fix": own} if source == "spelling" else {"error": own, "fix": [it for it in own if it.is_error]}
        for question, rows in asked.items():
            if rows:
                curves[f"{question}.{source}"], found = _Regression(rows, question).solve()
                offsets[question] |= found
    return DecisionModel(curves, {it: Offsets(weights[it], offsets["error"][it], offsets["fix"][it]) for it in weights})


class _Regression:
    def __init__(self, rows: Sequence[Observation], question: str) -> None:
        self._rows, self._question = rows, question
        self._knots = _knots(rows)
        self._first: dict[str, int] = {}
        """The first column of each curve."""
        width = 0
        for name, knots in self._knots.items():
            self._first[name], width = width, width + len(knots)
        self._cases = {case: width + k for k, case in enumerate(sorted({it.case for it in rows}))}
        self._design = np.zeros((len(rows), width + len(self._cases)))
        for row, it in enumerate(rows):
            self._design[row, self._cases[it.case]] = 1
            for name in it.evidence.keys() & self._knots.keys():
                for knot, share in shares(self._knots[name], it.evidence[name]):
                    self._design[row, self._first[name] + knot] = share
        self._starts = np.array([start(it.evidence, question) for it in rows])

    def solve(self) -> tuple[dict[str, Curve], dict[str, float]]:
        values = self._maximum()
        curves = {
            name: Curve(knots, tuple(values[self._first[name] :][: len(knots)].round(2).tolist()))
            for name, knots in self._knots.items()
        }
        nudges = self._nudges(self._starts + self._design @ values) if self._question == "error" else {}
        return curves, {case: round(float(values[at]) + nudges.get(case, 0.0), 2) for case, at in self._cases.items()}

    def _maximum(self) -> Vector:
        """Fisher scoring, with short steps since the likelihood is not concave."""
        rows, design, prior = self._rows, self._design, self._prior()
        seen = np.array([it.is_error if self._question == "error" else it.is_right for it in rows], float)
        is_fix = self._question == "fix" and rows[0].source != "spelling"
        marked = np.array([RIGHT_FIXES if is_fix else it.genre.marked for it in rows])
        weights, values = np.array([it.genre.weight for it in rows]), np.zeros(design.shape[1])
        for _ in range(ROUNDS):
            chances = 1 / (1 + np.exp(-np.clip(self._starts + design @ values, -30, 30)))
            share = (1 - chances) / (1 - marked * chances)
            gradient = design.T @ (weights * (seen - marked * chances) * share) - prior @ values
            information = design.T * (weights * marked * chances * (1 - chances) * share) @ design + prior
            step = np.linalg.solve(information, gradient)
            values += 0.7 * step / max(1.0, np.abs(step).max())
        return values

    def _prior(self) -> Vector:
        prior = np.eye(self._design.shape[1]) * CASE_SHRINKAGE
        for name, first in self._first.items():
            size = len(self._knots[name])
            slopes = np.diff(np.eye(size), axis=0)
            prior[first : first + size, first : first + size] = (
                SHRINKAGE * np.eye(size) + SMOOTHNESS * slopes.T @ slopes
            )
        return prior

    def _nudges(self, odds: Vector) -> dict[str, float]:
        """A case's examples are its author's word, so its offset moves a little further if that makes them all hold."""
        least: defaultdict[str, float] = defaultdict(lambda: -MAX_NUDGE)
        most: defaultdict[str, float] = defaultdict(lambda: MAX_NUDGE)
        raised = {it.text for it, own in zip(self._rows, odds.tolist(), strict=True) if own >= MARGIN}
        for it, own in zip(self._rows, odds.tolist(), strict=True):
            if it.genre.name == EXAMPLES and not it.is_error:
                most[it.case] = min(most[it.case], -MARGIN - own)
            elif it.genre.name == EXAMPLES and it.is_right and it.evidence["score"] >= 0:
                least[it.case] = max(least[it.case], MARGIN - own if it.text not in raised else 0.0)
        return {it: min(max(0.0, least[it]), most[it]) for it in self._cases if least[it] <= most[it]}


def _knots(rows: Sequence[Observation]) -> dict[str, tuple[float, ...]]:
    seen: defaultdict[str, list[float]] = defaultdict(list)
    for row in rows:
        for name, amount in row.evidence.items():
            seen[name].append(float(amount))
    return {
        name: KNOTS.get(name)
        or tuple(sorted({round(float(it), 1) + 0.0 for it in np.quantile(own, QUANTILES, method="nearest")}))
        for name, own in sorted(seen.items())
        if len(own) >= LEAST_ROWS and name not in UNUSED
    }
