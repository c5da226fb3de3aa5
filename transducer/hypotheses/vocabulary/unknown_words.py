"""The case for an unknown word: how likely it is to be just what the writer meant.

It may be a name, a foreign word, jargon or a regular derivation. Each such excuse has a cost in nats, on the scale of
the suggestions' costs, and the word is a misspelling only if some suggestion is cheaper than its best excuse. So
"language" is one in a French sentence, where "langage" is one letter away, and "framework" is not.
"""

import math
import unicodedata
from collections.abc import Sequence

from transducer.hypotheses.rarity import rarity
from transducer.hypotheses.vocabulary.attested import Attested
from transducer.hypotheses.vocabulary.derivations import Derivations
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Token
from transducer.pack import Pack

# Added to the rarity of the word, or of its base.
FOREIGN_WORD = 8.0
JARGON = 7.0  # common misspellings are attested too, so being attested counts for little
KNOWN_NAME = 0.0
DERIVED = 10.0
# A name never seen before costs so much, plus so much a letter, up to a limit.
NEW_NAME, NEW_NAME_LETTER, NEW_NAME_LIMIT = 8.0, 1.0, 18.0
SENTENCE_START = 5.0  # a capital says little there
BESIDE_NAME = -2.0
AMONG_FOREIGN = -8.0
NEW_FOREIGN = 21.0  # a word never seen, between foreign ones
SHORT = 3  # letters; a word this short is often a unit or an abbreviation
SHORT_WORD = 17.0
CLEARLY_FOREIGN = 1.0  # how much commoner abroad, on the Zipf scale, a foreign neighbour is


class Innocence:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._attested = Attested(pack.spelling / "index")
        self._derivations = Derivations(pack, lexicon)
        self._script = _script(next((form[0] for form in lexicon.forms() if form.isalpha()), "a"))

    def cost(self, word: str, at: int, tokens: Sequence[Token], entries: Sequence[tuple[Entry, ...]]) -> float:
        """The cheapest excuse for a word that is, or is part of, the token at this place; infinite for none."""
        if len(word) == 1 or not word.replace("'", "").isalpha() or not word[1:].islower():
            return 0.0  # a letter, an identifier or an acronym
        if all(_script(letter) != self._script for letter in word):
            return 0.0
        beside = [i for i in (at - 1, at + 1) if 0 <= i < len(tokens) and tokens[i].kind == "word"]
        foreigners = sum(self._is_foreign(tokens[i].form, bool(entries[i])) for i in beside)
        foreigners += sum(self._is_foreign(part, False) for part in tokens[at].form.split("-") if part != word)
        cost = self._as_common_word(word.lower(), foreigners)
        if word[0].isupper():
            cost = min(cost, self._as_name(word, starts_sentence(tokens, at), [tokens[i].form for i in beside]))
        elif len(word) <= SHORT and at and tokens[at - 1].kind == "number":
            cost = min(cost, NEW_NAME + len(word))  # a unit
        elif len(word) <= SHORT and at + 1 in beside and self._is_name(tokens[at + 1].form):
            cost = min(cost, rarity(max(self._attested.usage(word))) + BESIDE_NAME)  # a particle
        return cost

    def _as_common_word(self, word: str, foreigners: int) -> float:
        usage = self._attested.usage(word)
        costs = [rarity(self._lexicon.zipf(base)) + DERIVED for base in self._derivations.bases(word)]
        if usage.foreign:
            costs.append(rarity(usage.foreign) + FOREIGN_WORD + (AMONG_FOREIGN if foreigners else 0))
        if usage.native:
            costs.append(rarity(usage.native) + JARGON)
        if foreigners:
            costs.append(NEW_FOREIGN - 3 * (foreigners - 1))
        if len(word) <= SHORT:
            costs.append(SHORT_WORD)
        return min(costs, default=math.inf)

    def _as_name(self, word: str, initial: bool, beside: list[str]) -> float:
        cost = min(NEW_NAME + NEW_NAME_LETTER * len(word), NEW_NAME_LIMIT)
        if zipf := max(self._attested.usage(word)):
            cost = min(cost, rarity(zipf) + KNOWN_NAME)
        if any(map(self._is_name, beside)):
            return cost + BESIDE_NAME
        return cost + SENTENCE_START if initial else cost

    def _is_name(self, word: str) -> bool:
        return word[0].isupper() and not self._lexicon.lookup(word.lower())

    def _is_foreign(self, word: str, known: bool) -> bool:
        usage = self._attested.usage(word)
        return usage.foreign >= usage.native + CLEARLY_FOREIGN and not (known and word[0].isupper())


def _script(letter: str) -> str:
    return unicodedata.name(letter, "").partition(" ")[0]


def starts_sentence(tokens: Sequence[Token], at: int) -> bool:
    return not any(token.kind == "word" for token in tokens[:at])
