"""Reviewing an office file as a proofreader would: a tracked change for each sure fix, and a comment on each issue."""

from collections.abc import Callable, Iterator, Mapping
from typing import IO, NamedTuple

from transducer.checking.issue import Edit, Issue
from transducer.documents.languages import LanguageGuesser
from transducer.documents.office.archive import Archive, refusing
from transducer.documents.office.file import OfficeFile
from transducer.documents.office.remarks import Annotator, Remark
from transducer.documents.settings import Settings
from transducer.frontends.clients import Wording
from transducer.frontends.reports.labels import labels_of
from transducer.pack import Pack

MAX_ROUNDS = 4
MAX_SUGGESTIONS = 3


class Reviewed(NamedTuple):
    data: bytes
    changes: int
    """Fixes that were written as tracked changes, each with its comment."""
    comments: int
    """Comments that were written without a change."""


class Reviewer:
    """`check` gives the issues of the text of an office file. `titles` names each rule, by its id."""

    def __init__(self, settings: Settings, check: Callable[[str], list[Issue]], titles: Mapping[str, str]) -> None:
        self._settings, self._check, self._titles = settings, check, titles
        pack = Pack.find(settings.pack)
        self._guesser, self._wording, self._labels = LanguageGuesser(pack), Wording(pack), labels_of(settings.pack)

    def review(self, stream: IO[bytes], name: str, *, comments_only: bool = False) -> Reviewed:
        """One fix can reveal another error, so the file is checked again until nothing sure is left."""
        with refusing(name):
            archive = Archive(stream)
        changes = 0
        for rounds_left in range(MAX_ROUNDS, -1, -1):
            with refusing(name):
                file = OfficeFile(archive, self._guesser)
            annotator, issues = Annotator(file), self._check(file.text)
            fixes = [] if comments_only or not rounds_left else list(self._sure_fixes(annotator, file.text, issues))
            if not fixes:
                break
            with refusing(name):
                annotator.write(fixes)
            changes += len(fixes)
        explain = self._hint if comments_only else self._advice
        remarks = [self._remark(file.text, issue, list(explain(file.text, issue))) for issue in issues]
        with refusing(name):
            comments = annotator.write(remarks)
            return Reviewed(archive.packed(), changes, comments)

    def _sure_fixes(self, annotator: Annotator, text: str, issues: list[Issue]) -> Iterator[Remark]:
        """Of two fixes that each change the word the other agrees with, the second waits for the next round."""
        changed: set[tuple[int, int]] = set()
        for issue in issues:
            if (
                issue.replacements
                and issue.confidence >= self._settings.fix_confidence
                and changed.isdisjoint(issue.related)
                and annotator.can_change(Edit(issue.start, issue.end, issue.replacements[0]))
            ):
                changed.add((issue.start, issue.end))
                yield self._remark(text, issue, [issue.message])._replace(replacement=issue.replacements[0])

    def _remark(self, text: str, issue: Issue, comment: list[str]) -> Remark:
        quoted = text[issue.start : issue.end].strip() or text[max(0, issue.start - 20) : issue.end + 20]
        return Remark(issue.start, issue.end, comment, self._wording("about", written=quoted))

    def _advice(self, text: str, issue: Issue) -> Iterator[str]:
        """The explanation, and the fixes among which the writer must choose."""
        yield issue.message
        written = text[issue.start : issue.end]
        if fixes := [self._labels.change(written, wanted) for wanted in issue.replacements[:MAX_SUGGESTIONS]]:
            yield self._wording("suggestions" if fixes[1:] else "suggestion", fixes=", ".join(fixes))
        for start, end, wanted in issue.alternatives[:1]:
            if start < end and wanted:
                yield self._wording("alternative", written=text[start:end], wanted=wanted)

    def _hint(self, text: str, issue: Issue) -> Iterator[str]:
        """The rule and the word to look at. The issue's own message would give the answer away."""
        category = self._labels(issue.category).capitalize()
        yield self._labels("heading", category=category, message=self._titles[issue.rule])
        for start, end in issue.related[:1]:
            if text[start:end].lower() not in map(str.lower, issue.replacements):
                yield self._wording("look_at", written=text[start:end])
