"""Runs the checker on a rewritten sentence, to mend what the agreements of the original could not foresee."""

from functools import partial

from transducer.checking.checker import Checker
from transducer.checking.issue import Edit
from transducer.morphology.entry import Entry
from transducer.realization.conventions import Values
from transducer.realization.inflection import Inflector, OutputWord, fits
from transducer.rewriting.draft import SentenceDraft

MAX_ROUNDS = 3
GRAMMAR = "grammar"


class Proofing:
    def __init__(self, checker: Checker, inflector: Inflector) -> None:
        self._checker = checker
        self._inflector = inflector

    def settle(self, draft: SentenceDraft) -> None:
        """A form may stand for two tenses that part in the new number or person. The checks say which is due."""

        def issues(word: OutputWord, entry: Entry) -> int:
            word.entry = entry
            return len(self._repairs(draft, draft.edits()))

        for word, before in zip(draft.typed, draft.original.values, strict=True):
            if word.changed and word in draft.words and (other_forms := self._other_forms(word, before)):
                word.entry = min([word.entry, *other_forms], key=partial(issues, word))

    def completed(self, draft: SentenceDraft, edits: list[Edit]) -> list[Edit]:
        """The edits, and the repairs of errors that they have caused in words that they left alone."""
        if not edits or not (repairs := self._repairs(draft, edits)):
            return edits
        faulty = self._repairs(draft, [])
        for _ in range(MAX_ROUNDS):
            caused = [it for repair in repairs if (it := _unmoved(repair, edits)) and not _touches(it, faulty)]
            if not caused:
                break
            edits = sorted([*edits, *caused])
            repairs = self._repairs(draft, edits)
        return edits

    def _repairs(self, draft: SentenceDraft, edits: list[Edit]) -> list[Edit]:
        """What the checker would change in the sentence after these edits, with offsets in the edited text."""
        tokens = draft.original.sentence.words.tokens
        first = tokens[0].start
        sentence = draft.original.context.text[first : tokens[-1].end]
        for start, end, replacement in reversed(edits):
            sentence = sentence[: start - first] + replacement + sentence[end - first :]
        return [
            Edit(first + issue.start, first + issue.end, issue.replacements[0])
            for issue in self._checker.check(sentence)
            if issue.category == GRAMMAR and issue.replacements
        ]

    def _other_forms(self, word: OutputWord, before: Values) -> list[Entry]:
        """The other forms that the word would have had, had it been read in another of its tenses."""
        agreeing, values = self._inflector.conventions.agreeing, self._inflector.values
        wanted = {it: code if it in agreeing else before.get(it, code) for it, code in word.values.items()}
        if not fits(word.values, wanted):  # its tense is what was changed
            return []
        own = {feature: code for feature, code in word.values.items() if feature not in agreeing}
        return [it for it in word.forms if fits(values(it), wanted) and not fits(values(it), own)]


def _unmoved(repair: Edit, edits: list[Edit]) -> Edit | None:
    """The repair as an edit of the original text; None if it would undo or change one of the edits."""
    shift = 0
    for start, end, replacement in edits:
        if repair.end <= start + shift:
            break
        if repair.start < start + shift + len(replacement):
            return None
        shift += len(replacement) - (end - start)
    return Edit(repair.start - shift, repair.end - shift, repair.replacement)


def _touches(edit: Edit, others: list[Edit]) -> bool:
    return any(edit.start <= it.end and it.start <= edit.end for it in others)
