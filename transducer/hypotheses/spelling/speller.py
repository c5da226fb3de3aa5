"""The word-level interface: is a word known, is it misspelt, and what may it stand for."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from os import PathLike
from typing import TYPE_CHECKING

from transducer.errors import GreffeError
from transducer.hypotheses.spelling.carelessness import Carelessness
from transducer.hypotheses.spelling.costs import BoundaryCosts
from transducer.hypotheses.spelling.hypothesis import Hypothesis
from transducer.hypotheses.spelling.spaces import Rejoining, Spaces
from transducer.hypotheses.vocabulary.excuses import Excuses
from transducer.hypotheses.vocabulary.unknown_words import Describer, UnknownWord
from transducer.morphology.casing import match_case
from transducer.morphology.entry import Entry
from transducer.morphology.euphony import Euphony
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.normal import normalise
from transducer.morphology.tokenizer import Tokenizer
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.tuning import tuned

if TYPE_CHECKING:
    from transducer.hypotheses.spelling.generator import Generator
    from transducer.hypotheses.vocabulary.letter_model import LetterModel

MAX_LENGTH = 40  # characters; a longer word gets no hypotheses
LIMIT = 8  # hypotheses
CACHED_WORDS = 512
NORMS = frozenset({"classical", "reformed"})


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
        self._words = tuple(words)
        self.lexicon = Lexicon(self._pack, self._words)
        self._cached = lru_cache(CACHED_WORDS)(self._generate)

    def known(self, word: str) -> bool:
        """Whether the lexicon has the word, or each of its parts if it is like "l'arbre" or "dit-il"."""
        tokens = self._tokenizer.tokens(word)
        return bool(tokens) and all(map(self._is_known, tokens))

    def suggest(self, word: str, limit: int = LIMIT) -> list[str]:
        """What the word may stand for, likeliest first, in the case it was typed in."""
        return [hypothesis.word for hypothesis in self.hypotheses(word, limit)]

    def hypotheses(self, word: str, limit: int = LIMIT) -> tuple[Hypothesis, ...]:
        """The hypotheses, each with its cost and the technique that found it."""
        if not 0 < len(word) <= 2 * MAX_LENGTH:  # it may shrink as its accents are composed
            return ()
        found = self._cached(normalise(word).strip(), math.inf)[: max(limit, 0)]
        return tuple(it._replace(word=it.word.replace("'", "’")) for it in found) if "’" in word else found

    def slight_slips(self, word: str, dearest: float) -> list[Hypothesis]:
        """The likeliest common words that a known word in lower case may stand for, by slips up to some cost."""
        return self._generator.slight_slips(word, dearest)[:LIMIT] if len(word) <= MAX_LENGTH else []

    def misspelt(self, tokens: Sequence[Token], entries: Sequence[tuple[Entry, ...]]) -> set[int]:
        """The tokens of a sentence that deserve an alarm, given the readings of each."""
        if self.lexicon.partial or (all(entries) and not self._banned):
            return set()
        alarms = set()
        for at, token in enumerate(tokens):
            if token.kind != "word" or self.accepts(entries[at]):
                continue
            if entries[at] or any(self._is_slip(part, at, tokens, entries) for part in self._unknown_parts(token.form)):
                alarms.add(at)
        return alarms

    def suspects(self, tokens: Sequence[Token], entries: Sequence[tuple[Entry, ...]]) -> dict[int, dict[str, float]]:
        """As `misspelt`, with the cost of each hypothesis, and with what the sentence's carelessness adds to both."""
        alarms, careless = self.misspelt(tokens, entries), self.carelessness
        signs = {at: careless.sign(tokens[at].form, self._best(tokens[at].form)) for at in alarms if not entries[at]}
        total = sum(signs.values())
        level = careless.level(total, tokens)
        alarms.update(careless.unmasked(tokens, level))
        for at, token in enumerate(tokens) if level else ():
            if at not in alarms and token.kind == "word" and token.form.islower() and not entries[at]:
                excuse = self._excuses.cost(token.form, at, tokens, entries)
                if excuse and careless.outweighs(excuse, level, token.form, self.hypotheses(token.form)):
                    alarms.add(at)
        found = {}
        for at in sorted(alarms):
            form, elsewhere = tokens[at].form, careless.level(total - signs.get(at, 0.0), tokens)
            found[at] = careless.priced(elsewhere, form, self.hypotheses(form))
        return found

    def accepts(self, entries: tuple[Entry, ...]) -> bool:
        """Whether one of these readings is in the chosen norm."""
        return any(self._banned.isdisjoint(entry.tags) for entry in entries) if self._banned else bool(entries)

    def rejoining(self, tokens: Sequence[Token], at: int) -> Rejoining | None:
        """For an unknown token that a misplaced space explains better than any hypothesis, the mended words."""
        best = self._best(tokens[at].form)
        return self._spaces.rejoin(tokens, at, best.cost if best else math.inf)

    def evidence(self, word: str) -> dict[str, float]:
        """Named numbers that tell a slip from a deliberate unknown word. Every word has every one of them.

        length          its number of letters
        capitalised     1 if it begins with a capital
        attested        its frequency in texts of the pack's language, on the Zipf scale; 0 if it was never seen
        foreign         the same in the languages that writers quote, English first
        good_foreign    1 if it is an ordinary word there, and commoner there than here
        clipping        1 if a common and much longer word begins with it
        formation       1 if regular affixes or learned elements build it
        odd_letters     the mean cost of its letters in nats: about 2 for a native word, 3 for an odd one, 5 at random
        shorthand       1 if it is a listed abbreviation of its best hypothesis
        accents_only    1 if that hypothesis has the same letters, but for accents, capitals, hyphens or spaces
        habit           1 if that hypothesis explains it by a habit, such as spelling by ear, and not by a typing slip
        nearest_slip    the cost of the slips from that hypothesis, at most 25
        nearest_rarity  the cost of that hypothesis's rarity, at most 25
        """
        word = normalise(word)
        part = self._unknown_parts(word)[0][:MAX_LENGTH]
        odd_letters = self._letter_model.cost(part.lower())
        return self._describer.evidence(part, self._best(word)) | {"odd_letters": odd_letters}

    def describe(self, word: str) -> UnknownWord | None:
        """What the pass over a whole document needs to know of a word. None if it is listed, or is several words."""
        word = normalise(word)
        is_listed = self.lexicon.knows(word) and word.lower() not in self.carelessness.lookalikes
        if len(self._tokenizer.tokens(word)) != 1 or is_listed:
            return None
        return self._describer.describe(word, self._unknown_parts(word)[0], self._best(word))

    def _best(self, word: str) -> Hypothesis | None:
        return next(iter(self.hypotheses(word, 1)), None)

    def _is_slip(self, word: str, at: int, tokens: Sequence[Token], entries: Sequence[tuple[Entry, ...]]) -> bool:
        if len(word) > MAX_LENGTH:
            return False
        excuse = self._excuses.cost(word, at, tokens, entries)
        if excuse in (0, math.inf):
            return excuse > 0
        # A good foreign word may be taken for its cognate, but hardly for a word that only happens to look like it.
        unrelated = self._excuses.costs.unrelated if self._excuses.is_good_foreign(word) else 0.0
        cognate = self._excuses.costs.cognate_per_letter * len(word)
        cheaper = self._cached(word, excuse)
        if any(it.is_habit or it.slip <= cognate or it.cost + unrelated < excuse for it in cheaper):
            return True
        return word.islower() and self._spaces.rejoin(tokens, at, excuse - unrelated) is not None

    def _unknown_parts(self, form: str) -> list[str]:
        return [part for part in form.split("-") if part and not self.known(part)] or [form]

    def _generate(self, word: str, ceiling: float) -> tuple[Hypothesis, ...]:
        if len(word) > MAX_LENGTH or not word.isprintable() or not any(map(str.isalpha, word)):
            return ()
        found = self._generator.generate(word, ceiling)
        cased = [it._replace(word=match_case(word, it.word)) for it in found + self._counterpart(word, found)]
        if not word.isalpha() and ceiling == math.inf:
            cased += self._by_part(word)
        cased += [it for it in self._by_elision(word) if it.cost < ceiling]
        best: dict[str, Hypothesis] = {}
        for hypothesis in sorted(cased, key=lambda it: it.cost):
            best.setdefault(hypothesis.word, hypothesis)
        best.pop(word, None)
        return tuple(best.values())

    def _by_part(self, word: str) -> list[Hypothesis]:
        """Hypotheses for the one unknown part of a compound, or of a word with its clitics."""
        unknown = [token for token in self._tokenizer.tokens(word) if not self._is_known(token)]
        parts = [(token, part) for token in unknown for part in self._unknown_parts(token.form)]
        if len(parts) != 1 or parts[0][1] == word:
            return []
        token, part = parts[0]
        start = token.start + token.form.index(part)
        before, after = word[:start], word[start + len(part) :]
        return [
            hypothesis._replace(word=before + hypothesis.word + after)
            for hypothesis in self._cached(part, math.inf)
            if hypothesis.origin not in ("boundaries", "glued")
            if not before.endswith("'") or self._euphony.starts_with_vowel(hypothesis.word)
        ]

    def _by_elision(self, word: str) -> list[Hypothesis]:
        """Hypotheses for a misspelt elided word, from those for its full form."""
        left, apostrophe, right = word.partition("'")
        if not apostrophe or self.lexicon.lookup(left.lower() + "'") or not self.known(right):
            return []
        return [
            hypothesis._replace(word=match_case(left, elided) + right)
            for hypothesis in self._cached(left.lower(), math.inf)
            for entry in self.lexicon.lookup(hypothesis.word)
            if (elided := self._euphony.before(entry, right)).endswith("'")
        ]

    def _counterpart(self, word: str, found: list[Hypothesis]) -> list[Hypothesis]:
        """For a word that only the norm refuses, the hypothesis that is the same word in the other spelling."""
        refused = self.lexicon.lookup(word.lower())
        if not refused or self.accepts(refused):
            return []
        readings = {(entry.category, entry.tags - NORMS) for entry in refused}
        matches = [
            (not entry.tags & NORMS, hypothesis.origin != "accents", hypothesis.cost, hypothesis.word)
            for hypothesis in found
            for entry in self.lexicon.lookup(hypothesis.word)
            if (entry.category, entry.tags - NORMS) in readings
        ]
        return [Hypothesis(min(matches)[-1], self._generator.slips.costs.other_norm, 0.0, "norm")] if matches else []

    def _is_known(self, token: Token) -> bool:
        return self.accepts(self.lexicon.analyse(token, initial=True))

    def _allows(self, form: str) -> bool:
        if not self._banned:
            return True
        entries = self.lexicon.lookup(form)
        return not entries or self.accepts(entries)

    @cached_property
    def _tokenizer(self) -> Tokenizer:
        return Tokenizer(self._pack, self.lexicon)

    @cached_property
    def _euphony(self) -> Euphony:
        return Euphony(self._pack, self.lexicon)

    @cached_property
    def _spaces(self) -> Spaces:
        costs = tuned(self._pack, "word_boundaries", BoundaryCosts())
        return Spaces(self.lexicon, self._euphony, costs, self._generator.homophones, self._best)

    @cached_property
    def carelessness(self) -> Carelessness:
        return Carelessness(self._pack, self._words)

    @cached_property
    def _excuses(self) -> Excuses:
        return Excuses(self._pack, self.lexicon)

    @cached_property
    def _describer(self) -> Describer:
        return Describer(self._pack, self.lexicon, self._excuses)

    @cached_property
    def _letter_model(self) -> "LetterModel":
        from transducer.hypotheses.vocabulary.letter_model import LetterModel

        return LetterModel(self._generator.indexes[0])

    @cached_property
    def _generator(self) -> "Generator":
        # Imported here: a text with no unknown word needs neither the index nor numpy.
        from transducer.hypotheses.spelling.generator import Generator

        return Generator(self._pack, self.lexicon, self._allows)
