"""A proposal: the edit that mends one error, the case that explains it, and the evidence.

Evidence is named numbers, in nats unless said otherwise. docs/decision.md describes each name.
"""

from dataclasses import dataclass, field
from typing import Literal

from transducer.checking.issue import Edit, Issue
from transducer.language.compiling.check_rules import Case

Source = Literal["rule", "agreement", "spelling", "ranker", "typography"]


@dataclass(eq=False)
class Proposal:
    case: Case
    source: Source
    issue: Issue
    """Its confidence means nothing until the decision sets it."""
    evidence: dict[str, float]
    words: range = range(0)
    """The tokens that it covers, in the sentence or the draft where it was found."""
    fit_around: float | None = None
    """How well the words around it fitted before the fix."""
    repair: object = None
    """Shared by the proposals that mend one chain of agreement together."""
    respellings: dict[str, float] = field(default_factory=dict)
    """For a misspelt word, the speller's cost of each replacement."""
    refines: tuple["Proposal", ...] = ()
    """The fixes that the draft had already made in its span. Its replacements include them."""
    follows: "Proposal | None" = None
    """The fix without which this error would not be one."""
    gives_way_to: "Proposal | None" = None
    """Another way to mend the same error, which the draft took."""

    @property
    def score(self) -> float:
        """The log odds of an error, by the rule and the ranker alone."""
        evidence = self.evidence
        return evidence["weight"] + evidence.get("odds", 0.0) - evidence.get("doubt", 0.0)

    @property
    def edit(self) -> Edit:
        """The first fix. A proposal that has none must not be asked."""
        return Edit(self.issue.start, self.issue.end, self.issue.replacements[0])

    def overlaps(self, start: int, end: int) -> bool:
        return self.issue.start < end and start < self.issue.end


def precedence(proposal: Proposal) -> tuple[float, float]:
    """Orders proposals that would change the same words, the one that stands first."""
    return -proposal.case.priority, -proposal.score
