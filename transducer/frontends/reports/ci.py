"""Issues for continuous integration: SARIF 2.1.0, and the workflow commands of GitHub Actions."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import quote

from transducer.checking.issue import Edit, Issue
from transducer.documents.document import Document
from transducer.frontends.reports.labels import labels_of
from transducer.frontends.reports.records import to_json
from transducer.frontends.reports.text import MAX_FIXES
from transducer.frontends.terminal import harmless
from transducer.frontends.version import version

_ERRORS = ("spelling", "grammar")
# In a SARIF message, brackets make a link and braces a placeholder (sections 3.11.5 and 3.11.6).
_SARIF_ESCAPES = str.maketrans({"[": r"\[", "]": r"\]", "{": "{{", "}": "}}"})


class GithubReport:
    def add(self, document: Document, issue: Issue) -> str:
        line, column = document.lines.position(issue.start)
        end_line, end_column = document.lines.position(max(issue.start, issue.end - 1))
        properties = {"file": Path(document.name).as_posix(), "line": line, "endLine": end_line}
        if line == end_line:  # GitHub takes columns only within one line
            properties |= {"col": column, "endColumn": end_column}
        properties["title"] = issue.rule
        listed = ",".join(
            f"{key}={_escape(str(value)).replace(':', '%3A').replace(',', '%2C')}" for key, value in properties.items()
        )
        return f"::{_level(issue)} {listed}::{_escape(_explanation(document, issue))}\n"

    def close(self) -> str:
        return ""


class SarifReport:
    """The results are written first, as they come; the rules they name follow."""

    _OPENING = (
        '{"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", '
        '"runs": [{"columnKind": "unicodeCodePoints", "results": [\n'
    )

    def __init__(self) -> None:
        self._categories: dict[str, str] = {}

    def add(self, document: Document, issue: Issue) -> str:
        before = ",\n" if self._categories else self._OPENING
        self._categories[issue.rule] = issue.category
        edits = [*(Edit(issue.start, issue.end, text) for text in issue.replacements[:MAX_FIXES]), *issue.alternatives]
        result = {
            "ruleId": issue.rule,
            "level": _level(issue),
            "message": {"text": _explanation(document, issue).translate(_SARIF_ESCAPES)},
            "locations": [_location(document, issue.start, issue.end)],
            "relatedLocations": [{"id": n} | _location(document, *span) for n, span in enumerate(issue.related)],
            "fixes": [] if document.read_only else [_fix(document, edit) for edit in dict.fromkeys(edits)],
        }
        return before + to_json(result)

    def close(self) -> str:
        rules = [{"id": rule, "properties": {"tags": [tag]}} for rule, tag in sorted(self._categories.items())]
        tool = {"driver": {"name": "Greffe", "version": version(), "rules": rules}}
        return f'{"" if self._categories else self._OPENING}\n], "tool": {to_json(tool)}}}]}}\n'


def _level(issue: Issue) -> str:
    return "error" if issue.category in _ERRORS else "warning"


def _explanation(document: Document, issue: Issue) -> str:
    labels, written = labels_of(document.settings.pack), document.text[issue.start : issue.end]
    fixes = ", ".join(labels.change(written, text) for text in issue.replacements[:MAX_FIXES])
    return f"{issue.message}\n{labels('fix', fixes=fixes)}" if fixes else issue.message


def _escape(text: str) -> str:
    return harmless(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))


def _artifact(document: Document) -> dict[str, str]:
    path = Path(document.name)
    return {"uri": path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))}


def _region(document: Document, start: int, end: int) -> dict[str, int]:
    position = (*document.lines.position(start), *document.lines.position(end))
    return dict(zip(("startLine", "startColumn", "endLine", "endColumn"), position, strict=True))


def _location(document: Document, start: int, end: int) -> dict[str, Any]:
    return {"physicalLocation": {"artifactLocation": _artifact(document), "region": _region(document, start, end)}}


def _fix(document: Document, edit: Edit) -> dict[str, Any]:
    change = {"deletedRegion": _region(document, edit.start, edit.end), "insertedContent": {"text": edit.replacement}}
    return {"artifactChanges": [{"artifactLocation": _artifact(document), "replacements": [change]}]}
