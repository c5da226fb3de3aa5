"""The forms in which `greffe check` tells of issues. Each writes an issue as soon as it is found.

Start with `text.py`, the report for people.
"""

from typing import Protocol

from transducer.checking.issue import Issue
from transducer.documents.document import Document


class Report(Protocol):
    def add(self, document: Document, issue: Issue) -> str:
        """The text to write for one more issue."""

    def close(self) -> str:
        """The text that ends the report."""
