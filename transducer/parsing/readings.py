"""Turns tokens into readings. Hypotheses and unknown words enter here, as ordinary ambiguities."""

from collections.abc import Sequence
from functools import lru_cache
from math import inf
from typing import TYPE_CHECKING, Final

from transducer.hypotheses.confusions.rates import Confusions
from transducer.hypotheses.spelling.speller import Speller
from transducer.language.grammar import Grammar
from transducer.language.interface import Reading
from transducer.morphology.calendar import Calendar
from transducer.morphology.entry import Entry
from transducer.morphology.euphony import Euphony
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.parsing.entries import Entries
from transducer.parsing.pricing import EntryPricer, ReadingCosts
from transducer.parsing.words import Words
from transducer.terms.term import Term
from transducer.tuning import tuned

if TYPE_CHECKING:
    from transducer.ranking.ranker import Ranker

_FLAGS: Final = ("first", "glued", "misspelt", "opaque", "unknown", "vowel")
_FLAG_SETS: Final = [frozenset([it for bit, it in enumerate(_FLAGS) if held >> bit & 1]) for held in range(64)]
"""Each set of those flags, at the number that has their bits."""
_GUESSED: Final = frozenset({"guessed"})


class Reader:
    def __init__(self, pack: Pack, grammar: Grammar, speller: Speller, ranker: "Ranker | None") -> None:
        self.speller = speller
        self.lexicon = speller.lexicon
        self.euphony = Euphony(pack, self.lexicon)
        self.calendar = Calendar(pack)
        self.costs = tuned(pack, "readings", ReadingCosts())
        self._ranker = ranker
        self._entries = Entries(pack, grammar)
        homophones = None if ranker else Confusions(pack, self.lexicon)
        self._pricer = EntryPricer(self.lexicon, self._entries, grammar.signature.hierarchy, homophones, self.costs)
        self._starts_with_vowel = lru_cache(6_000)(self.euphony.starts_with_vowel)

    def read(self, tokens: Sequence[Token]) -> Words:
        return self.with_readings(self.rank(tokens))

    def rank(self, tokens: Sequence[Token]) -> Words:
        """Look the words up, and ask the speller and the ranker about them. They have no readings yet."""
        return self.rank_all([tokens])[0]

    def rank_all(self, sentences: Sequence[Sequence[Token]]) -> list[Words]:
        """As `rank` for each sentence, but quicker."""
        found = [self._look_up(tokens) for tokens in sentences]
        if self._ranker is not None:
            asked = [(it.tokens, it.entries, {i: list(own) for i, own in it.hypotheses.items()}) for it in found]
            for words, ranking in zip(found, self._ranker.rank_all(asked), strict=True):
                words.ranking = ranking
                words.hypotheses = {
                    i: _in_context(costs, ranking.odds(i), self.costs.fit_share) for i, costs in words.slips.items()
                }
        return found

    def _look_up(self, tokens: Sequence[Token]) -> Words:
        first = next((i for i, token in enumerate(tokens) if token.kind != "punct"), 0)
        entries = [self.lexicon.analyse(token, i == first) for i, token in enumerate(tokens)]
        hypotheses = self.speller.suspects(tokens, entries)
        for i in hypotheses:
            if self.speller.accepts(entries[i]):  # it only looks like a listed word
                entries[i] = ()
        words = Words(tokens, entries, [], hypotheses)
        words.flags = [self._flags(words, i, i == first) for i in range(len(tokens))]
        return words

    def with_readings(self, words: Words, margin: float = inf) -> Words:
        """A reading is left out if it costs more than the margin."""
        for i in range(len(words.tokens)):
            found = self._pricer.of(words, i)
            least = found[0].cost
            kept = [it for it in found if it.cost - least <= margin] if len(found) > 1 else found
            words.readings.append([self.reading(words, i, it.entry, it.cost - least, it.guessed) for it in kept])
        return words

    def reading(self, words: Words, index: int, entry: Entry, cost: float = 0.0, guessed: bool = False) -> Reading:
        flags = words.flags[index]
        return self._entries.reading(index, words.tokens[index], entry, flags | _GUESSED if guessed else flags, cost)

    def term(self, entry: Entry) -> Term:
        """The term of an entry, wherever it may stand."""
        return self._entries.term(entry)

    def constructions(self, word: Reading, term: Term) -> list[Reading]:
        """A word in each of its constructions, given the term that the parse left it."""
        return self._entries.constructions(word, term)

    def _flags(self, words: Words, index: int, first: bool) -> frozenset[str]:
        token = words.tokens[index]
        glued = index > 0 and words.tokens[index - 1].end == token.start
        vowel = token.kind == "word" and self._starts_with_vowel(token.form)
        misspelt, opaque, unknown = index in words.hypotheses, token.kind == "opaque", not words.entries[index]
        return _FLAG_SETS[first | glued << 1 | misspelt << 2 | opaque << 3 | unknown << 4 | vowel << 5]


def _in_context(costs: dict[str, float], fits: dict[str, float], share: float) -> dict[str, float]:
    """Hypotheses with their costs less the ranker's view of how each fits the sentence, cheapest first."""
    worst = min(fits.values(), default=0.0)
    fitted = {word: cost - share * fits.get(word.lower(), worst) for word, cost in costs.items()}
    return dict(sorted(fitted.items(), key=lambda item: item[1]))
