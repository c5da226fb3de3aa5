"""Keeps the best consistent set of proposals, and makes an issue of each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Final, Literal

from transducer.checking.decision.model import Chances, DecisionModel, model_of
from transducer.checking.issue import Issue
from transducer.checking.proposals.proposal import Proposal, precedence
from transducer.morphology.settings import PackSettings
from transducer.pack import Pack

EVEN: Final = 0.5
MESSAGES: Final = "messages.toml"

Loss = Literal["unlikely", "waits", "gives way"]


@dataclass
class Verdict:
    proposal: Proposal
    chances: Chances
    """No higher than those of the fixes that it rests on."""
    issue: Issue | None = None
    loss: Loss | None = None
    cause: Proposal | None = None
    """The proposal that it waits for, or gives way to."""

    @property
    def confidence(self) -> float:
        return self.chances.error * self.chances.fix


class Decision:
    """`confidence` is the setting. The fitted model rests on the ranker, so it only serves a `ranked` parser."""

    def __init__(self, pack: Pack, confidence: float, *, ranked: bool) -> None:
        self.model = model_of(pack) if ranked else DecisionModel({}, {})
        self._setting = confidence
        self._follows = PackSettings.load(pack.lexicon / MESSAGES).text("follows")

    def decide(self, proposals: Sequence[Proposal], text: str) -> list[Verdict]:
        """`proposals` has each after those that it refines or follows."""
        verdicts: dict[Proposal, Verdict] = {}
        for proposal in proposals:
            verdicts[proposal] = self._weigh(proposal, verdicts)
        owners: dict[int, Proposal] = {}
        for verdict in sorted([it for it in verdicts.values() if not it.loss], key=lambda it: _rank(it.proposal)):
            span = range(verdict.proposal.issue.start, verdict.proposal.issue.end)
            verdict.cause = next((owners[offset] for offset in span if offset in owners), None)
            if verdict.cause:
                verdict.loss = "gives way"
            else:
                owners.update(dict.fromkeys(span, verdict.proposal))
                verdict.issue = self._issue(verdict, text)
        return list(verdicts.values())

    def _weigh(self, proposal: Proposal, verdicts: dict[Proposal, Verdict]) -> Verdict:
        own = error, fix = self.model.chances(proposal)
        for earlier in (verdicts[it] for it in proposal.refines):
            # Its span was wrong in any case, so what remains in doubt is the fix.
            error, fix = earlier.chances.error, min(fix, own.error * own.fix, max(earlier.chances.fix, EVEN + fix / 3))
        if proposal.follows:
            error = min(error, verdicts[proposal.follows].confidence)
        verdict = Verdict(proposal, Chances(error, fix))
        grounds = [it for it in (*proposal.refines, proposal.follows) if it]
        verdict.cause = next((it for it in grounds if verdicts[it].loss), None)
        if proposal.gives_way_to:
            verdict.loss, verdict.cause = "gives way", proposal.gives_way_to
        elif own.error < min(self._setting, EVEN):
            verdict.loss, verdict.cause = "unlikely", None
        elif verdict.cause:
            verdict.loss = "waits"
        elif (verdict.confidence if self._setting > EVEN else error) < self._setting:
            verdict.loss = "unlikely"
        return verdict

    def _issue(self, verdict: Verdict, text: str) -> Issue:
        proposal, issue = verdict.proposal, verdict.proposal.issue
        for earlier in _refined(proposal):
            if earlier.source == "spelling":  # a writer is first told that the word does not exist
                first = earlier.issue
                message = f"{first.message} {proposal.issue.message}"
                issue = replace(issue, category=first.category, rule=first.rule, message=message)
            if (earlier.issue.start, earlier.issue.end) == (issue.start, issue.end):
                issue = replace(
                    issue, replacements=tuple(dict.fromkeys(issue.replacements + earlier.issue.replacements))
                )
        if proposal.follows and self._follows:
            start, end, fix = proposal.follows.edit
            note = self._follows.replace("{fix}", fix.strip()).replace("{written}", text[start:end].strip())
            issue = replace(issue, message=f"{issue.message} {' '.join(note.splitlines())}")
        return replace(issue, confidence=round(verdict.confidence, 3))


def _rank(proposal: Proposal) -> tuple[float, float, int]:
    """A proposal that refines others stands before each of them."""
    earlier = list(_refined(proposal))
    return *min(map(precedence, [proposal, *earlier])), -len(earlier)


def _refined(proposal: Proposal) -> Iterator[Proposal]:
    for earlier in proposal.refines:
        yield earlier
        yield from _refined(earlier)
