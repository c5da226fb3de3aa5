"""The case for an unknown word: how likely it is to be just what the writer meant.

It may be a name, a foreign word, an identifier, jargon or a regular formation. Each such excuse has a cost in nats, on
the scale of the hypotheses' costs, and the word is a misspelling only if some hypothesis is cheaper than its best
excuse. So "language" is one in a French sentence, where "langage" is one letter away, and "framework" is not.
"""

import math
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from transducer.hypotheses.rarity import rarity
from transducer.hypotheses.vocabulary.attested import Attested
from transducer.hypotheses.vocabulary.formations import Formations
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.settings import PackSettings
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.tuning import tuned

SHORT = 3  # letters; a word this short is often a unit or an abbreviation
LONG = 9  # letters
CLEARLY_FOREIGN = 1.0  # how much commoner abroad, on the Zipf scale, a word of a foreign phrase is
CACHED_WORDS = 512
_SIGNS_BEFORE_CODE = frozenset("<=`$\\{")
_SIGNS_AFTER_CODE = frozenset(">=`}")
_LIST_SIGNS = frozenset(",/")
_QUOTES = frozenset('"«»“”')


class ExcuseCosts(NamedTuple):
    """The table [excuses] of the pack's tuning.toml, which says what each number means."""

    foreign_word: float = 8.0
    good_foreign_zipf: float = 3.2
    unrelated: float = 3.0
    cognate_per_letter: float = 1.15
    among_foreign: float = -8.0
    new_foreign: float = 21.0
    further_foreigner: float = -3.0
    foreign_compound: float = 21.0
    jargon: float = 7.0
    clipping: float = 3.0
    clipped_zipf: float = 3.5
    formation: float = 10.0
    further_affix: float = 2.0
    rarest_base: float = 12.0
    identifier: float = 9.0
    announced_identifier: float = 17.0
    species: float = 13.0
    short_word: float = 17.0
    new_name: float = 8.0
    new_name_letter: float = 1.0
    new_name_limit: float = 18.0
    sentence_start: float = 5.0
    beside_name: float = -2.0


class Excuses:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        self.costs = tuned(pack, "excuses", ExcuseCosts())
        self.attested = Attested(pack.spelling / "index")
        self.formations = Formations(pack, lexicon, self.attested)
        self._lexicon = lexicon
        settings = PackSettings.load(pack.lexicon / "morphology.toml").table("unknown_words")
        self._species, self._identifier = settings.pattern("species"), settings.pattern("identifier")
        self._script = _script(next((form[0] for form in lexicon.forms() if form.isalpha()), "a"))
        self._by_shape = lru_cache(CACHED_WORDS)(self._find_by_shape)

    def cost(self, word: str, at: int, tokens: Sequence[Token], entries: Sequence[tuple[Entry, ...]]) -> float:
        """The cheapest excuse for a word that is, or is part of, the token at this place; infinite for none."""
        is_identifier = not word.replace("'", "").isalpha() or any(map(str.isdigit, tokens[at].form))
        if len(word) == 1 or is_identifier or not word[1:].islower():
            return 0.0  # a letter, an identifier or an acronym
        if all(_script(letter) != self._script for letter in word):
            return 0.0
        as_foreign = self._as_foreign(word.lower(), self._foreigners(word, at, tokens, entries))
        return min(self._by_shape(word.lower()), as_foreign, *self._by_place(word, at, tokens))

    def is_good_foreign(self, word: str) -> bool:
        """Whether this is an ordinary word of a language that writers quote."""
        found = self.attested.frequencies(word)
        return found.foreign >= self.costs.good_foreign_zipf and found.foreign > found.native

    def _find_by_shape(self, word: str) -> float:
        costs, native = self.costs, self.attested.frequencies(word).native
        found = [
            min(rarity(zipf), costs.rarest_base) + costs.formation + costs.further_affix * (steps - 1)
            for zipf, steps in self.formations.of(word)
        ]
        if native:
            is_clipping = self.formations.clipped_from(word) >= costs.clipped_zipf
            found.append(rarity(native) + (costs.clipping if is_clipping else costs.jargon))
        if len(word) <= SHORT:
            found.append(costs.short_word)
        cuts = range(SHORT, len(word) - 1)
        if any(self._is_part_of_compound(word[:cut]) and self._is_part_of_compound(word[cut:]) for cut in cuts):
            found.append(costs.foreign_compound)
        return min(found, default=math.inf)

    def _is_part_of_compound(self, letters: str) -> bool:
        """Most short strings are some foreign word, so the shorter a part, the commoner it must be."""
        found = self.attested.frequencies(letters)
        least = self.costs.good_foreign_zipf + max(0, SHORT + 1 - len(letters))
        return found.foreign >= max(least, found.native + CLEARLY_FOREIGN / 2)

    def _as_foreign(self, word: str, foreigners: float) -> float:
        costs = self.costs
        cost = costs.new_foreign + costs.further_foreigner * (foreigners - 1) if foreigners >= 1 else math.inf
        # The list of attested words has "that" but not "that's".
        stem, _, clitic = word.partition("'")
        if zipf := self.attested.frequencies(stem if len(clitic) < SHORT else word).foreign:
            return min(cost, rarity(zipf) + costs.foreign_word + costs.among_foreign * min(foreigners, 1))
        return cost

    def _foreigners(self, word: str, at: int, tokens: Sequence[Token], entries: Sequence[tuple[Entry, ...]]) -> float:
        """How many foreign words stand beside this one. One across a comma counts for half, and so do quotes."""
        count = float(sum(self._is_foreign(part, False) for part in tokens[at].form.split("-") if part != word))
        for step in (-1, 1):
            is_across = _form(tokens, at + step) in _LIST_SIGNS
            other = at + step * (1 + is_across)
            if _form(tokens, other).isalpha() and self._is_foreign(tokens[other].form, bool(entries[other])):
                count += 0.5 if is_across else 1.0
        return count + 0.5 * (_form(tokens, at - 1) in _QUOTES and _form(tokens, at + 1) in _QUOTES)

    def _by_place(self, word: str, at: int, tokens: Sequence[Token]) -> Iterator[float]:
        costs, before, after = self.costs, _form(tokens, at - 1), _form(tokens, at + 1)
        if _stands_as_code(tokens, at):
            yield costs.identifier
        if self._identifier.fullmatch(f"{before} {word}"):
            # A long identifier is seldom one slip away from a word.
            yield costs.announced_identifier + max(len(word) - LONG, 0)
        if word[0].isupper():
            yield self._as_name(word, starts_sentence(tokens, at), self._is_name(before) or self._is_name(after))
        elif self._species.fullmatch(f"{before} {word}"):
            yield costs.species
        elif len(word) <= SHORT and at and tokens[at - 1].kind == "number":  # a unit
            yield costs.new_name + costs.new_name_letter * len(word)
        elif len(word) <= SHORT and self._is_name(after):  # the particle of a name
            yield rarity(max(self.attested.frequencies(word))) + costs.beside_name

    def _as_name(self, word: str, initial: bool, beside_name: bool) -> float:
        costs = self.costs
        cost = min(costs.new_name + costs.new_name_letter * len(word), costs.new_name_limit)
        if zipf := max(self.attested.frequencies(word)):
            cost = min(cost, rarity(zipf))
        return cost + (costs.beside_name if beside_name else costs.sentence_start if initial else 0.0)

    def _is_name(self, form: str) -> bool:
        """An acronym is no part of a person's name, so it says nothing of the word beside it."""
        is_acronym = len(form) > 1 and form.isupper()
        return form[:1].isupper() and not is_acronym and not self._lexicon.lookup(form.lower())

    def _is_foreign(self, word: str, known: bool) -> bool:
        found = self.attested.frequencies(word)
        return found.foreign >= found.native + CLEARLY_FOREIGN and not (known and word[0].isupper())


def _stands_as_code(tokens: Sequence[Token], at: int) -> bool:
    """Whether the word touches a sign of code, is called like a function, or is followed by a command's option."""
    token, before, after = tokens[at], _form(tokens, at - 1), _form(tokens, at + 1)
    if before in _SIGNS_BEFORE_CODE and tokens[at - 1].end == token.start:
        return True
    if before in _QUOTES and _form(tokens, at - 2) == "=":
        return True
    if after and tokens[at + 1].start == token.end:
        return after in _SIGNS_AFTER_CODE or (after == "(" and _form(tokens, at + 2) == ")")
    if after == "-" and (letters := _form(tokens, at + 2)).isalpha():
        return len(letters) <= SHORT and tokens[at + 2].start == tokens[at + 1].end
    return after.startswith("--") and tokens[at + 1].kind == "opaque"


def _form(tokens: Sequence[Token], at: int) -> str:
    return tokens[at].form if 0 <= at < len(tokens) else ""


def _script(letter: str) -> str:
    return unicodedata.name(letter, "").partition(" ")[0]


def starts_sentence(tokens: Sequence[Token], at: int) -> bool:
    return not any(token.kind == "word" for token in tokens[:at])
