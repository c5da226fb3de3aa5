"""Issues, and the problems of rule files, as diagnostics."""

import re
from pathlib import Path

from lsprotocol import types

from transducer.checking.issue import Issue
from transducer.documents.settings import Settings
from transducer.frontends.clients import Wording
from transducer.frontends.lsp.positions import Positions
from transducer.frontends.server_address import rule_page

SOURCE = "greffe"

_SEVERITIES = {
    "spelling": types.DiagnosticSeverity.Warning,
    "grammar": types.DiagnosticSeverity.Warning,
    "typography": types.DiagnosticSeverity.Information,
    "style": types.DiagnosticSeverity.Information,
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
}
_NAME = re.compile(r"[\w@:-]+|.?")


def of_issue(
    issue: Issue, uri: str, positions: Positions, wording: Wording, address: str | None = None
) -> types.Diagnostic:
    """`address` is that of a running `greffe serve`, which has a page on each rule."""
    related = [
        types.DiagnosticRelatedInformation(
            types.Location(uri, positions.range(start, end)),
            wording("related" if rank else "governing", written=positions.text[start:end]),
        )
        for rank, (start, end) in enumerate(issue.related)
    ]
    return types.Diagnostic(
        positions.range(issue.start, issue.end),
        issue.message,
        _SEVERITIES[issue.category],
        code=issue.rule,
        code_description=types.CodeDescription(rule_page(address, issue.rule)) if address else None,
        source=SOURCE,
        related_information=related or None,
    )


def of_rule_file(path: Path, positions: Positions, settings: Settings) -> list[types.Diagnostic]:
    from transducer.workbench.testing.lint import lint_buffer

    diagnostics = []
    for place, severity, cause in lint_buffer(path, positions.text, settings.pack, settings.rules):
        first, last = positions.lines.span(place.line)
        start = min(first + place.column - 1, last)
        name = _NAME.match(positions.text, start, last)
        where = positions.range(start, name.end() if name else start)
        diagnostics.append(types.Diagnostic(where, cause, _SEVERITIES[severity], source=SOURCE))
    return diagnostics
