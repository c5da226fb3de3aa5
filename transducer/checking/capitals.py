"""Text in capitals is checked in ordinary case, since capitals elsewhere mean a name or an acronym."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from transducer.checking.issue import Issue
from transducer.morphology.normal import normalise, unaccented

if TYPE_CHECKING:
    from transducer.morphology.lexicon import Lexicon

MIN_WORDS = 3
MAX_ACRONYM = 5

_SENTENCE = re.compile(r"[^.!?…]+")
_WORD = re.compile(r"(?:[^\W\d_][\u0300-\u036f\xad]*)+['’]?")


def check_in_ordinary_case(text: str, check: Callable[[str], list[Issue]], lexicon: "Lexicon") -> list[Issue]:
    shouted = [found.span() for found in _SENTENCE.finditer(text) if _is_shouted(found[0])]
    if not shouted:
        return check(text)
    calm = text
    for start, end in shouted:
        calm = calm[:start] + _calmed(text[start:end], lexicon) + calm[end:]
    issues = []
    for issue in check(calm):
        sentence = next((text[start:end] for start, end in shouted if start <= issue.start < end), None)
        if sentence is None:
            issues.append(issue)
        elif not _is_matter_of_case(issue, text, sentence):
            replacements = tuple(dict.fromkeys(map(str.upper, issue.replacements)))
            alternatives = tuple(edit._replace(replacement=edit.replacement.upper()) for edit in issue.alternatives)
            issues.append(replace(issue, replacements=replacements, alternatives=alternatives))
    return issues


def _is_shouted(sentence: str) -> bool:
    return sentence.isupper() and len(sentence.split()) >= MIN_WORDS and len(sentence.lower()) == len(sentence)


def _calmed(sentence: str, lexicon: "Lexicon") -> str:
    """Of the same length. What may be a name, an acronym or a word without its accents keeps its capitals."""

    def calm(found: re.Match[str]) -> str:
        word = normalise(found[0])
        if lexicon.lookup(word.lower()):
            is_ordinary = not lexicon.lookup(word.capitalize())
        else:
            is_ordinary = len(word) > MAX_ACRONYM and not lexicon.knows(word)
        return found[0].lower() if is_ordinary else found[0]

    calmed = _WORD.sub(calm, sentence)
    first = _WORD.search(sentence)
    return calmed if first is None else sentence[: first.start() + 1] + calmed[first.start() + 1 :]


def _is_matter_of_case(issue: Issue, text: str, sentence: str) -> bool:
    """Lower case shows faults that capitals do not have: a missing capital and, if they bear none, a missing accent."""
    if not issue.replacements:
        return False
    written, wanted = normalise(text[issue.start : issue.end]), normalise(issue.replacements[0].upper())
    if issue.category == "typography":
        return issue.replacements[0].upper() == text[issue.start : issue.end]
    has_accents = any(map(unicodedata.combining, unicodedata.normalize("NFD", sentence)))
    return written == wanted or (not has_accents and written == unaccented(wanted))
