"""Rewrites a writer's text in another number, gender, person or tense, and leaves the rest as it was typed."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from transducer.checking.checker import Checker, parser_of
from transducer.checking.issue import Edit
from transducer.errors import GreffeError, Place, nearest
from transducer.morphology.tokens import Token
from transducer.morphology.universal import Universal
from transducer.realization.agreement import AgreementRules
from transducer.realization.conventions import Conventions, NamedChange, Values
from transducer.realization.inflection import Inflector, OutputWord
from transducer.realization.surface import Surface
from transducer.rewriting.draft import ImpossibleChange, SentenceDraft, is_shouted
from transducer.rewriting.original import Original
from transducer.rewriting.phrases import Phrases
from transducer.rewriting.proofing import Proofing
from transducer.rewriting.tenses import Tenses

TEXT = "<text>"


class Offer(NamedTuple):
    name: str
    title: str
    """The words for a menu, in the pack's language."""
    edits: list[Edit]


class Rewriter:
    """Changes a noun phrase or the tense of a clause, and all that agrees with it. It can be shared between threads.

    checker: gives the pack, the rules and the personal words; the French one by default.
    """

    def __init__(self, checker: Checker | None = None) -> None:
        checker = checker or Checker()
        self._parser = parser = parser_of(checker)
        self._conventions = Conventions(parser.pack, parser.grammar.signature)
        self._inflector = Inflector(parser, self._conventions)
        self._agreement = AgreementRules(parser, self._inflector)
        self._surface = Surface(parser, self._conventions)
        self._phrases = Phrases(self._inflector, Universal(parser.pack))
        self._proofing = Proofing(checker, self._inflector)
        self._tenses = Tenses(self._inflector, self._agreement)

    def rewrite(
        self,
        text: str,
        to: str | Iterable[str],
        *,
        at: int | Iterable[int] | None = None,
        on_refusal: Callable[[GreffeError], object] | None = None,
    ) -> str:
        """The text with these changes, such as "feminine plural" or ["future"].

        at: the offset of a word of the noun phrase or the clause, or several. By default, each sentence's main clause
            and its subject.
        on_refusal: is told of each sentence that cannot be changed, which then stays as it is. By default the
            GreffeError is raised.
        """
        changes = self._changes(to)
        offsets = None if at is None else [at] if isinstance(at, int) else list(at)
        parts, done = [], 0
        for original, indices in self._targets(text, offsets):
            try:
                edits = self._edits(original, indices, changes)
            except ImpossibleChange as refusal:
                error = _located(text, refusal, original.sentence.words.tokens[0])
                if on_refusal is None:
                    raise error from None
                on_refusal(error)
                continue
            for start, end, replacement in edits:
                parts += [text[done:start], replacement]
                done = end
        return "".join([*parts, text[done:]])

    def offers(self, text: str, at: int) -> list[Offer]:
        """The changes that would do something to the noun phrase or the verb at this offset."""
        offers = []
        for tokens in self._parser.tokenizer.sentences(text):
            if (index := _token_at(tokens, at)) is None:
                continue
            original = self._original(text, tokens)
            draft = SentenceDraft(original, self._inflector, self._surface)
            for of_clause, word in self._changeable(draft, draft.typed[index]):
                for name, change in self._conventions.changes.items():
                    with suppress(ImpossibleChange):
                        if change.of_clause == of_clause and (edits := self._edits(original, [index], {name: change})):
                            offers.append(Offer(name, change.title.replace("{word}", word.text), edits))
        return offers

    def _changeable(self, draft: SentenceDraft, word: OutputWord) -> Iterator[tuple[bool, Token]]:
        if (head := self._phrases.around(draft, word)) and head.token:
            yield False, head.token
        elif word.token and (word.relation in ("aux", "cop") or self._tenses.verb(draft, word)):
            yield True, word.token

    def _changes(self, to: str | Iterable[str]) -> dict[str, NamedChange]:
        known = self._conventions.changes
        names = [name for it in ([to] if isinstance(to, str) else to) for name in it.replace(",", " ").split()]
        if not known:
            raise GreffeError("this pack has no lexicon/realization.toml that names its numbers, genders or tenses")
        for name in names or [""]:
            if name not in known:
                hint = nearest(name, known) or f"; choose among {', '.join(known)}"
                raise GreffeError(f"cannot rewrite to '{name}'{hint}")
            for other in names:
                if other != name and known[name].values.keys() & known[other].values.keys():
                    raise GreffeError(f"cannot rewrite to both '{name}' and '{other}'")
        return {name: known[name] for name in names}

    def _targets(self, text: str, offsets: list[int] | None) -> Iterator[tuple[Original, list[int]]]:
        """The sentences to change, each with the words that were pointed at."""
        ordered = sorted(offsets or ())
        missed = set(ordered)
        for tokens in self._parser.tokenizer.sentences(text):
            inside = ordered[bisect_left(ordered, tokens[0].start) : bisect_right(ordered, tokens[-1].end)]
            found = {at: index for at in inside if (index := _token_at(tokens, at)) is not None}
            missed -= found.keys()
            if found or (offsets is None and any(token.kind == "word" for token in tokens)):
                yield self._original(text, tokens), list(found.values())
        if missed:
            raise GreffeError(f"there is no word at offset {min(missed)}")

    def _original(self, text: str, tokens: list[Token]) -> Original:
        if is_shouted(tokens):  # or its words would be taken for names
            tokens = [token._replace(form=token.form.lower()) for token in tokens]
        return Original(text, self._parser.parse_tokens(tokens), self._inflector, self._agreement)

    def _edits(self, original: Original, indices: list[int], changes: dict[str, NamedChange]) -> list[Edit]:
        draft = SentenceDraft(original, self._inflector, self._surface)
        words = [draft.typed[index] for index in indices] or [max(draft.typed, key=lambda it: _reach(draft, it))]
        of_phrase = {name: it for name, it in changes.items() if not it.of_clause}
        wanted: Values = {feature: code for it in of_phrase.values() for feature, code in it.values.items()}
        for word in words if wanted else ():
            head = (self._phrases.around(draft, word) if indices else None) or self._phrases.subject(draft, word)
            self._phrases.change(draft, head, wanted, " ".join(of_phrase))
        for name, change in changes.items():
            for head in dict.fromkeys(self._tenses.clause(draft, word) for word in words if change.of_clause):
                self._tenses.change(draft, head, change, name)
        self._proofing.settle(draft)
        return self._proofing.completed(draft, draft.edits()) if wanted else draft.edits()


def _reach(draft: SentenceDraft, word: OutputWord) -> int:
    """The main clause is the root that governs most."""
    return -1 if word.governor else len(draft.dependents(word))


def _token_at(tokens: list[Token], offset: int) -> int | None:
    """The word that holds an offset, else the one that ends there."""
    touching = [index for index, it in enumerate(tokens) if it.start <= offset <= it.end and it.kind != "punct"]
    return touching[-1] if touching else None


def _located(text: str, refusal: ImpossibleChange, fallback: Token) -> GreffeError:
    token = refusal.word.token or fallback
    start = text.rfind("\n", 0, token.start) + 1
    place = Place(TEXT, text.count("\n", 0, start) + 1, token.start - start + 1)
    return GreffeError(f"'{token.text}' {refusal.reason}", place, text[start:].partition("\n")[0].rstrip("\r"))
