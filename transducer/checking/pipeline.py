"""Runs a set of checks on a text: parse each sentence, match, repair agreement chains, weigh, keep the surest.

One error often upsets several rules, and may hide another. So the surest finding of a sentence is fixed in a draft,
and the others are looked for again in the draft.
"""

from collections.abc import Iterable
from dataclasses import replace
from math import log

from transducer.checking.agreement.repair import agreements
from transducer.checking.context import Context
from transducer.checking.draft import Draft
from transducer.checking.issue import Issue
from transducer.checking.proposals import typography
from transducer.checking.proposals.matching import Match, Matcher
from transducer.checking.proposals.rules import Finding, judge, one_for_each_error
from transducer.collector import CollectorPaused
from transducer.language.compiling.check_rules import Check
from transducer.language.compiling.fixes import Agreement
from transducer.morphology.tokens import Token
from transducer.parsing.parser import Parser
from transducer.parsing.sentence import Sentence

PROPOSAL_FLOOR = -2.0
"""The odds from which a rule may hear of the ranker's proposal, at the default confidence."""
MAX_DRAFTS = 4


class Inspector:
    def __init__(self, parser: Parser, checks: Iterable[Check], confidence: float) -> None:
        cases = [case for check in checks for case in check.cases]
        self._parser = parser
        self._matcher = Matcher(case for case in cases if not case.is_regex)
        self._regex_cases = [case for case in cases if case.is_regex]
        bounded = min(max(confidence, 1e-6), 1 - 1e-6)
        self.threshold = log(bounded / (1 - bounded))

    def issues(self, text: str) -> list[Issue]:
        return one_for_each_error(self._sure(self._walk(text, drafting=True)))

    def findings(self, text: str) -> list[Finding]:
        """All that the checks find at first sight, however unsure and however they overlap."""
        return self._walk(text, drafting=False)

    def _walk(self, text: str, *, drafting: bool) -> list[Finding]:
        findings: list[Finding] = []
        opaque: list[tuple[int, int]] = []
        for tokens in self._parser.tokenizer.sentences(text):
            opaque += [(token.start, token.end) for token in tokens if token.kind == "opaque"]
            with CollectorPaused():
                findings += self._in_tokens(text, tokens, drafting)
        return findings + typography.find(self._regex_cases, text, opaque)

    def _in_tokens(self, text: str, tokens: list[Token], drafting: bool) -> list[Finding]:
        sentence = self._parser.parse_tokens(tokens)
        context = self._context(text, sentence)
        found = self._in_sentence(context)
        if drafting and found:
            found = self._one_by_one(self._sure(found), context)
        sentence.discard()
        return found

    def _one_by_one(self, findings: list[Finding], context: Context) -> list[Finding]:
        tokens = context.words.tokens
        draft: Draft | None = None
        fixed: dict[int, Finding] = {}
        for _ in range(MAX_DRAFTS):
            surest = max((it for it in findings if _can_be_drafted(it.issue)), key=lambda it: it.score, default=None)
            if surest is None:
                break
            fixed[surest.issue.start] = _after(fixed.get(surest.issue.start), surest)
            draft = draft or Draft(context.text, tokens[0].start, tokens[-1].end)
            draft.apply(surest.issue)
            redone = self._parser.parse_tokens(self._parser.tokenizer.tokens(draft.text))
            found = self._sure(self._in_sentence(self._context(draft.text, redone, context)))
            findings = [Finding(score, placed) for score, issue in found if (placed := draft.placed(issue))]
            redone.discard()
        return [*fixed.values(), *(it for it in findings if it.issue.start not in fixed)]

    def _sure(self, findings: Iterable[Finding]) -> list[Finding]:
        return [finding for finding in findings if finding.score >= self.threshold]

    def _context(self, text: str, sentence: Sentence, original: Context | None = None) -> Context:
        return Context(text, sentence, self._parser, PROPOSAL_FLOOR + min(self.threshold, 0.0), original)

    def _in_sentence(self, context: Context) -> list[Finding]:
        bonds, others = self._matches(context)
        found = list(agreements(bonds, context, leniency=max(0.0, -self.threshold)))
        if any(entry != context.nodes[index].entry for index, entry in context.settled.items()):
            others = self._matches(context)[1]  # proposals now come with the inflection that agreement gave them
        for match in others:
            if not match.is_excepted() and (finding := judge(match, context)):
                found.append(finding)
        return found

    def _matches(self, context: Context) -> tuple[list[Match], list[Match]]:
        bonds: list[Match] = []
        others: list[Match] = []
        for match in self._matcher.matches(context):
            (bonds if isinstance(match.case.fixes[0], Agreement) else others).append(match)
        return bonds, others


def _after(earlier: Finding | None, later: Finding) -> Finding:
    """A word that needed a second fix gets one issue: the last form and its reason, as sure as the weaker step."""
    if earlier is None:
        return later
    first, second = earlier.issue, later.issue
    replacements = tuple(dict.fromkeys(second.replacements + first.replacements))
    weaker = min(earlier, later, key=lambda finding: finding.score)
    return Finding(weaker.score, replace(second, replacements=replacements, confidence=weaker.issue.confidence))


def _can_be_drafted(issue: Issue) -> bool:
    """A misspelling is not: the tree already holds its hypothesis, which may be wrong about a name or a term."""
    return bool(issue.replacements) and issue.category == "grammar"
