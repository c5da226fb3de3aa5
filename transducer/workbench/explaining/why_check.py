"""Why a check does or does not raise an issue in a text: match, exception, fix, score, then rival issues."""

from collections.abc import Iterator
from functools import cached_property

from transducer.checking.context import Context
from transducer.checking.pipeline import PROPOSAL_FLOOR, Inspector
from transducer.checking.proposals import typography
from transducer.checking.proposals.matching import Match
from transducer.checking.proposals.rules import Finding, judge
from transducer.language.compiling.check_rules import Case, Check
from transducer.language.compiling.fixes import Agreement
from transducer.language.compiling.signature import plain
from transducer.language.interface import SURROUNDINGS, Bindings
from transducer.terms.hierarchy import TOP
from transducer.terms.printing import show_clash
from transducer.terms.unification import Clash
from transducer.workbench.bench import Bench
from transducer.workbench.explaining.probing import MAX_SHOWN, Prober, Words, indented, show_words
from transducer.workbench.phrases import show
from transducer.workbench.places import show_place


class CheckInquiry:
    """`word`, if given, keeps to the attempts that involve a word so written."""

    def __init__(self, bench: Bench, check: Check, text: str, word: str | None = None) -> None:
        self._bench, self._check, self._text, self._word = bench, check, text, word
        self._inspector = bench.inspector(check)
        self._issues = self._inspector.issues(text)
        self._contexts = [Context(text, it, bench.parser, PROPOSAL_FLOOR) for it in bench.parser.parse(text)]

    def lines(self) -> Iterator[str]:
        for number, case in enumerate(self._check.cases, 1):
            yield f"case {number}, {show_place(case.source.place)}"
            yield from indented(self._regex(case) if case.regex else self._pattern(case))

    def _regex(self, case: Case) -> Iterator[str]:
        findings = list(typography.find([case], self._text, []))
        for finding in findings:
            yield self._verdict(finding, f"weight {case.weight:g}")
        if not findings:
            matches = case.regex and case.regex.matches(self._text)
            yield "matches, but the fix changes nothing" if matches else "the regular expression does not match"

    def _pattern(self, case: Case) -> Iterator[str]:
        condition = case.pattern
        anchor = next(name for name, slot in case.slots.items() if slot == case.anchor)
        attempts = [
            (Prober(context.signature, context).follow(condition.parts, {anchor: node}), context)
            for context in self._contexts
            for node in context.nodes
            if case.description.test(node)
        ]
        if not attempts:
            yield from self._no_start(case, anchor)
        wanted = [it for it in attempts if any(map(self._involves, it[0].solutions))] or attempts
        for progress, context in sorted(wanted, key=lambda attempt: -attempt[0].steps)[:MAX_SHOWN]:
            if progress.stop:
                yield f"with {show_words(progress.solutions[0])}"
                yield from indented(Prober(context.signature, context).account(progress))
                continue
            for words in progress.solutions[:MAX_SHOWN]:
                yield f"matches {show_words(words)}"
                yield from indented(self._outcome(case, words, context))

    def _involves(self, words: Words) -> bool:
        return self._word is None or any(word.reading.written == plain(self._word) for word in words.values())

    def _no_start(self, case: Case, anchor: str) -> Iterator[str]:
        nodes = case.pattern.parts[0].all("node")
        node = next(it for it in nodes if it.parts[0].text == anchor)
        yield f"no word fits {show(node)}"
        description, listed = node.first("word"), case.description.words
        for context in self._contexts:
            for word in context.nodes:
                named = listed and (word.reading.written in listed.forms or word.reading.lemma in listed.lemmas)
                asked = self._word is not None and self._involves({anchor: word})
                if description and (asked or named or any(map(case.description.test, context.readings(word)))):
                    yield f"  {Prober(context.signature).misfit(word, description)}"

    def _outcome(self, case: Case, words: Words, context: Context) -> Iterator[str]:
        bindings: Bindings = [None] * case.size
        bindings[SURROUNDINGS] = context
        for name, slot in case.slots.items():
            bindings[slot] = words[name]
        match = Match(case, bindings)
        doubt = match.doubt()
        if unless := next((it for it in case.exceptions if it.holds(bindings)), None):
            condition = unless.source.parts[0]
            yield f"stopped by unless {show(condition)}  (line {condition.line})"
            yield f"  it holds with {Prober(context.signature, context).witness(condition.parts, words)}"
        elif isinstance(case.fixes[0], Agreement):
            yield from self._agreement(match, context, doubt)
        elif finding := judge(match, context):
            odds = finding.score - case.weight + doubt
            yield self._verdict(finding, f"weight {case.weight:g}, ranker's odds {odds:+.1f}, doubt {doubt:.1f}")
        else:
            yield "the fix changes nothing, or the lexicon has no such form"

    def _agreement(self, match: Match, context: Context, doubt: float) -> Iterator[str]:
        clashes = list(_clashes(match))
        yield from (f"clash {show_clash(clash, context.signature.hierarchy)}" for clash in clashes)
        tokens = [match.bindings[slot].token for slot in match.case.slots.values()]
        spans = [(token.start, token.end) for token in tokens]
        found = [it for it in self._findings if any(it.issue.start < b and a < it.issue.end for a, b in spans)]
        own = [it for it in found if it.issue.rule == self._check.name]
        for finding in own if clashes else [it for it in own if it.issue in self._issues]:
            yield self._verdict(finding, f"weight {match.case.weight:g}, doubt {doubt:.1f}")
        if not clashes:
            yield "the words agree"
        elif not own:
            others = ", ".join(dict.fromkeys(it.issue.rule for it in found))
            yield f"the repair is reported by {others}" if others else "no repair is worth the weight of the case"

    @cached_property
    def _findings(self) -> list[Finding]:
        """With the repairs of agreement that the ranker overrules, which only a lenient inspector brings out."""
        findings = list(self._inspector.findings(self._text))
        if self._bench.parser.ranker is None:
            return findings
        seen = {it.issue.start for it in findings}
        lenient = Inspector(self._bench.parser, [self._check], confidence=0).findings(self._text)
        return findings + [it for it in lenient if it.score < 0 and it.issue.start not in seen]

    def _verdict(self, finding: Finding, terms: str) -> str:
        score, issue = finding
        fix = f"[{self._text[issue.start : issue.end]} > {''.join(issue.replacements[:1])}]"
        if score < self._inspector.threshold:
            cause = "the ranker overrules it" if self._bench.parser.ranker else "it falls short"
            return f"{fix}: {cause} by {self._inspector.threshold - score:.1f} ({terms})"
        rivals = [it for it in self._issues if it.start < issue.end and issue.start < it.end]
        if any(it.rule == issue.rule for it in rivals):
            return f"raises {fix}, score {score:.1f} ({terms})"
        if rivals:
            return f"{fix}, score {score:.1f}, gives way to {rivals[0].rule}, which is at least as sure"
        return f"{fix} is dropped: it touches an opaque word, or agreement settled on another form"


def _clashes(match: Match) -> Iterator[Clash]:
    for fix in match.case.fixes:
        if isinstance(fix, Agreement):
            own = match.bindings[fix.target].term.types
            theirs = fix.values if fix.controller is None else match.bindings[fix.controller].term.types
            for feature in fix.features:
                if not own.get(feature, TOP) & theirs.get(feature, TOP):
                    yield Clash((feature,), own[feature], theirs[feature])
