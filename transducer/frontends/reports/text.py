"""Issues as a compiler shows them: the place, the line with the words underlined, and the fix."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

import click

from transducer.checking.issue import Edit, Issue
from transducer.documents.document import Document
from transducer.frontends.reports.labels import Labels, labels_of
from transducer.frontends.terminal import one_line

MAX_FIXES = 5
MAX_LINES = 6
_COLOURS = {"spelling": "red", "grammar": "red", "typography": "yellow", "style": "cyan"}
_ERROR, _RELATED = "^", "-"

# A start, an end and the sign to underline with.
_Underline = tuple[int, int, str]


class TextReport:
    def __init__(self, width: int = 120) -> None:
        self._width = max(30, width - 12)

    def add(self, document: Document, issue: Issue) -> str:
        labels = labels_of(document.settings.pack)
        written = document.text[issue.start : issue.end]
        notes = [labels("alternative", fix=describe(document, edit, labels)) for edit in issue.alternatives]
        if issue.replacements:
            fixes = ", ".join(labels.change(written, text) for text in issue.replacements[:MAX_FIXES])
            notes.insert(0, labels("fix", fixes=fixes))
        shown = [f"{'':6} = {click.style(one_line(note), fg='green')}\n" for note in notes]
        return "".join([self.show(document, issue), *shown, "\n"])

    def close(self) -> str:
        return ""

    def show(self, document: Document, issue: Issue) -> str:
        """The heading and the underlined lines."""
        labels, colour = labels_of(document.settings.pack), _COLOURS.get(issue.category, "red")
        line, column = document.lines.position(issue.start)
        place = click.style(one_line(f"{document.name}:{line}:{column}:"), bold=True)
        category = click.style(labels(issue.category), fg=colour, bold=True)
        heading = labels("heading", category=category, message=one_line(issue.message))
        rows = [f"{place} {heading} {click.style(one_line(f'[{issue.rule}]'), dim=True)}"]
        underlines = [(issue.start, issue.end, _ERROR), *((start, end, _RELATED) for start, end in issue.related)]
        for start, end in sorted(self._windows(document, underlines)):
            number = document.lines.position(start)[0]
            text, signs = _underlined(document, start, end, underlines)
            signs = re.sub(r"\^+|-+", lambda run: click.style(run[0], fg=colour if "^" in run[0] else "blue"), signs)
            rows.append(f"{labels('paragraph', number=number) if document.read_only else number:>6} | {text}")
            rows.append(f"{'':6} | {signs}")
        return "\n".join(rows) + "\n"

    def _windows(self, document: Document, underlines: list[_Underline]) -> list[tuple[int, int]]:
        """The stretches of lines to show: a long line is cut down to what surrounds the underlined words."""
        windows: list[tuple[int, int]] = []
        parts = [part for start, end, _ in underlines for part in _by_line(document, start, end)]
        for start, end in parts:
            if len(windows) == MAX_LINES or any(first <= start and end <= last for first, last in windows):
                continue
            line_start, line_end = document.lines.around(start)
            for other_start, other_end in parts:
                low, high = min(start, other_start), max(end, other_end)
                if line_start <= low and high <= line_end and high - low <= self._width:
                    start, end = low, high
            first = max(line_start, min(start - max(0, self._width - (end - start)) // 2, line_end - self._width))
            windows.append((first, min(line_end, first + self._width)))
        return windows


def describe(document: Document, edit: Edit, labels: Labels) -> str:
    """An edit of other words than the underlined ones."""
    written = document.text[edit.start : edit.end]
    if not written:
        return labels("insertion", text=labels("quoted", text=edit.replacement))
    wanted = labels.change(written, edit.replacement)
    return f"{labels('quoted', text=written)} → {wanted}" if edit.replacement else wanted


def _by_line(document: Document, start: int, end: int) -> Iterator[tuple[int, int]]:
    first, last = document.lines.position(start)[0], document.lines.position(max(start, end - 1))[0]
    for line in range(first, min(last + 1, first + MAX_LINES)):
        line_start, line_end = document.lines.span(line)
        yield min(max(start, line_start), line_end), min(end, line_end)


def _underlined(document: Document, start: int, end: int, underlines: list[_Underline]) -> tuple[str, str]:
    line_start, line_end = document.lines.around(start)
    text = one_line(document.text[start:end])
    signs = [" "] * (len(text) + 1)  # an insertion may stand after the last character
    for first, last, sign in reversed(underlines):
        for offset in range(max(first, start), min(max(last, first + 1), start + len(signs))):
            signs[offset - start] = sign
    under = "".join(sign * _cells(character) for sign, character in zip(signs, text + " ", strict=True))
    text = text.replace("\xad", "")  # terminals disagree on its width
    cut = start > line_start
    return "…" * cut + text + "…" * (end < line_end), (" " * cut + under).rstrip()


@lru_cache(maxsize=512)
def _cells(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1
