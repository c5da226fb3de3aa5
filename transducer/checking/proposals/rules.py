"""Weighs the two witnesses of a match, rule and ranker, and keeps one issue for each error.

A score is in log-odds: the case's weight, plus the ranker's odds for the fix, less its doubt about the links used.
"""

from collections.abc import Iterable, Sequence
from math import exp
from typing import NamedTuple

from transducer.checking.context import Context
from transducer.checking.issue import Edit, Issue
from transducer.checking.proposals.edits import on_one_span
from transducer.checking.proposals.fixes import options_of
from transducer.checking.proposals.matching import Match
from transducer.language.compiling.fixes import Replacement, Respelling
from transducer.language.pieces import Attribute, Span, Template
from transducer.parsing.sentence import Node

MAX_REPLACEMENTS = 8


class Finding(NamedTuple):
    score: float
    issue: Issue


def confidence(score: float) -> float:
    return round(1 / (1 + exp(-max(score, -50))), 3)


def judge(match: Match, context: Context) -> Finding | None:
    """The issue of a match whose fixes stand alone, unless they have nothing to change."""
    case, bindings = match.case, match.bindings
    options = [option for fix in case.fixes for option in options_of(fix, match, context)]
    if options and _changes_nothing(options[0].edit, context):
        return None
    options = [option for option in options if not _changes_nothing(option.edit, context)]
    first = case.fixes[0]
    if options:
        # Fixes of other words stay apart, so that the issue stands on the word to change.
        here = [it for it in options if it.edit.start < options[0].edit.end and options[0].edit.start < it.edit.end]
        here.sort(key=lambda option: -option.odds)
        start, end, replacements = on_one_span(context.text, [option.edit for option in here])
        odds, elsewhere = here[0].odds, tuple(option.edit for option in options if option not in here)
    elif isinstance(first, Respelling) or (isinstance(first, Replacement) and not first.texts):
        span = first.span if isinstance(first, Replacement) else Span(first.slot, first.slot)
        start, end = bindings[span.first].token.start, bindings[span.last].token.end
        replacements, odds, elsewhere = (), 0.0, ()
    else:
        return None
    score = case.weight + odds - match.doubt()
    message = context.renderer.message(case.message, bindings, {"fix": "".join(replacements[:1]).strip()})
    related = spans_outside(quoted(case.message, match), start, end)
    replacements = replacements[:MAX_REPLACEMENTS]
    return Finding(
        score, Issue(start, end, replacements, case.category, case.rule, message, related, confidence(score), elsewhere)
    )


def quoted(message: Template, match: Match) -> list[Node]:
    """The words that a message speaks of."""
    pieces = [piece for piece in message if isinstance(piece, Span | Attribute)]
    return [match.bindings[slot] for piece in pieces for slot in piece if isinstance(slot, int)]


def spans_outside(words: Iterable[Node], start: int, end: int) -> tuple[tuple[int, int], ...]:
    spans = dict.fromkeys((word.token.start, word.token.end) for word in words)
    return tuple(span for span in spans if span[1] <= start or span[0] >= end)


def one_for_each_error(findings: Sequence[Finding]) -> list[Issue]:
    """Of findings that overlap, the surest stands."""
    kept: list[Issue] = []
    taken: set[int] = set()
    for _, issue in sorted(findings, key=lambda finding: -finding.score):
        if taken.isdisjoint(span := range(issue.start, issue.end)):
            taken.update(span)
            kept.append(issue)
    return sorted(kept, key=lambda issue: issue.start)


def _changes_nothing(edit: Edit, context: Context) -> bool:
    return context.text[edit.start : edit.end] == edit.replacement
