"""Checking a document: its prose only, in the pack's language only, with every place in the source."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from os import PathLike
from typing import TYPE_CHECKING

from transducer.checking.issue import Edit, Issue
from transducer.documents.formats import blocks
from transducer.documents.languages import LanguageGuesser
from transducer.documents.surroundings import weighed_by_surroundings
from transducer.pack import Pack

if TYPE_CHECKING:
    from transducer.checking.checker import Checker

_REPETITION = re.compile(r"\b((?:\w++\s){1,2}?)\1{2}(?P<rest>\1{8,}+)")


class Proofreader:
    def __init__(self, checker: "Checker", pack: str | PathLike[str] | None = None) -> None:
        from transducer.checking.checker import issues_of_passage, writer_terms  # slow to import, and now loaded

        self._checker = checker
        self._issues_of, self._terms_of = partial(issues_of_passage, checker), partial(writer_terms, checker)
        self._guesser = LanguageGuesser(Pack.find(pack))

    def check(self, text: str, format: str = "text") -> Iterator[Issue]:
        terms = self._terms_of(text)
        for block in blocks(text, format, self._guesser.code):
            yield from terms.respected(block.place(self.check_prose(block.text)))

    def check_prose(self, prose: str) -> list[Issue]:
        """The issues of a block's text, with offsets in that text. They have yet to go through `WriterTerms`."""
        return [
            weighed_by_surroundings(shifted(issue, start), prose, self._guesser.is_common, self._checker.speller.known)
            for span in self._guesser.native_spans(prose)
            for start, end in _without_repetitions(prose, *span)
            for issue in self._issues_of(prose[start:end])
        ]


def _without_repetitions(prose: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """A word repeated a dozen times is no sentence, and is slow to parse. The first three show the error."""
    for found in _REPETITION.finditer(prose, start, end):
        yield start, found.start("rest")
        start = found.end()
    yield start, end


def shifted(issue: Issue, offset: int) -> Issue:
    return replace(
        issue,
        start=issue.start + offset,
        end=issue.end + offset,
        related=tuple((start + offset, end + offset) for start, end in issue.related),
        alternatives=tuple(Edit(start + offset, end + offset, text) for start, end, text in issue.alternatives),
    )
