"""Finds the cases and the exceptions that none of their own examples exercises.

An example can pass for the wrong reason: another case raises the issue, or the condition never matches the sentence
that stands under an `unless`. So each case is matched alone against its examples. Scores are left to `rules test`.
"""

from collections.abc import Iterator

from transducer.checking.decision.selection import EVEN
from transducer.checking.pipeline import Pipeline
from transducer.checking.proposals.matching import Match, Matcher
from transducer.errors import Place
from transducer.language.compiling.check_rules import Case, Unless
from transducer.language.compiling.examples import Example, Fault
from transducer.language.compiling.fixes import Acceptance, Agreement
from transducer.parsing.parser import Parser
from transducer.terms.hierarchy import TOP
from transducer.workbench.bench import Bench


def unexercised(bench: Bench) -> Iterator[tuple[Place, str]]:
    """The place and the cause of each gap in the files under study. The rules must load."""
    checks = [check for check in bench.grammar.checks.values() if bench.holds(check.place)]
    for check in checks:
        # The lack of any example has its own warning, so it is not said twice.
        has_faulty = any(example.kind == "faulty" for example in check.examples)
        for case in check.cases:
            faulty = [it for it in case.examples if it.kind == "faulty" and not it.known_to_fail]
            # What is misspelt depends on the norm and the dictionaries, which an example cannot set.
            is_due = has_faulty and case.kind != "Respell"
            if is_due and not any(_matches_fault(case, example, bench.parser) for example in faulty):
                yield case.source.place, f"no faulty example of '{case.id}' is matched by this case"
            for unless in case.exceptions:
                if unless.examples and (cause := _why_unexercised(unless, case, bench.parser)):
                    yield unless.source.place, f"no example exercises this exception of '{case.id}': {cause}"


def _matches_fault(case: Case, example: Example, parser: Parser) -> bool:
    """Whether the case matches a word that the example marks, and no exception stops it."""
    if isinstance(fix := case.fixes[0], Acceptance) and fix.slip != "stray":  # Such a case sees the mended sentence.
        example = _mended(example)
    if case.regex:
        spans = [found.span() for found in case.regex.matches(example.text)]
    else:
        matches = [match for match in _matches(case, example, parser) if not match.is_excepted()]
        spans = [_extent(match) for match in matches]
    return any(start <= fault.end and fault.start <= end for start, end in spans for fault in example.faults)


def _mended(example: Example) -> Example:
    """The example with its fixes made, and its faults on the new words."""
    text, faults, shift = example.text, [], 0
    for start, end, fix in example.faults:
        text = text[: start + shift] + fix + text[end + shift :]
        faults.append(Fault(start + shift, start + shift + len(fix), fix))
        shift += len(fix) - (end - start)
    return example._replace(text=text, faults=tuple(faults))


def _why_unexercised(unless: Unless, case: Case, parser: Parser) -> str | None:
    """An exception is exercised when it alone stops a match that would otherwise be an error."""
    matches = [match for it in unless.examples if not it.known_to_fail for match in _matches(case, it, parser)]
    if not matches:
        return "the case does not match"
    if not (stopped := [match for match in matches if unless.holds(match.bindings)]):
        return "the case matches, but the exception does not hold"
    if not (faulty := [match for match in stopped if not _already_agrees(match)]):
        return "the words agree anyway"
    others = [other for other in case.exceptions if other is not unless]
    if all(any(other.holds(match.bindings) for other in others) for match in faulty):
        return "another exception holds too"
    return None


def _matches(case: Case, example: Example, parser: Parser) -> list[Match]:
    matcher, text = Matcher([case]), example.text
    contexts = Pipeline(parser, [], EVEN).contexts(text)
    return [match for context in contexts for match in matcher.matches(context)]


def _extent(match: Match) -> tuple[int, int]:
    """From the first word that the condition names to the last."""
    tokens = [match.word(slot).token for slot in match.case.slots.values()]
    return min(token.start for token in tokens), max(token.end for token in tokens)


def _already_agrees(match: Match) -> bool:
    return all(isinstance(fix, Agreement) and _holds(fix, match) for fix in match.case.fixes)


def _holds(agreement: Agreement, match: Match) -> bool:
    own = match.word(agreement.target).term.types
    wanted = agreement.values if agreement.controller is None else match.word(agreement.controller).term.types
    return all(own.get(feature, TOP) & wanted.get(feature, TOP) for feature in agreement.features)
