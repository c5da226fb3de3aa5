"""Runs the rules over a corpus: how often each fires and what it costs, and what further rule files change."""

from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, field, replace
from time import perf_counter
from typing import NamedTuple

from transducer.checking.issue import Issue
from transducer.checking.pipeline import Pipeline
from transducer.checking.proposals.typography import RegexCases
from transducer.language.compiling.check_rules import Case, Check
from transducer.language.compiling.graph import RuleGraph
from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.language.matching.timing import Stopwatch, TimedDescription, TimedSearch
from transducer.parsing.parser import Parser
from transducer.parsing.sentence import Sentence
from transducer.workbench.bench import CONFIDENCE, Bench

CONTEXT = 30
"""How many characters a sample shows on each side."""


@dataclass
class Tally:
    fired: int = 0
    """The issues that a check raised, or the links that a syntax rule gave to the final trees."""
    time: Stopwatch = field(default_factory=Stopwatch)
    """The time spent in the rule's own descriptions, conditions and exceptions."""
    samples: list[str] = field(default_factory=list)


class IssueChange(NamedTuple):
    gained: bool
    issue: Issue


class Coverage:
    """Picky checks run if `picky`, or if they come from the bench's further files."""

    def __init__(self, bench: Bench, *, picky: bool = False, samples: int = 1) -> None:
        grammar, plain = bench.grammar, Bench(bench.pack, ranker=bench.ranked)
        shipped = [check for check in plain.grammar.checks.values() if picky or not check.picky]
        unchanged = {check.place for check in plain.grammar.checks.values()}
        checks = [it for it in grammar.checks.values() if picky or not it.picky or it.place not in unchanged]
        self.syntax = {rule.name: Tally() for rule in grammar.rules}
        self.checks = {check.name: Tally() for check in checks}
        self.words = 0
        self._samples = samples
        self._regex_cases = [
            (check.name, RegexCases([it for it in check.cases if it.regex]))
            for check in checks
            if any(it.regex for it in check.cases)
        ]
        timed = replace(grammar, graph=RuleGraph([self._timed_rule(rule) for rule in grammar.rules]))
        parser = Parser(bench.pack, timed, bench.parser.reader.speller, bench.parser.ranker)
        self._parser = bench.parser
        self._pipeline = Pipeline(parser, map(self._timed_check, checks), CONFIDENCE)
        self._before = Pipeline(plain.parser, shipped, CONFIDENCE) if bench.extra else None

    def add(self, text: str) -> list[IssueChange]:
        """Count a paragraph, and return the issues that the further files gain or lose in it."""
        for sentence in self._parser.parse(text):
            self._count_links(sentence)
        issues = self._pipeline.issues(text)
        for issue in issues:
            self._count(self.checks[issue.rule], excerpt(text, issue))
        for name, cases in self._regex_cases:
            start = perf_counter()
            cases.propose(text, [])
            self.checks[name].time.seconds += perf_counter() - start
        before = self._before.issues(text) if self._before else issues
        changes = [IssueChange(False, it) for it in _without(before, issues)]
        return changes + [IssueChange(True, it) for it in _without(issues, before)]

    def _count_links(self, sentence: Sentence) -> None:
        self.words += sum(node.token.kind == "word" for node in sentence.nodes)
        for node in sentence.nodes:
            if node.rule and node.governor:
                link = f"{node.governor.token.text} -{node.label}-> {node.token.text}"
                self._count(self.syntax[node.rule.name], link)

    def _count(self, tally: Tally, sample: str) -> None:
        tally.fired += 1
        if len(tally.samples) < self._samples:
            tally.samples.append(sample)

    def _timed_rule(self, rule: SyntaxRule) -> SyntaxRule:
        time = self.syntax[rule.name].time
        forest = [it._replace(description=TimedDescription(it.description, time)) for it in rule.forest]
        return replace(rule, forest=tuple(forest), condition=TimedSearch(rule.condition, time))

    def _timed_check(self, check: Check) -> Check:
        time = self.checks[check.name].time

        def timed_case(case: Case) -> Case:
            twin = copy(case)
            twin.search, twin.exceptions = TimedSearch(case.search, time), tuple(map(copy, case.exceptions))
            for unless in twin.exceptions:
                search, room = unless.compiled
                unless.compiled = TimedSearch(search, time), room
            return twin

        return replace(check, cases=tuple(map(timed_case, check.cases)))


def excerpt(text: str, issue: Issue) -> str:
    before, after = text[max(0, issue.start - CONTEXT) : issue.start], text[issue.end : issue.end + CONTEXT]
    return f"{before}[{text[issue.start : issue.end]} > {''.join(issue.replacements[:1])}]{after}"


def _without(issues: list[Issue], others: list[Issue]) -> Iterator[Issue]:
    known = {(it.start, it.end, it.rule, it.replacements[:1]) for it in others}
    return (it for it in issues if (it.start, it.end, it.rule, it.replacements[:1]) not in known)
