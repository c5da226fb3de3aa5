"""Turns the match of a case into a proposal, with the word of its two witnesses: the rule and the ranker."""

from collections.abc import Iterable

from transducer.checking.context import Context
from transducer.checking.issue import Edit, Issue
from transducer.checking.proposals.edits import on_one_span
from transducer.checking.proposals.fixes import options_of
from transducer.checking.proposals.matching import Match
from transducer.checking.proposals.proposal import Proposal
from transducer.checking.proposals.spelling import as_respelling
from transducer.language.compiling.fixes import Replacement, Respelling
from transducer.language.pieces import Attribute, Span, Template
from transducer.parsing.sentence import Node

MAX_REPLACEMENTS = 8


def proposal_of(match: Match, context: Context) -> Proposal | None:
    """For a match whose fixes stand alone; None if they have nothing to change."""
    case, bindings = match.case, match.bindings
    options = [option for fix in case.fixes for option in options_of(fix, match, context)]
    if options and _changes_nothing(options[0].edit, context):
        return None
    options = [option for option in options if not _changes_nothing(option.edit, context)]
    first = case.fixes[0]
    evidence = {"weight": case.weight, "odds": 0.0, "doubt": match.doubt()}
    if options:
        # Fixes of other words stay apart, so that the issue stands on the word to change.
        here = [it for it in options if it.edit.start < options[0].edit.end and options[0].edit.start < it.edit.end]
        here.sort(key=lambda option: -option.odds)
        start, end, replacements = on_one_span(context.text, [option.edit for option in here])
        elsewhere = tuple(option.edit for option in options if option not in here)
        evidence["odds"] = here[0].odds
        evidence["choices"] = len(replacements) + len(elsewhere)
        if leads := [here[0].odds - it.odds for it in here if it.odds < here[0].odds]:
            evidence["lead"] = leads[0]
    elif isinstance(first, Respelling) or (isinstance(first, Replacement) and (first.inflects or not first.texts)):
        span = first.span if isinstance(first, Replacement) else Span(first.slot, first.slot)
        start, end = bindings[span.first].token.start, bindings[span.last].token.end
        replacements, elsewhere = (), ()
    else:
        return None
    outcomes = {"fix": "".join(replacements[:1]).strip(), "written": context.text[start:end].strip()}
    message = context.renderer.message(case.message, bindings, outcomes)
    related = spans_outside(quoted(case.message, match), start, end)
    issue = Issue(
        start, end, replacements[:MAX_REPLACEMENTS], case.category, case.rule, message, related, alternatives=elsewhere
    )
    proposal = Proposal(case, "rule", issue, evidence)
    return as_respelling(proposal, match.word(first.slot), context) if isinstance(first, Respelling) else proposal


def quoted(message: Template, match: Match) -> list[Node]:
    """The words that a message speaks of."""
    pieces = [piece for piece in message if isinstance(piece, Span | Attribute)]
    return [match.bindings[slot] for piece in pieces for slot in piece if isinstance(slot, int)]


def spans_outside(words: Iterable[Node], start: int, end: int) -> tuple[tuple[int, int], ...]:
    spans = dict.fromkeys((word.token.start, word.token.end) for word in words)
    return tuple(span for span in spans if span[1] <= start or span[0] >= end)


def _changes_nothing(edit: Edit, context: Context) -> bool:
    return context.text[edit.start : edit.end] == edit.replacement
