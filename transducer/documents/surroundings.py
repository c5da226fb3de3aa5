"""A fix is sure only among words of the pack's language: a lone word may be a name, a key or another language."""

import re
from collections.abc import Callable
from dataclasses import replace

from transducer.checking.issue import Issue
from transducer.documents.blocks import UNSURE
from transducer.documents.events import OBJECT

REACH = 60
"""How many characters on each side of an issue are its surroundings."""

_WORD = re.compile(r"[^\W\d_][^\W\d_\u0300-\u036f]*+(?:[\xad\u0300-\u036f]++[^\W\d_]*+)*+['’]?")
_SENTENCE_END = tuple(".!?…»")

IsWord = Callable[[str], bool]


def weighed_by_surroundings(issue: Issue, prose: str, is_common: IsWord, is_known: IsWord) -> Issue:
    """`issue`, made unsure unless a common word stands near it, or known words in what looks like a sentence."""
    if issue.confidence <= UNSURE:
        return issue
    before, after = prose[max(0, issue.start - REACH) : issue.start], prose[issue.end : issue.end + REACH]
    written, after = prose[issue.start : issue.end], after.partition("\n")[0]
    if issue.category == "spelling" and OBJECT in before[-1:] + after[:1]:  # The word is a part of a longer name.
        return replace(issue, confidence=UNSURE)
    if any(prose[start:end] == OBJECT for start, end in issue.related[:1]):  # It rests on a word that is not known.
        return replace(issue, confidence=UNSURE)
    # The lines of a list or a program have nothing to do with each other, but those of a sentence do.
    ends_sentence = (written + after).rstrip().endswith(_SENTENCE_END)
    if not ends_sentence:
        before = before.rpartition("\n")[2]
    words = _WORD.findall(f"{before} {after}" if issue.category == "spelling" else before + written + after)
    if any(map(is_common, words)):
        return issue
    line = (before + written + after).lstrip()
    looks_written = ends_sentence or line[:1].isupper() or not line.isascii()
    is_name = line.istitle() or line.isupper()
    if looks_written and not is_name and 2 * sum(map(is_known, words)) > len(words):
        return issue
    return replace(issue, confidence=UNSURE)
