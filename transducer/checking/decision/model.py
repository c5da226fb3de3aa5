"""The one formula that turns a proposal's evidence into two probabilities: that there is an error, and that the first
fix is then right.

    log odds of an error   = score + corrections
    log odds of the fix    = lead  + corrections

The corrections are fitted, and stand in the pack's lexicon/decision.toml: for each source a curve of each kind of
evidence, and for each case an offset. A case that the file does not list with its present weight gets none, so a
user's rule keeps the documented meaning of its weight.
"""

from bisect import bisect_right
from collections.abc import Mapping
from functools import lru_cache
from math import exp, inf, log
from typing import Any, Final, NamedTuple

from transducer.checking.proposals.proposal import Proposal
from transducer.errors import GreffeError
from transducer.files import read_toml
from transducer.pack import Pack

FILE: Final = "decision.toml"
VERSION: Final = 1
QUESTIONS: Final = ("error", "fix")
MAX_SCORE: Final = 10.0
MAX_LEAD: Final = 5.0
"""Higher scores and leads are beyond what the data can tell apart, so the fitted model counts them as these."""
FIRM, BARELY = 3.0, 0.05
"""From this score on, the corrections may make a proposal barely likely, but not silence it."""


class Curve(NamedTuple):
    """Straight lines between some points, and flat beyond the last on each side."""

    knots: tuple[float, ...]
    values: tuple[float, ...]

    def at(self, amount: float) -> float:
        return sum(self.values[knot] * share for knot, share in shares(self.knots, amount))


class Offsets(NamedTuple):
    weight: float
    """The case's weight when these were fitted."""
    error: float
    fix: float


class Chances(NamedTuple):
    error: float
    fix: float


class DecisionModel:
    """`curves` has a table for each question and source, such as "error.agreement", of curves by evidence."""

    def __init__(self, curves: Mapping[str, Mapping[str, Curve]], cases: Mapping[str, Offsets]) -> None:
        self.curves = curves
        self.cases = cases

    def chances(self, proposal: Proposal) -> Chances:
        return Chances(*(logistic(sum(self.terms(proposal, question).values())) for question in QUESTIONS))

    def terms(self, proposal: Proposal, question: str) -> dict[str, float]:
        """What the log odds of one question are the sum of."""
        offsets = self.cases.get(proposal.case.id)
        if offsets is None or offsets.weight != proposal.case.weight:
            return {"start": proposal.score if question == "error" else proposal.evidence.get("lead", inf)}
        evidence, curves = amounts(proposal), self.curves.get(f"{question}.{proposal.source}", {})
        terms = {"start": start(evidence, question), "case": getattr(offsets, question)}
        terms |= {name: curves[name].at(amount) for name, amount in evidence.items() if name in curves}
        if question == "error" and proposal.score >= FIRM and sum(terms.values()) < BARELY:
            terms["firm"] = BARELY - sum(terms.values())
        return terms


def amounts(proposal: Proposal) -> dict[str, float]:
    """The evidence, with the score, and with a constant for the source's own bias."""
    return proposal.evidence | {"score": proposal.score, "always": 1.0}


def start(evidence: Mapping[str, float], question: str) -> float:
    """The log odds of a fitted case before its corrections."""
    return min(evidence["score"], MAX_SCORE) if question == "error" else min(evidence.get("lead", inf), MAX_LEAD)


def shares(knots: tuple[float, ...], amount: float) -> list[tuple[int, float]]:
    """The one or two knots that an amount lies between, and the share of each."""
    above = bisect_right(knots, amount)
    if above in (0, len(knots)):
        return [(max(above - 1, 0), 1.0)]
    share = (amount - knots[above - 1]) / (knots[above] - knots[above - 1])
    return [(above - 1, 1 - share), (above, share)]


def logistic(odds: float) -> float:
    return 1 / (1 + exp(-max(odds, -50.0)))


def log_odds(chance: float) -> float:
    bounded = min(max(chance, 1e-6), 1 - 1e-6)
    return log(bounded / (1 - bounded))


@lru_cache(8)
def model_of(pack: Pack) -> DecisionModel:
    path = pack.lexicon / FILE
    if not path.exists():
        return DecisionModel({}, {})
    tables = read_toml(path)
    if tables.get("version") != VERSION:
        raise GreffeError(f"{path}: its version is {tables.get('version')}, and this Greffe reads {VERSION}")
    try:
        curves = {
            f"{question}.{source}": {name: _curve(name, points) for name, points in table.items()}
            for question in QUESTIONS
            for source, table in tables.get(question, {}).items()
        }
        rows = [line.split() for line in tables.get("cases", "").splitlines() if line.strip()]
        return DecisionModel(curves, {name: Offsets(*map(float, numbers)) for name, *numbers in rows})
    except (AttributeError, TypeError, ValueError) as error:
        raise GreffeError(f"{path}: expected curves of [amount, value] and cases of three numbers: {error}") from error


def _curve(name: str, points: Any) -> Curve:
    curve = Curve(tuple(float(knot) for knot, _ in points), tuple(float(value) for _, value in points))
    if not curve.knots or list(curve.knots) != sorted(set(curve.knots)):
        raise ValueError(f"the amounts of '{name}' must rise")
    return curve
