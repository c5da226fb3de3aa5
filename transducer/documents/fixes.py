"""Applying the fixes that the checker is sure of."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from transducer.checking.issue import Edit, Issue
from transducer.documents.blocks import apply
from transducer.documents.document import Document

MAX_ROUNDS = 4


class Fixed(NamedTuple):
    document: Document
    made: int
    remaining: list[Issue]


def confident_fix(document: Document, issue: Issue) -> Edit | None:
    if document.read_only or not issue.replacements or issue.confidence < document.settings.fix_confidence:
        return None
    text = document.writable(issue.replacements[0])
    if text is None or text == document.text[issue.start : issue.end]:
        return None
    return Edit(issue.start, issue.end, text)


def fix(document: Document, issues: Iterable[Issue], check: Callable[[Document], Iterable[Issue]]) -> Fixed:
    """Fix and check again until nothing sure is left: one fix can reveal an error, or make another fix needless."""
    fixed = Fixed(document, 0, list(issues))
    for _ in range(MAX_ROUNDS):
        edits = fixed.document.safe_edits(_independent_fixes(fixed.document, fixed.remaining))
        if not edits:
            break
        document = replace(document, text=apply(fixed.document.text, edits))
        fixed = Fixed(document, fixed.made + len(edits), list(check(document)))
    return fixed


def _independent_fixes(document: Document, issues: list[Issue]) -> list[Edit]:
    """Of two fixes that each change the word the other agrees with, the second waits for the next round."""
    edits: list[Edit] = []
    changed: set[tuple[int, int]] = set()
    for issue in sorted(issues, key=lambda issue: issue.start):
        edit = confident_fix(document, issue)
        if edit and not (edits and edit.start < edits[-1].end) and changed.isdisjoint(issue.related):
            edits.append(edit)
            changed.add((edit.start, edit.end))
    return edits
