"""Runs the cases that are regular expressions. They see the text, across sentences, but not inside opaque words."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import TYPE_CHECKING

from transducer.checking.issue import Edit, Issue
from transducer.checking.proposals.edits import on_one_span
from transducer.checking.proposals.proposal import Proposal
from transducer.checking.proposals.rendering import one_line
from transducer.language.compiling.check_rules import Case
from transducer.language.compiling.fixes import Replacement
from transducer.language.pieces import Attribute, Outcome, Span, Template
from transducer.morphology.casing import capitalise

if TYPE_CHECKING:
    from regex import Match


def find(cases: Sequence[Case], text: str, opaque: Sequence[tuple[int, int]]) -> list[Proposal]:
    """`opaque` holds the spans of URLs, paths and the like, in order."""
    proposals = []
    for case in cases:
        assert case.regex is not None
        for match in case.regex.matches(text):
            issue = _issue(case, match, text)
            if issue and not _touches(issue, opaque):
                proposals.append(Proposal(case, "typography", issue, {"weight": case.weight}))
    return proposals


def _touches(issue: Issue, spans: Sequence[tuple[int, int]]) -> bool:
    after = bisect_right(spans, issue.start, key=lambda span: span[1])
    return after < len(spans) and spans[after][0] < issue.end


def _issue(case: Case, match: "Match[str]", text: str) -> Issue | None:
    groups = {slot: int(name) for name, slot in case.slots.items()}

    def extent(span: Span) -> tuple[int, int]:
        return match.start(groups[span.first]), match.end(groups[span.last])

    def fill(template: Template, fix: str = "") -> str:
        parts = []
        for piece in template:
            if isinstance(piece, Span):
                parts.append(text[slice(*extent(piece))])
            elif isinstance(piece, Attribute):
                parts.append(capitalise(match[groups[piece.slot]] or ""))
            else:
                parts.append(fix if isinstance(piece, Outcome) else str(piece))
        return "".join(parts)

    fixes = [fix for fix in case.fixes if isinstance(fix, Replacement)]
    start, end = extent(fixes[0].span)
    if not 0 <= start < end:
        return None
    edits = [Edit(*extent(fix.span), fill(it)) for fix in fixes for it in fix.texts if extent(fix.span)[0] >= 0]
    start, end, replacements = on_one_span(text, edits) if edits else (start, end, ())
    if text[start:end] in replacements:
        return None
    message = one_line(fill(case.message, "".join(replacements[:1])))
    return Issue(start, end, replacements, case.category, case.rule, message)
