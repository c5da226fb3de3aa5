"""One run of `greffe check`: what becomes of each document's issues, and the tally."""

import sys
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING

import click

from transducer.checking.issue import Issue
from transducer.documents.document import Document
from transducer.documents.fixes import Fixed, confident_fix, fix
from transducer.documents.workers import Batch, Workers
from transducer.errors import GreffeError, Place
from transducer.frontends.progress import Progress
from transducer.frontends.reports import Report
from transducer.frontends.reports.labels import Labels, labels_of
from transducer.frontends.reports.text import TextReport
from transducer.frontends.terminal import columns, complain, harmless

if TYPE_CHECKING:
    from transducer.frontends.interactive import Dialogue


class Run:
    """`mode` is "list", "fix", "diff" or "interactive"."""

    def __init__(self, mode: str, output: str, jobs: int, files: int, report_on_stderr: bool) -> None:
        handlers = {"list": self._list, "fix": self._fix, "diff": self._diff, "interactive": self._interactive}
        self._handle = handlers[mode]
        self._report = _report_in(output)
        self._has_report = mode in ("list", "fix")
        self._report_on_stderr = report_on_stderr
        self._has_quit = False
        self._workers = Workers(jobs)
        self._progress = Progress(files)
        self.files = self.failures = self.issues = self.fixable = self.fixes = 0

    def check(self, documents: Iterable[Document | GreffeError]) -> None:
        try:
            for document, batches in groupby(self._workers.check(documents), lambda batch: batch.document):
                if isinstance(document, GreffeError):
                    self._fail(document)
                else:
                    self.files += 1
                    self._handle(document, self._with_progress(document, self._naming_unread(document, batches)))
                if self._has_quit:
                    break
            if self._has_report:
                self._write(self._report.close())
        finally:
            self._progress.clear()
            self._workers.close()

    def summary(self, labels: Labels) -> str:
        tally = labels(
            "summary" if self.issues else "clean", issues=self.issues, fixable=self.fixable, files=self.files
        )
        return f"{labels('fixed', fixes=self.fixes)} {tally}" if self.fixes else tally

    def _list(self, document: Document, batches: Iterator[Batch]) -> None:
        for batch in batches:
            self._tell(document, batch.issues())

    def _fix(self, document: Document, batches: Iterator[Batch]) -> None:
        if document.read_only:
            click.echo(harmless(labels_of(document.settings.pack)("use_review", path=document.name)), err=True)
        found, fixed = self._fixed(document, batches)
        try:
            fixed.document.save()
        except GreffeError as error:
            self._fail(error)
            self._tell(document, found)
            return
        if document.path is None:
            click.echo(document.saved.encode(fixed.document.text), nl=False)
        self.fixes += fixed.made
        self._tell(fixed.document, fixed.remaining)

    def _diff(self, document: Document, batches: Iterator[Batch]) -> None:
        from transducer.frontends.reports.diff import as_patch, for_terminal

        _, fixed = self._fixed(document, batches)
        self.issues += fixed.made + len(fixed.remaining)
        self.fixable += fixed.made
        self._progress.clear()
        click.echo(for_terminal(fixed.document) if sys.stdout.isatty() else as_patch(fixed.document), nl=False)

    def _interactive(self, document: Document, batches: Iterator[Batch]) -> None:
        found = [
            (placed, block.text[issue.start : issue.end])
            for batch in batches
            for block in batch.blocks
            for issue in batch.findings[block.text]
            for placed in batch.respected(block.place([issue]))
        ]
        self._progress.clear()
        try:
            fixes, left = self._dialogue.go_through(document, found)
        except GreffeError as error:
            self._fail(error)
            fixes, left = 0, len(found)
        self.fixes += fixes
        self.issues += left
        self._has_quit = self._dialogue.has_quit

    @cached_property
    def _dialogue(self) -> "Dialogue":
        from transducer.frontends.interactive import Dialogue

        return Dialogue(_text_report())

    def _fixed(self, document: Document, batches: Iterator[Batch]) -> tuple[list[Issue], Fixed]:
        """The issues of the document as it is, and the document fixed. Only changed paragraphs are checked again."""
        known: dict[str, list[Issue]] = {}

        def issues(batches: Iterator[Batch]) -> Iterator[Issue]:
            for batch in batches:
                known.update(batch.findings)
                yield from batch.issues()

        def check_again(changed: Document) -> Iterator[Issue]:
            return issues(self._with_progress(changed, self._workers.check([changed], known)))

        found = list(issues(batches))
        return found, fix(document, found, check_again)

    def _naming_unread(self, document: Document, batches: Iterator[Batch]) -> Iterator[Batch]:
        for batch in batches:
            for unread in batch.unread:
                place = Place(document.name, *document.lines.position(unread.start))
                self._progress.clear()
                self.failures += unread.is_fault
                complain(GreffeError(f"not checked from here: {unread.cause}", place))
            yield batch

    def _with_progress(self, document: Document, batches: Iterator[Batch]) -> Iterator[Batch]:
        for batch in batches:
            yield batch
            if batch.blocks:
                self._progress.show(
                    self.files + self.failures, document.name, batch.blocks[-1].end / len(document.text)
                )

    def _tell(self, document: Document, issues: Iterable[Issue]) -> None:
        for issue in issues:
            self.issues += 1
            self.fixable += confident_fix(document, issue) is not None
            self._write(self._report.add(document, issue))

    def _write(self, text: str) -> None:
        self._progress.clear()
        click.echo(text, nl=False, err=self._report_on_stderr)

    def _fail(self, error: GreffeError) -> None:
        self._progress.clear()
        self.failures += 1
        complain(error)


def _text_report() -> TextReport:
    return TextReport(columns()) if sys.stdout.isatty() else TextReport()


def _report_in(output: str) -> Report:
    if output == "text":
        return _text_report()
    from transducer.frontends.reports.ci import GithubReport, SarifReport
    from transducer.frontends.reports.records import JsonReport

    return JsonReport() if output == "json" else SarifReport() if output == "sarif" else GithubReport()
