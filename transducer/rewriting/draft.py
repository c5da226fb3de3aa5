"""A parsed sentence that is being rewritten: its words, the agreements that they keep, and the edits that result."""

from collections.abc import Iterator, Sequence

from transducer.checking.context import STRAIGHT
from transducer.checking.issue import Edit
from transducer.checking.proposals.edits import apostrophe
from transducer.morphology.casing import match_case
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token
from transducer.realization.conventions import Values
from transducer.realization.inflection import Inflector, OutputWord, fits
from transducer.realization.surface import Surface, opens_with_epithet
from transducer.rewriting.original import Original
from transducer.terms.term import CATEGORY


class ImpossibleChange(Exception):
    """A change that the sentence does not allow, and the word that stands in its way."""

    def __init__(self, word: OutputWord, reason: str) -> None:
        super().__init__(word, reason)
        self.word = word
        self.reason = reason


class SentenceDraft:
    def __init__(self, original: Original, inflector: Inflector, surface: Surface) -> None:
        self.original = original
        self._inflector = inflector
        self._surface = surface
        nodes = original.sentence.nodes
        self.typed = [
            OutputWord(entry, node.label, dict(values), token=node.token, changed=False)
            for node, entry, values in zip(nodes, original.entries, original.values, strict=True)
        ]
        """The words as the writer typed them, by their index in the sentence."""
        for node, word in zip(nodes, self.typed, strict=True):
            word.governor = self.typed[node.governor.index] if node.governor else None
        self.words = self.typed.copy()
        """The words as they stand after the changes made so far."""

    def dependents(self, head: OutputWord, *relations: str) -> list[OutputWord]:
        return [it for it in self.words if it.governor is head and (not relations or it.relation in relations)]

    def inflect(self, word: OutputWord, wanted: Values, category: str | None = None) -> bool:
        """Give a word these values if it has a form for them, in another category if one is named."""
        entry = self._unreduced(word)
        if not (forms := self._inflector.sisters(entry, category)):
            return False
        before = word.values
        word.values = before | {CATEGORY: self._inflector.values(forms[0])[CATEGORY]}
        own = [entry] if entry in forms and fits(self._inflector.values(entry), wanted) else []
        word.forms = [*own, *forms]
        if not (done := self._inflector.inflect(word, wanted)):
            word.values = before
        return done

    def edits(self) -> list[Edit]:
        self._restore_elided()
        forms = self._surface.forms(self.words)
        texts: dict[int, list[str]] = {token.start: [] for token in self.original.sentence.words.tokens}
        place = None
        for word, form in zip(self.words, forms, strict=True):
            place = word.token.start if word.token else place
            if form and place is not None:
                texts[place].append(form)
        return list(self._differences(texts))

    def _unreduced(self, word: OutputWord) -> Entry:
        """The full determiner, where an epithet has reduced it to a form that says less."""
        following = self.words[self.words.index(word) + 1 :][:1]
        if following and opens_with_epithet(word, following[0]):
            for full, reduced in self._surface.before_epithet.items():
                if word.entry.lemma == reduced:
                    entries = self._inflector.lexicon.lookup(full)
                    return next((it for it in entries if it.category == word.entry.category), word.entry)
        return word.entry

    def _restore_elided(self) -> None:
        """An elided word before one that has changed may need its full form, which only agreement knows."""
        for word, following in zip(self.words, self.words[1:], strict=False):
            if following.changed and not word.changed and word.entry.form.endswith(STRAIGHT):
                self.inflect(word, word.values)

    def _differences(self, texts: dict[int, list[str]]) -> Iterator[Edit]:
        tokens = self.original.sentence.words.tokens
        shouting = is_shouted(tokens)
        edits: list[Edit] = []
        for index, token in enumerate(tokens):
            new, start, end = " ".join(texts[token.start]), token.start, token.end
            if new.lower() == token.form.lower() or new == self.original.entries[index].form:
                continue
            later = [it for it in tokens[index + 1 :] if texts[it.start]]
            elided = new.endswith(STRAIGHT)
            if not new:
                start, previous = tokens[index - 1].end, "".join(texts[tokens[index - 1].start])
                new = " " if token.form.endswith(STRAIGHT) and not previous.endswith(STRAIGHT) else ""
            elif elided and later:
                end = later[0].start
            elif token.form.endswith(STRAIGHT) and later and later[0].start == end:
                new += " "
            new = _spelt_like(token.form, self.original.entries[index].form, new)
            new = new.upper() if shouting else match_case(token.form, new)
            edits.append(Edit(start, end, new.replace(STRAIGHT, apostrophe(self.original.context, start, end))))
        return _merged(edits)


def _spelt_like(typed: str, listed: str, new: str) -> str:
    """A new form with the stem as the writer typed it: inner capitals, or a ligature in two letters."""
    stem = next(length for length in range(len(listed), -1, -1) if new.startswith(listed[:length]))
    if stem and typed.endswith(listed[stem:]):
        return typed.removesuffix(listed[stem:]) + new[stem:]
    return new


def is_shouted(tokens: Sequence[Token]) -> bool:
    return len(tokens) > 1 and "".join(token.text for token in tokens).isupper()


def _merged(edits: list[Edit]) -> Iterator[Edit]:
    """The edits, with those that touch joined into one."""
    while edits:
        start, end, replacement = edits.pop(0)
        while edits and edits[0].start <= end:
            following = edits.pop(0)
            end, replacement = max(end, following.end), replacement + following.replacement
        yield Edit(start, end, replacement)
