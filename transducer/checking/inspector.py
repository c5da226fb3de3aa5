"""Runs a set of checks on a text: parse each sentence, match, repair agreement chains, weigh, keep the surest."""

from collections.abc import Iterable, Iterator
from math import log

from transducer.checking import typography
from transducer.checking.agreement import agreements
from transducer.checking.context import Context
from transducer.checking.findings import Finding, judge, one_for_each_error
from transducer.checking.issue import Issue
from transducer.checking.matching import Match, Matcher
from transducer.language.check_rules import Check
from transducer.language.fixes import Agreement
from transducer.parsing.parser import Parser

PROPOSAL_FLOOR = -2.0
"""The odds from which a rule may hear of the ranker's proposal, at the default confidence."""


class Inspector:
    def __init__(self, parser: Parser, checks: Iterable[Check], confidence: float) -> None:
        cases = [case for check in checks for case in check.cases]
        self._parser = parser
        self._matcher = Matcher(case for case in cases if case.regex is None)
        self._regex_cases = [case for case in cases if case.regex]
        bounded = min(max(confidence, 1e-6), 1 - 1e-6)
        self.threshold = log(bounded / (1 - bounded))

    def issues(self, text: str) -> list[Issue]:
        return one_for_each_error([finding for finding in self.findings(text) if finding.score >= self.threshold])

    def findings(self, text: str) -> Iterator[Finding]:
        """All that the checks find, however unsure and however they overlap."""
        opaque = []
        for sentence in self._parser.parse(text):
            opaque += [(token.start, token.end) for token in sentence.words.tokens if token.kind == "opaque"]
            yield from self._in_sentence(Context(text, sentence, self._parser, PROPOSAL_FLOOR + min(self.threshold, 0)))
        yield from typography.find(self._regex_cases, text, opaque)

    def _in_sentence(self, context: Context) -> Iterator[Finding]:
        bonds, others = self._matches(context)
        yield from agreements(bonds, context, leniency=max(0.0, -self.threshold))
        if any(entry != context.nodes[index].entry for index, entry in context.settled.items()):
            others = self._matches(context)[1]  # proposals now come with the inflection that agreement gave them
        for match in others:
            if not match.is_excepted() and (finding := judge(match, context)):
                yield finding

    def _matches(self, context: Context) -> tuple[list[Match], list[Match]]:
        bonds: list[Match] = []
        others: list[Match] = []
        for match in self._matcher.matches(context):
            (bonds if isinstance(match.case.fixes[0], Agreement) else others).append(match)
        return bonds, others
