"""Tells what the decision made of a proposal: its fate, its evidence, and what the fitted model changed."""

from collections.abc import Iterator

from transducer.checking.decision.model import QUESTIONS, DecisionModel
from transducer.checking.decision.selection import Verdict
from transducer.checking.proposals.proposal import Proposal

NOTABLE = 0.3
"""Smaller corrections are not listed."""
SCORE = ("weight", "odds", "doubt")


def explain(verdict: Verdict, text: str, model: DecisionModel) -> Iterator[str]:
    proposal, evidence = verdict.proposal, verdict.proposal.evidence
    yield _fate(verdict, text)
    terms = f"weight {evidence['weight']:g}"
    if "odds" in evidence:
        terms += f", odds {evidence['odds']:+.1f}, doubt {evidence.get('doubt', 0.0):.1f}"
    yield f"  score {proposal.score:.1f} ({terms})"
    if others := [f"{name} {round(float(it), 1) + 0:g}" for name, it in evidence.items() if name not in SCORE]:
        yield f"  evidence: {', '.join(others)}"
    for question in QUESTIONS:
        corrections = {name: it for name, it in model.terms(proposal, question).items() if name != "start"}
        if notable := [f"{name} {it:+.1f}" for name, it in corrections.items() if abs(it) >= NOTABLE]:
            yield f"  the fitted model corrects the odds of the {question}: {', '.join(notable)}"


def _fate(verdict: Verdict, text: str) -> str:
    fix = _shown(verdict.proposal, text)
    if verdict.issue:
        return f"raises {fix}, confidence {verdict.confidence:.2f}"
    if verdict.cause is None:
        overruled = verdict.proposal.evidence.get("odds", 0.0) < 0 <= verdict.proposal.evidence["weight"]
        cause = "the ranker overrules it" if overruled and verdict.proposal.score < 0 else "it falls short"
        return f"{fix}: {cause}, and the chance of an error is {verdict.chances.error:.2f}"
    other = f"{_shown(verdict.cause, text)} of {verdict.cause.case.rule}"
    if verdict.loss == "waits":
        return f"{fix} waits for {other}, which is not raised"
    higher = verdict.cause.case.priority > verdict.proposal.case.priority
    return f"{fix} gives way to {other}, which {'has a higher priority' if higher else 'mends the same error'}"


def _shown(proposal: Proposal, text: str) -> str:
    issue = proposal.issue
    return f"[{text[issue.start : issue.end]} > {''.join(issue.replacements[:1])}]"
