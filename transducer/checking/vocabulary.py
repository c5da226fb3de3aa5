"""Respect for the writer's vocabulary: the last step of checking, and the only one that looks at a whole document.

An unknown word that recurs, has a relative beside it, or stands elsewhere as code or as a name is the writer's term. It
gets one quiet issue. A plain misspelling of a common word is still reported wherever it stands.

The work has two halves, so that a paragraph's issues can be remembered or come from another process. `described` gives
each issue what the speller knows of its word. `WriterTerms` then needs only the issues and the document's text.
"""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from transducer.checking.issue import UNKNOWN_WORD, Issue
from transducer.morphology.normal import normalise

if TYPE_CHECKING:
    from transducer.hypotheses.spelling.speller import Speller
    from transducer.hypotheses.vocabulary.unknown_words import UnknownWord

QUIET = 0.5
"""The most confidence of a term's one issue: it is shown by default, and dropped by any stricter setting."""

_WORD = re.compile(r"[^\W\d_]++(?:[\xad\u0300-\u036f]++[^\W\d_]*+|[-\u2010\u2011][^\W\d_]++)*+")
# The source is read as it is, whatever its format: these are the ways in which most formats set code apart.
_CODE = re.compile(
    r"""
    ```(?s:.{1,5000}?)``` | `[^`\n]{1,200}`
    | <(?P<tag>code|pre|kbd|tt)\b[^>]{0,200}>(?s:.{1,5000}?)</(?P=tag)>
    | \\(?:texttt|lstinline)\{[^{}]{1,200}\}
    | (?<![\w-]) [\w-]{1,40}+ (?: =(?:["'][\w-]{1,40}+["'])? | \(\) )
    | </?[\w-]{1,40}+>
    """,
    re.VERBOSE,
)
_NAME = re.compile(rf"(?=[A-ZÀ-ÖØ-ÞŒ])(?<=[^\W\d_] ){_WORD.pattern}")


@dataclass(frozen=True, slots=True, kw_only=True)
class _DescribedIssue(Issue):
    word: "UnknownWord"


def described(issues: Iterable[Issue], text: str, speller: "Speller", confidence: float) -> list[Issue]:
    """The issues, each with its unknown word if it has one. `confidence` is how sure an issue must be."""
    kept: list[Issue] = []
    for issue in issues:
        written = text[issue.start : issue.end]
        if issue.rule == UNKNOWN_WORD and (word := speller.describe(written)):
            if word.most_confidence >= confidence:
                capped = replace(issue, confidence=min(issue.confidence, word.most_confidence))
                kept.append(_DescribedIssue(**_values(capped), word=word))
        else:
            kept.append(issue)
    return kept


def _values(issue: Issue) -> dict[str, Any]:
    return {field.name: getattr(issue, field.name) for field in fields(Issue)}


class Census:
    """The words of a document's source, in lower case. They are counted only if an unknown word calls for it."""

    def __init__(self, source: str) -> None:
        self._source = source

    @cached_property
    def as_written(self) -> Counter[str]:
        """The one count that keeps capitals."""
        return Counter(normalise(found[0]) for found in _WORD.finditer(self._source))

    @cached_property
    def uses(self) -> Counter[str]:
        uses: Counter[str] = Counter()
        for word, count in self.as_written.items():
            uses[word.lower()] += count
        return uses

    @cached_property
    def code(self) -> set[str]:
        return {normalise(word).lower() for found in _CODE.finditer(self._source) for word in _WORD.findall(found[0])}

    @cached_property
    def names(self) -> set[str]:
        """The words that have a capital in mid-sentence."""
        return {normalise(found[0]).lower() for found in _NAME.finditer(self._source)}

    def shows_misspelt(self, word: "UnknownWord") -> bool:
        """Whether an unknown word is wrong in this document, however often it recurs."""
        if word.is_foreign and (word.form in self.code or word.form in self.names):
            return False
        is_only_a_name = word.may_be_name and word.form in self.names and word.form not in self.as_written
        if word.is_plain_slip and not is_only_a_name:
            return True
        # The writer mostly spells it as the lexicon does.
        return not word.is_foreign and word.near != word.form and self.uses[word.near] > self.uses[word.form]

    def taken(self) -> "Census":
        """This census with all its counting done, for a caller that must answer quickly later."""
        _ = self.uses, self.code, self.names
        return self


class WriterTerms:
    """The terms of one version of a document. It is given the issues in order, all at once or a few at a time."""

    def __init__(self, census: Census, confidence: float) -> None:
        """`confidence` is how sure an issue must be."""
        self._census = census
        self._confidence = confidence
        self._first_places: dict[str, int] = {}

    def respected(self, issues: Iterable[Issue]) -> list[Issue]:
        kept = (self._judged(Issue(**_values(it)), it.word) if isinstance(it, _DescribedIssue) else it for it in issues)
        return [issue for issue in kept if issue is not None]

    def _judged(self, issue: Issue, word: "UnknownWord") -> Issue | None:
        if self._census.shows_misspelt(word):
            # The writer may mean the name that the code has, so the word is reported and left as it is.
            is_code = issue.confidence > QUIET and word.form in self._census.code
            return self._quiet(issue) if is_code else issue
        is_first = self._first_places.setdefault(word.stem, issue.start) == issue.start
        if is_first and sum(self._census.uses[form] for form in word.family) < 2:
            return issue
        return self._quiet(issue if word.near else replace(issue, replacements=())) if is_first else None

    def _quiet(self, issue: Issue) -> Issue | None:
        return replace(issue, confidence=min(issue.confidence, QUIET)) if self._confidence <= QUIET else None
