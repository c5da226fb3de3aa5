"""Issues as JSON."""

import json
import re
from typing import Any

from transducer.checking.issue import Issue
from transducer.documents.document import Document
from transducer.frontends.terminal import UNSAFE


def issue_fields(issue: Issue) -> dict[str, Any]:
    return {
        "start": issue.start,
        "end": issue.end,
        "replacements": list(issue.replacements),
        "category": issue.category,
        "rule": issue.rule,
        "message": issue.message,
        "related": [list(span) for span in issue.related],
        "confidence": round(issue.confidence, 3),
        "alternatives": [edit._asdict() for edit in issue.alternatives],
    }


def to_json(value: object) -> str:
    """Readable JSON, in which every character that could drive a terminal is escaped."""
    return re.sub(UNSAFE, lambda found: f"\\u{ord(found[0]):04x}", json.dumps(value, ensure_ascii=False))


class JsonReport:
    """One array, with an object a line."""

    def __init__(self) -> None:
        self._begun = False

    def add(self, document: Document, issue: Issue) -> str:
        line, column = document.lines.position(issue.start)
        end_line, end_column = document.lines.position(issue.end)
        place = {"path": document.name, "line": line, "column": column, "end_line": end_line, "end_column": end_column}
        record = place | {"text": document.text[issue.start : issue.end]} | issue_fields(issue)
        before, self._begun = ",\n" if self._begun else "[\n", True
        return before + to_json(record)

    def close(self) -> str:
        return "\n]\n" if self._begun else "[]\n"
