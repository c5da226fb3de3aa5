"""Asks every source for its proposals about one parsed sentence."""

from collections.abc import Iterable

from transducer.checking.agreement.repair import agreements
from transducer.checking.context import Context
from transducer.checking.proposals.evidence import observe
from transducer.checking.proposals.matching import Matcher
from transducer.checking.proposals.proposal import Proposal
from transducer.checking.proposals.rules import proposal_of
from transducer.checking.proposals.word_slips import WordSlipSource
from transducer.language.compiling.check_rules import Case
from transducer.parsing.parser import Parser


class Sources:
    """`leniency` brings out proposals that are so much less likely than those that the decision usually sees."""

    def __init__(self, parser: Parser, cases: Iterable[Case], leniency: float) -> None:
        by_kind: dict[str, list[Case]] = {"Agree": [], "Accept": [], "other": []}
        for case in cases:
            by_kind.get(case.kind, by_kind["other"]).append(case)
        self._bonds = Matcher(by_kind["Agree"])
        self._rules = Matcher(by_kind["other"])
        self._word_slips = WordSlipSource(parser, by_kind["Accept"])
        self._leniency = leniency

    def propose(self, context: Context) -> list[Proposal]:
        # Agreement goes first, since it settles the inflection of the hypotheses that the other rules offer.
        found = list(agreements(self._bonds.matches(context), context, self._leniency))
        found += self._of_rules(context)
        costs = context.costs.proposals
        found += self._word_slips.propose(context, found, costs.slip_floor - self._leniency)
        found = [proposal for proposal in found if proposal.score >= costs.score_floor - self._leniency]
        for proposal in found:
            observe(proposal, context)
        return found

    def _of_rules(self, context: Context) -> list[Proposal]:
        """A case may match the same words in several ways, of which the best stands for all."""
        best: dict[tuple[str, int, int, tuple[str, ...]], Proposal] = {}
        for match in self._rules.matches(context):
            if not match.is_excepted() and (proposal := proposal_of(match, context)):
                key = (match.case.id, proposal.issue.start, proposal.issue.end, proposal.issue.replacements)
                if key not in best or proposal.score > best[key].score:
                    best[key] = proposal
        return list(best.values())
