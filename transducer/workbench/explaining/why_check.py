"""Why a check does or does not raise an issue in a text: match, exception, fix, evidence, then the decision."""

from collections.abc import Iterator
from functools import cached_property

from transducer.checking.context import Context
from transducer.checking.decision.selection import Verdict
from transducer.checking.pipeline import Pipeline
from transducer.checking.proposals.evidence import observe
from transducer.checking.proposals.matching import Match
from transducer.checking.proposals.proposal import Proposal
from transducer.checking.proposals.rules import proposal_of
from transducer.language.compiling.check_rules import Case, Check
from transducer.language.compiling.fixes import Agreement
from transducer.language.compiling.signature import plain
from transducer.language.interface import SURROUNDINGS, Bindings
from transducer.terms.hierarchy import TOP
from transducer.terms.printing import show_clash
from transducer.terms.unification import Clash
from transducer.workbench.bench import Bench
from transducer.workbench.explaining.probing import MAX_SHOWN, Prober, Words, indented, show_words
from transducer.workbench.explaining.verdicts import explain
from transducer.workbench.phrases import show
from transducer.workbench.places import show_place


class CheckInquiry:
    """`word`, if given, keeps to the attempts that involve a word so written."""

    def __init__(self, bench: Bench, check: Check, text: str, word: str | None = None) -> None:
        self._bench, self._check, self._text, self._word = bench, check, text, word
        self._pipeline = bench.pipeline(check)
        self._contexts = self._pipeline.contexts(text)
        self._told: set[Proposal] = set()

    def lines(self) -> Iterator[str]:
        speaking = {it.proposal.case.id for it in self._verdicts}
        silent = [case for case in self._check.cases if case.kind == "Accept" and case.id not in speaking]
        for case in (it for it in self._check.cases if it not in silent):
            yield f"case {case.id.partition('/')[2]}, {show_place(case.source.place)}"
            if case.kind == "Accept":
                yield from indented(self._explained([it for it in self._verdicts if it.proposal.case is case]))
            else:
                yield from indented(self._regex(case) if case.regex else self._pattern(case))
            later = [it for it in self._verdicts if it.proposal.case is case and it.proposal not in self._told]
            if later := [it for it in later if it.proposal.evidence.get("uncovered")]:
                yield "  once other errors are mended, in a draft"
                yield from indented(indented(self._explained(later)))
        if silent:
            yield f"{len(silent)} case{'s' * (len(silent) > 1)} with Accept"
            yield "  the ranker has no guess that gives a sound tree and that one of them is the heaviest to accept"

    def _regex(self, case: Case) -> Iterator[str]:
        verdicts = [it for it in self._verdicts if it.proposal.case is case]
        yield from self._explained(verdicts)
        if not verdicts:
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
                named = listed and (
                    word.reading.written in listed.forms | listed.lemmas or word.reading.lemma in listed.lemmas
                )
                asked = self._word is not None and self._involves({anchor: word})
                if description and (asked or named or any(map(case.description.test, context.readings(word)))):
                    yield f"  {Prober(context.signature).misfit(word, description)}"

    def _outcome(self, case: Case, words: Words, context: Context) -> Iterator[str]:
        bindings: Bindings = [None] * case.size
        bindings[SURROUNDINGS] = context
        for name, slot in case.slots.items():
            bindings[slot] = words[name]
        match = Match(case, bindings)
        if unless := next((it for it in case.exceptions if it.holds(bindings)), None):
            condition = unless.source.parts[0]
            yield f"stopped by unless {show(condition)}  (line {condition.line})"
            yield f"  it holds with {Prober(context.signature, context).witness(condition.parts, words)}"
        elif isinstance(case.fixes[0], Agreement):
            yield from self._agreement(match, context)
        elif proposal := proposal_of(match, context):
            own = [it for it in self._verdicts if it.proposal.case is case]
            own = [it for it in own if it.proposal.overlaps(proposal.issue.start, proposal.issue.end)]
            if own or proposal.score < 0:
                observe(proposal, context)
                yield from self._explained(own[:1] or [self._unlikely(proposal)])
            else:
                yield "it is dropped: agreement settled on another form"
        else:
            yield "the fix changes nothing, or the lexicon has no such form"

    def _agreement(self, match: Match, context: Context) -> Iterator[str]:
        clashes = list(_clashes(match))
        yield from (f"clash {show_clash(clash, context.signature.hierarchy)}" for clash in clashes)
        tokens = [match.bindings[slot].token for slot in match.case.slots.values()]
        found = [it for it in self._verdicts if any(it.proposal.overlaps(token.start, token.end) for token in tokens)]
        own = [it for it in found if it.proposal.case.rule == self._check.name]
        yield from self._explained(own if clashes else [it for it in own if it.issue])
        if not clashes:
            yield "the words agree"
        elif not own:
            others = ", ".join(dict.fromkeys(it.issue.rule for it in found if it.issue))
            yield f"the repair is reported by {others}" if others else "no repair is worth the weight of the case"

    @cached_property
    def _verdicts(self) -> list[Verdict]:
        """With the proposals that are too unlikely to reach the decision, which only a lenient pipeline brings out."""
        verdicts = self._pipeline.verdicts(self._text)
        seen = {(it.proposal.case, it.proposal.issue.start) for it in verdicts}
        for proposal in Pipeline(self._bench.parser, [self._check], confidence=0).proposals(self._text):
            if proposal.score < 0 and (proposal.case, proposal.issue.start) not in seen:
                verdicts.append(self._unlikely(proposal))
        return verdicts

    def _unlikely(self, proposal: Proposal) -> Verdict:
        return Verdict(proposal, self._pipeline.decision.model.chances(proposal), loss="unlikely")

    def _explained(self, verdicts: list[Verdict]) -> Iterator[str]:
        for verdict in verdicts:
            self._told.add(verdict.proposal)
            yield from explain(verdict, self._text, self._pipeline.decision.model)


def _clashes(match: Match) -> Iterator[Clash]:
    for fix in match.case.fixes:
        if isinstance(fix, Agreement):
            own = match.bindings[fix.target].term.types
            theirs = fix.values if fix.controller is None else match.bindings[fix.controller].term.types
            for feature in fix.features:
                if not own.get(feature, TOP) & theirs.get(feature, TOP):
                    yield Clash((feature,), own[feature], theirs[feature])
