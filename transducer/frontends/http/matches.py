"""Issues as LanguageTool's matches, whose offsets count UTF-16 units."""

import re
from bisect import bisect_left, bisect_right
from dataclasses import replace
from typing import Any

from transducer.checking.issue import Issue
from transducer.frontends.http.catalogue import Catalogue
from transducer.frontends.http.jobs import Findings
from transducer.frontends.server_address import rule_page

CONTEXT_LENGTH = 40

_TWO_UNITS = re.compile("[\U00010000-\U0010ffff]")
_LAST_WORD = re.compile(r"(?s)(?:\w+|.)\Z")
_ON_ONE_LINE = str.maketrans("\r\n\t", "   ")


class Matches:
    def __init__(self, source: str, catalogue: Catalogue, address: str) -> None:
        """`address` is the server's own, as the client knows it."""
        self._address = address
        self._source = source
        self._catalogue = catalogue
        self._wide = [found.start() for found in _TWO_UNITS.finditer(source)]
        self.matches: list[dict[str, Any]] = []
        self.sentences: list[tuple[int, int]] = []

    def add(self, findings: Findings) -> None:
        """Take the findings of the next paragraph."""
        self.sentences += [(self._units(start), self._units(end)) for start, end in findings.sentences]
        for issue in findings.issues:
            index = bisect_right(findings.sentences, issue.start, key=lambda span: span[0])
            start, end = findings.sentences[max(index - 1, 0)] if findings.sentences else (issue.start, issue.end)
            self.matches.append(self._match(visible(issue, self._source), self._source[start:end]))

    def _match(self, issue: Issue, sentence: str) -> dict[str, Any]:
        rule = self._catalogue.describe(issue.rule)
        return {
            "message": issue.message,
            "shortMessage": rule["description"],
            "replacements": [{"value": value} for value in issue.replacements],
            **self._span(issue.start, issue.end),
            "context": self._context(issue.start, issue.end),
            "sentence": sentence,
            "type": {"typeName": "UnknownWord" if rule["id"] != issue.rule else "Other"},
            "rule": rule | {"urls": [{"value": rule_page(self._address, issue.rule)}]},
            "ignoreForIncompleteSentence": False,
            "contextForSureMatch": 0,
            # Greffe's own additions.
            "sure": self._catalogue.is_sure(issue),
            "related": [self._span(*span) for span in issue.related],
            "alternatives": [self._span(start, end) | {"value": value} for start, end, value in issue.alternatives],
        }

    def _context(self, start: int, end: int) -> dict[str, Any]:
        first, last = max(0, start - CONTEXT_LENGTH), end + CONTEXT_LENGTH
        before, after = "..." * (first > 0), "..." * (last < len(self._source))
        return {
            "text": before + self._source[first:last].translate(_ON_ONE_LINE) + after,
            "offset": len(before) + self._units(start) - self._units(first),
            "length": self._units(end) - self._units(start),
        }

    def _span(self, start: int, end: int) -> dict[str, Any]:
        return {"offset": self._units(start), "length": self._units(end) - self._units(start)}

    def _units(self, offset: int) -> int:
        return offset + bisect_left(self._wide, offset)


def visible(issue: Issue, source: str) -> Issue:
    """Clients cannot underline nothing, so an insertion takes in the word before it, or the character after."""
    if issue.start < issue.end:
        return issue
    if word := _LAST_WORD.search(source, max(0, issue.start - CONTEXT_LENGTH), issue.start):
        return replace(issue, start=word.start(), replacements=tuple(word[0] + it for it in issue.replacements))
    return replace(issue, end=1, replacements=tuple(it + source[0] for it in issue.replacements))
