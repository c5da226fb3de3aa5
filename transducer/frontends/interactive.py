"""`greffe check --interactive`: the writer decides on each issue."""

import sys
from dataclasses import replace

import click

from transducer.checking.issue import UNKNOWN_WORD, Edit, Issue
from transducer.documents.blocks import apply
from transducer.documents.document import Document
from transducer.documents.formats import named
from transducer.errors import GreffeError, Place
from transducer.frontends.reports.labels import Labels, labels_of
from transducer.frontends.reports.text import MAX_FIXES, TextReport, describe
from transducer.frontends.terminal import complain, one_line


class Dialogue:
    def __init__(self, report: TextReport) -> None:
        self._report = report
        self._added: set[str] = set()
        self.has_quit = False

    def go_through(self, document: Document, found: list[tuple[Issue, str]]) -> tuple[int, int]:
        """Ask about each issue, given with its prose. Save, even on Ctrl-C; tell how many are fixed and left."""
        edits: list[Edit] = []
        left = 0
        try:
            for issue, prose in found:
                is_added = issue.rule == UNKNOWN_WORD and prose in self._added
                if is_added or _touches(edits, issue.start, issue.end):
                    continue
                edit = None if self.has_quit else self._ask(document, issue, prose, edits)
                if edit is not None:
                    edits.append(edit)
                elif prose not in self._added:
                    left += 1
        finally:
            safe = document.safe_edits(edits, by_hand=True)
            for edit in sorted(set(edits) - set(safe)):
                place = Place(document.name, *document.lines.position(edit.start))
                complain(GreffeError("this fix would change the markup, so it is not made", place))
            replace(document, text=apply(document.text, safe)).save()
        return len(safe), left + len(edits) - len(safe)

    def _ask(self, document: Document, issue: Issue, prose: str, made: list[Edit]) -> Edit | None:
        labels = labels_of(document.settings.pack)
        offers = _offers(document, issue, made, labels)
        can_write = not document.read_only and document.text[issue.start : issue.end] == prose
        actions = ["skip", *["add"] * (issue.rule == UNKNOWN_WORD), *["write"] * can_write, "quit"]
        keys = {labels(action)[:1].lower(): action for action in actions}
        click.echo(self._report.show(document, issue), nl=False)
        for key, (_, description) in offers.items():
            click.echo(f"{key:>6}) {one_line(description)}")
        click.echo("     " + "   ".join(f"{key}) {labels(action)}" for key, action in keys.items()))
        while True:
            answer = _read(labels("choice"))
            choice = "quit" if answer is None else answer.strip().lower()
            action = choice if answer is None else keys.get(choice) if choice else "skip"
            if choice in offers:
                return offers[choice][0]
            if action == "write" and (text := _read(labels("replacement"))):
                if (written := document.writable(named(document.format).notation().escape(text))) is not None:
                    return Edit(issue.start, issue.end, written)
                complain(GreffeError(f"{document.name}: {document.saved.encoding} has no way to write '{text}'"))
            elif action == "add":
                click.echo(one_line(labels("added", word=prose, path=document.settings.add_word(prose))))
                self._added.add(prose)
                return None
            elif action in ("skip", "quit"):
                self.has_quit = action == "quit"
                return None


def _offers(document: Document, issue: Issue, made: list[Edit], labels: Labels) -> dict[str, tuple[Edit, str]]:
    """The edits that can be made, by the number to type."""
    written = document.text[issue.start : issue.end]
    described = [
        *(
            (Edit(issue.start, issue.end, text), labels.change(written, text))
            for text in issue.replacements[:MAX_FIXES]
        ),
        *((edit, describe(document, edit, labels)) for edit in issue.alternatives),
    ]
    offers = [
        (edit._replace(replacement=text), description)
        for edit, description in described
        if (text := document.writable(edit.replacement)) is not None and not _touches(made, edit.start, edit.end)
    ]
    return {} if document.read_only else {str(number): offer for number, offer in enumerate(offers, 1)}


def _touches(edits: list[Edit], start: int, end: int) -> bool:
    return any(edit.start < end and start < edit.end for edit in edits)


def _read(prompt: str) -> str | None:
    """A line typed by the writer; None at the end of input."""
    click.echo(prompt, nl=False)
    line = sys.stdin.readline()
    click.echo()
    return line.rstrip("\r\n") if line else None
