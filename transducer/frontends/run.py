"""One run of `greffe check`: what becomes of each document's issues, and the tally."""

import shutil
import sys
from collections.abc import Iterable, Iterator
from itertools import groupby

import click

from transducer.checking.issue import Issue
from transducer.documents.document import Document
from transducer.documents.fixes import Fixed, confident_fix, fix
from transducer.documents.workers import Batch, Workers
from transducer.errors import GreffeError
from transducer.frontends.progress import Progress
from transducer.frontends.reports import Report
from transducer.frontends.reports.labels import Labels
from transducer.frontends.reports.text import TextReport
from transducer.frontends.review import Review
from transducer.frontends.terminal import complain


class Run:
    """`mode` is "list", "fix", "diff" or "interactive"."""

    def __init__(self, mode: str, output: str, jobs: int, files: int, report_on_stderr: bool) -> None:
        self._handle = {"list": self._list, "fix": self._fix, "diff": self._diff, "interactive": self._interactive}[
            mode
        ]
        self._report = _report_in(output)
        self._has_report = mode in ("list", "fix")
        self._report_on_stderr = report_on_stderr
        self._review = Review(TextReport(_width()))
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
                    self._handle(document, self._with_progress(document, batches))
                if self._review.has_quit:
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
        found = list(batches)
        fixed = self._fixed(document, found)
        try:
            fixed.document.save()
        except GreffeError as error:
            self._fail(error)
            self._list(document, iter(found))
            return
        if document.path is None:
            click.echo(document.saved.encode(fixed.document.text), nl=False)
        self.fixes += fixed.made
        self._tell(fixed.document, fixed.remaining)

    def _diff(self, document: Document, batches: Iterator[Batch]) -> None:
        from transducer.frontends.reports.diff import as_patch, for_terminal

        fixed = self._fixed(document, list(batches))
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
            for placed in block.place([issue])
        ]
        self._progress.clear()
        try:
            fixes, left = self._review.go_through(document, found)
        except GreffeError as error:
            self._fail(error)
            fixes, left = 0, len(found)
        self.fixes += fixes
        self.issues += left

    def _fixed(self, document: Document, batches: list[Batch]) -> Fixed:
        known = {prose: issues for batch in batches for prose, issues in batch.findings.items()}

        def check_changed_paragraphs(changed: Document) -> Iterator[Issue]:
            for batch in self._with_progress(changed, self._workers.check([changed], known)):
                known.update(batch.findings)
                yield from batch.issues()

        return fix(document, (issue for batch in batches for issue in batch.issues()), check_changed_paragraphs)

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


def _width() -> int:
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else 120


def _report_in(output: str) -> Report:
    if output == "text":
        return TextReport(_width())
    from transducer.frontends.reports.ci import GithubReport, SarifReport
    from transducer.frontends.reports.records import JsonReport

    return JsonReport() if output == "json" else SarifReport() if output == "sarif" else GithubReport()
