"""The word-level interface: is a word known, is it misspelt, and what may it stand for."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from os import PathLike
from typing import TYPE_CHECKING

from transducer.errors import GreffeError
from transducer.hypotheses.spelling.spaces import Rejoining, Spaces
from transducer.hypotheses.spelling.suggestion import Suggestion
from transducer.hypotheses.vocabulary.unknown_words import Innocence
from transducer.morphology.casing import match_case
from transducer.morphology.entry import Entry
from transducer.morphology.euphony import Euphony
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.normal import normalise
from transducer.morphology.tokenizer import Tokenizer
from transducer.morphology.tokens import Token
from transducer.pack import Pack

if TYPE_CHECKING:
    from transducer.hypotheses.spelling.generator import Generator

MAX_LENGTH = 40  # characters; a longer word gets no hypotheses
CACHED_WORDS = 512
NORMS = frozenset({"classical", "reformed"})
OTHER_NORM_COST = 5.0  # below any slip's: the word is right but for the norm


class Speller:
    """Spelling without the grammar or the ranker. Safe to share between threads.

    `words` are the lines of personal dictionaries. `norm` holds words to the "classical" or the "reformed" spelling.
    """

    def __init__(
        self, pack: Pack | str | PathLike[str] | None = None, words: Iterable[str] = (), norm: str | None = None
    ) -> None:
        if norm is not None and norm not in NORMS:
            raise GreffeError(f"unknown norm '{norm}'; expected 'classical' or 'reformed'")
        self._pack = pack if isinstance(pack, Pack) else Pack.find(pack)
        self._banned = NORMS - {norm} if norm else frozenset()
        self.lexicon = Lexicon(self._pack, words)
        self._cached = lru_cache(CACHED_WORDS)(self._generate)

    def known(self, word: str) -> bool:
        """Whether the lexicon has the word, or each of its parts if it is like "l'arbre" or "dit-il"."""
        tokens = self._tokenizer.tokens(word)
        return bool(tokens) and all(map(self._is_known, tokens))

    def suggest(self, word: str, limit: int = 8) -> list[str]:
        """What the word may stand for, likeliest first, in the case it was typed in."""
        return [suggestion.word for suggestion in self.hypotheses(word, limit)]

    def hypotheses(self, word: str, limit: int = 8) -> tuple[Suggestion, ...]:
        """The suggestions, each with its cost and the technique that found it."""
        if not 0 < len(word) <= 2 * MAX_LENGTH:  # it may shrink as its accents are composed
            return ()
        found = self._cached(normalise(word).strip(), math.inf)[: max(limit, 0)]
        return tuple(s._replace(word=s.word.replace("'", "’")) for s in found) if "’" in word else found

    def misspelt(self, tokens: Sequence[Token], entries: Sequence[tuple[Entry, ...]]) -> set[int]:
        """The tokens of a sentence that deserve an alarm, given the readings of each."""
        if self.lexicon.partial or (all(entries) and not self._banned):
            return set()
        alarms = set()
        for at, token in enumerate(tokens):
            if token.kind != "word" or self._accepts(entries[at]):
                continue
            if entries[at] or any(self._is_slip(part, at, tokens, entries) for part in self._unknown_parts(token.form)):
                alarms.add(at)
        return alarms

    def rejoining(self, tokens: Sequence[Token], at: int) -> Rejoining | None:
        """For an unknown token that a misplaced space explains better than any suggestion, the mended words."""
        way = self._spaces.rejoin(tokens, at)
        return way if way and not self._cached(tokens[at].form, way.cost) else None

    def _is_slip(self, word: str, at: int, tokens: Sequence[Token], entries: Sequence[tuple[Entry, ...]]) -> bool:
        if len(word) > MAX_LENGTH:
            return False
        excuse = self._innocence.cost(word, at, tokens, entries)
        if excuse in (0, math.inf):
            return excuse > 0
        way = self._spaces.rejoin(tokens, at) if word.islower() else None
        return (way is not None and way.cost < excuse) or bool(self._cached(word, excuse))

    def _unknown_parts(self, form: str) -> list[str]:
        return [part for part in form.split("-") if part and not self.known(part)] or [form]

    def _generate(self, word: str, ceiling: float) -> tuple[Suggestion, ...]:
        if len(word) > MAX_LENGTH or not word.isprintable() or not any(map(str.isalpha, word)):
            return ()
        found = self._generator.generate(word, ceiling)
        cased = [s._replace(word=match_case(word, s.word)) for s in found + self._counterpart(word, found)]
        if not word.isalpha() and ceiling == math.inf:
            cased += self._by_part(word) + self._by_elision(word)
        best: dict[str, Suggestion] = {}
        for suggestion in sorted(cased, key=lambda s: s.cost):
            best.setdefault(suggestion.word, suggestion)
        best.pop(word, None)
        return tuple(best.values())

    def _by_part(self, word: str) -> list[Suggestion]:
        """Suggestions for the one unknown part of a compound, or of a word with its clitics."""
        unknown = [token for token in self._tokenizer.tokens(word) if not self._is_known(token)]
        parts = [(token, part) for token in unknown for part in self._unknown_parts(token.form)]
        if len(parts) != 1 or parts[0][1] == word:
            return []
        token, part = parts[0]
        start = token.start + token.form.index(part)
        before, after = word[:start], word[start + len(part) :]
        return [
            suggestion._replace(word=before + suggestion.word + after)
            for suggestion in self._cached(part, math.inf)
            if suggestion.origin != "boundaries"
            if not before.endswith("'") or self._euphony.starts_with_vowel(suggestion.word)
        ]

    def _by_elision(self, word: str) -> list[Suggestion]:
        """Suggestions for a misspelt elided word, from those for its full form."""
        left, apostrophe, right = word.partition("'")
        if not apostrophe or self.lexicon.lookup(left.lower() + "'") or not self.known(right):
            return []
        return [
            suggestion._replace(word=match_case(left, elided) + right)
            for suggestion in self._cached(left.lower(), math.inf)
            for entry in self.lexicon.lookup(suggestion.word)
            if (elided := self._euphony.before(entry, right)).endswith("'")
        ]

    def _counterpart(self, word: str, found: list[Suggestion]) -> list[Suggestion]:
        """For a word that only the norm refuses, the suggestion that is the same word in the other spelling."""
        refused = self.lexicon.lookup(word.lower())
        if not refused or self._accepts(refused):
            return []
        readings = {(entry.category, entry.tags - NORMS) for entry in refused}
        matches = [
            (not entry.tags & NORMS, suggestion.origin != "accents", suggestion.cost, suggestion.word)
            for suggestion in found
            for entry in self.lexicon.lookup(suggestion.word)
            if (entry.category, entry.tags - NORMS) in readings
        ]
        return [Suggestion(min(matches)[-1], OTHER_NORM_COST, "norm")] if matches else []

    def _accepts(self, entries: tuple[Entry, ...]) -> bool:
        return any(self._banned.isdisjoint(entry.tags) for entry in entries) if self._banned else bool(entries)

    def _is_known(self, token: Token) -> bool:
        return self._accepts(self.lexicon.analyse(token, initial=True))

    def _allows(self, form: str) -> bool:
        if not self._banned:
            return True
        entries = self.lexicon.lookup(form)
        return not entries or self._accepts(entries)

    @cached_property
    def _tokenizer(self) -> Tokenizer:
        return Tokenizer(self._pack, self.lexicon)

    @cached_property
    def _euphony(self) -> Euphony:
        return Euphony(self._pack, self.lexicon)

    @cached_property
    def _spaces(self) -> Spaces:
        return Spaces(self.lexicon, self._euphony)

    @cached_property
    def _innocence(self) -> Innocence:
        return Innocence(self._pack, self.lexicon)

    @cached_property
    def _generator(self) -> "Generator":
        # Imported here: a text with no unknown word needs neither the index nor numpy.
        from transducer.hypotheses.spelling.generator import Generator

        return Generator(self._pack, self.lexicon, self._allows)
