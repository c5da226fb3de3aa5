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
from transducer.language.matching.expressions import Expression
from transducer.language.pieces import Attribute, Outcome, Span, Template
from transducer.morphology.casing import capitalise
from transducer.needles import Choice, folded, holds

if TYPE_CHECKING:
    from regex import Match


class _Group:
    """The cases that share their rarest needles, each with its place among all cases and its other needles."""

    def __init__(self, choice: Choice) -> None:
        self.choice = choice
        self.members: list[tuple[int, list[Choice]]] = []


class RegexCases:
    def __init__(self, cases: Sequence[Case]) -> None:
        self._cases = list(cases)
        self._expressions: list[Expression] = [case.regex for case in cases if case.regex]
        groups: dict[Choice, _Group] = {}
        for place, expression in enumerate(self._expressions):
            choices = [tuple([folded(needle) for needle in choice]) for choice in expression.needles.choices]
            rarest = choices[0] if choices else ("",)
            groups.setdefault(rarest, _Group(rarest)).members.append((place, choices[1:]))
        self._groups = list(groups.values())

    def propose(self, text: str, opaque: Sequence[tuple[int, int]]) -> list[Proposal]:
        """`opaque` holds the spans of URLs, paths and the like, in order."""
        proposals = []
        for place in self._worth_trying(folded(text)):
            case = self._cases[place]
            for match in self._expressions[place].matches(text):
                issue = _issue(case, match, text)
                if issue and not _touches(issue, opaque):
                    proposals.append(Proposal(case, "typography", issue, {"weight": case.weight}))
        return proposals

    def _worth_trying(self, text: str) -> list[int]:
        members = [member for group in self._groups if holds(text, group.choice) for member in group.members]
        return sorted([place for place, choices in members if all(holds(text, choice) for choice in choices)])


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
