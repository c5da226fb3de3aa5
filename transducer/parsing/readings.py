"""Turns tokens into readings. Hypotheses and unknown words enter here, as ordinary ambiguities."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TYPE_CHECKING

from transducer.errors import GreffeError
from transducer.hypotheses.confusions import Confusions
from transducer.hypotheses.speller import Speller
from transducer.language.grammar import Grammar
from transducer.language.psi import overlay
from transducer.language.signature import CATEGORY, WORD_TYPE
from transducer.morphology.entry import Entry
from transducer.morphology.euphony import Euphony
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.parsing.tree import Reading, Tree
from transducer.parsing.valency import Valency
from transducer.terms.hierarchy import TOP_NAME
from transducer.terms.term import Term, flat

if TYPE_CHECKING:
    from transducer.ranking.ranker import Ranker, Ranking


# Costs, in nats.
HOMOPHONE_COST = 5.0  # of a listed homophone, when no ranker tells how likely it is
DOUBT_FLOOR = -1.0  # the odds from which the ranker's proposal is worth parsing
UNLISTED_CATEGORY_COST = 3.0  # of a category that only the ranker gives to a known word
FAR_COST = 22.0  # from which a spelling hypothesis is more often wrong than right
FAR_SHARE = 0.1  # of the differences between such hypotheses
UNRANKED_CATEGORY_COST = 12.0
LEXICON_SHARE = 0.2  # of a reading's rarity, once the ranker has had its say
FIT_SHARE = 0.9  # of the ranker's fit for a spelling hypothesis, beside its error cost

_NO_FLAGS: frozenset[str] = frozenset()
_GUESSED = frozenset({"guessed"})


@dataclass(slots=True)
class Words:
    """All that is known of a sentence's words before it is parsed."""

    tokens: Sequence[Token]
    entries: list[tuple[Entry, ...]]
    flags: list[frozenset[str]]
    """The classes that a token owes to its place or its shape, not to the lexicon."""
    hypotheses: dict[int, dict[str, float]]
    """For each misspelt token, the words it may stand for, with their costs in this sentence, cheapest first."""
    ranking: "Ranking | None" = None
    readings: list[list[Reading]] = field(default_factory=list)
    """For each token, cheapest first."""


class Reader:
    def __init__(self, pack: Pack, grammar: Grammar, speller: Speller, ranker: "Ranker | None") -> None:
        self.speller = speller
        self.lexicon = speller.lexicon
        self.euphony = Euphony(pack, self.lexicon)
        self._confusions = None if ranker else Confusions(pack, self.lexicon)
        self._grammar = grammar
        self._ranker = ranker
        self._valency = Valency(pack, grammar.signature.hierarchy)
        self._described = lru_cache(10_000)(self._describe)
        self._plain_term = lru_cache(4096)(self._term_of_tags)
        self._flags = lru_cache(8_000)(self._flags_of)

    def read(self, tokens: Sequence[Token]) -> Words:
        first = next((i for i, token in enumerate(tokens) if token.kind != "punct"), 0)
        entries = [self.lexicon.analyse(token, i == first) for i, token in enumerate(tokens)]
        hypotheses = {
            i: {it.word: it.cost for it in self.speller.hypotheses(tokens[i].form)}
            for i in self.speller.misspelt(tokens, entries)
        }
        flags = [
            self._flags(it.form, it.kind, i == first, i > 0 and tokens[i - 1].end == it.start, i in hypotheses, not own)
            for i, (it, own) in enumerate(zip(tokens, entries, strict=True))
        ]
        words = Words(tokens, entries, flags, hypotheses)
        doubted: set[int] = set()
        if self._ranker:
            words.ranking = self._ranker.rank(tokens, entries, {i: list(it) for i, it in hypotheses.items()})
            words.hypotheses = {i: _in_context(costs, words.ranking.odds(i)) for i, costs in hypotheses.items()}
            doubted.update(words.ranking.doubted(DOUBT_FLOOR))
        words.readings = [self._readings(words, i, i in doubted) for i in range(len(tokens))]
        return words

    def reading(self, words: Words, index: int, entry: Entry, cost: float = 0.0, *, guessed: bool = False) -> Reading:
        token, flags = words.tokens[index], words.flags[index]
        written, classes, term = self._described(entry, token.form, flags | _GUESSED if guessed else flags)
        return Reading(index, token, entry, token.form, written, entry.lemma, classes, term, cost)

    def term(self, entry: Entry) -> Term:
        """The term of an entry, wherever it may stand."""
        return self._described(entry, entry.form, _NO_FLAGS)[2]

    def entries_of(self, word: str) -> tuple[Entry, ...]:
        """The entries of a hypothesis. Of several words run together, the last stands for all."""
        lookup = self.lexicon.lookup
        last = word.replace("'", " ").rpartition(" ")[2]
        return lookup(word) or lookup(word.lower()) or tuple(it._replace(form=word) for it in lookup(last))

    def _readings(self, words: Words, index: int, doubted: bool) -> list[Reading]:
        # Syntax ignores inflection, so only a word's cheapest form in each category is worth a reading.
        choices = {(it.category, it.lemma): (self._rarity(it), it, False) for it in words.entries[index][::-1]}
        own = {category for category, _ in choices}
        for word, cost in self._stand_ins(words, index, doubted).items():
            for entry in self.entries_of(word):
                key = (entry.category, entry.lemma)
                if entry.category not in own and key not in choices:
                    choices[key] = (cost + self._rarity(entry), entry, True)
        form = words.tokens[index].form
        costed = list(choices.values())
        if words.ranking:
            regrets = self._pooled(words.ranking.categories(index), own)
            costed = [it for it in costed if it[1].category != TOP_NAME]
            listed = {entry.category for _, entry, _ in costed}
            if index in words.hypotheses and min(words.hypotheses[index].values(), default=FAR_COST) >= FAR_COST:
                # It resembles no word, so the context tells its category better than the hypotheses do.
                regrets = self._open_classes(words, index, regrets)
                regrets_left = {category: regret for category, regret in regrets.items() if category not in listed}
                costed += _ranker_categories(form, regrets_left, set(), self._grammar)
            else:
                costed += _ranker_categories(form, regrets, listed, self._grammar)
            costed = [(cost + regrets.get(it.category, UNRANKED_CATEGORY_COST), it, g) for cost, it, g in costed]
        if not costed:
            return [self.reading(words, index, Entry(form, form, TOP_NAME, _NO_FLAGS))]
        costed.sort(key=lambda choice: choice[0])
        best = costed[0][0]
        return [self.reading(words, index, entry, cost - best, guessed=guessed) for cost, entry, guessed in costed]

    def _open_classes(self, words: Words, index: int, regrets: Mapping[str, float]) -> Mapping[str, float]:
        """The regrets of the categories that the grammar gives to an unknown word of this shape."""
        form, hierarchy = words.tokens[index].form, self._grammar.signature.hierarchy
        allowed = self.reading(words, index, Entry(form, form, TOP_NAME, _NO_FLAGS)).term.types[CATEGORY]
        kept = {
            name: regret for name, regret in regrets.items() if name in hierarchy and hierarchy.code(name) & allowed
        }
        return {name: regret - min(kept.values()) for name, regret in kept.items()} or regrets

    def _pooled(self, regrets: Mapping[str, float], own: set[str]) -> Mapping[str, float]:
        """The regrets, where each of a word's own categories takes the least among its kindred."""
        for group in self.lexicon.kindred:
            if not group.isdisjoint(own):
                least = min(regrets.get(category, UNRANKED_CATEGORY_COST) for category in group)
                regrets = {**regrets, **dict.fromkeys(group & own, least)}
        return regrets

    def _rarity(self, entry: Entry) -> float:
        return entry.cost * LEXICON_SHARE if self._ranker else entry.cost

    def _stand_ins(self, words: Words, index: int, doubted: bool) -> dict[str, float]:
        """The other words that a token may stand for, cheapest first."""
        if index in words.hypotheses:
            costs = words.hypotheses[index]
            least = min(costs.values(), default=0.0)
            share = FAR_SHARE if words.ranking and least >= FAR_COST else 1.0
            return {word: (cost - least) * share for word, cost in costs.items()}
        if words.ranking and doubted:
            odds = sorted(words.ranking.odds(index).items(), key=lambda item: -item[1])
            return {word: max(0.0, -value) for word, value in odds if value > DOUBT_FLOOR}
        if self._confusions:
            return dict.fromkeys(self._confusions.homophones(words.tokens[index].form.lower()), HOMOPHONE_COST)
        return {}

    def _flags_of(
        self, form: str, kind: str, first: bool, glued: bool, misspelt: bool, unknown: bool
    ) -> frozenset[str]:
        holds = {
            "first": first,
            "glued": glued,
            "misspelt": misspelt,
            "opaque": kind == "opaque",
            "unknown": unknown,
            "vowel": kind == "word" and self.euphony.starts_with_vowel(form),
        }
        return frozenset(name for name, held in holds.items() if held)

    def _describe(self, entry: Entry, form: str, flags: frozenset[str]) -> tuple[str, frozenset[str], Term]:
        term = self._plain_term(entry.category, self._valency.tags(entry))
        written, classes = form.lower(), _union(entry.tags, flags)
        token = Token(form, 0, len(form), form, "word")
        word = Tree.leaf(Reading(0, token, entry, form, written, entry.lemma, classes, term, 0.0))
        for description, addition in self._grammar.entries:
            if description.test(word):
                word.term = overlay(word.term, addition)
        return written, classes, word.term

    def _term_of_tags(self, category: str, tags: frozenset[str]) -> Term:
        signature = self._grammar.signature
        if category not in signature.hierarchy:
            raise GreffeError(f"the lexicon has words of category '{category}', which no rule file declares")
        return flat(signature.hierarchy.code(WORD_TYPE), signature.types([category, *tags]))


def _in_context(costs: Mapping[str, float], fits: Mapping[str, float]) -> dict[str, float]:
    """Hypotheses with their costs less the ranker's view of how each fits the sentence, cheapest first."""
    worst = min(fits.values(), default=0.0)
    fitted = {word: cost - FIT_SHARE * fits.get(word.lower(), worst) for word, cost in costs.items()}
    return dict(sorted(fitted.items(), key=lambda item: item[1]))


@lru_cache(8192)
def _union(tags: frozenset[str], flags: frozenset[str]) -> frozenset[str]:
    """Memoised so that words share their sets."""
    return tags | flags


def _ranker_categories(
    form: str, regrets: Mapping[str, float], listed: set[str], grammar: Grammar
) -> list[tuple[float, Entry, bool]]:
    """Readings that the ranker alone vouches for: any likely one for an unknown word, else only its favourite."""
    if listed and min(regrets.get(category, UNRANKED_CATEGORY_COST) for category in listed) < UNLISTED_CATEGORY_COST:
        return []
    cost, limit = (UNLISTED_CATEGORY_COST, 0.0) if listed else (0.0, UNLISTED_CATEGORY_COST)
    return [
        (cost, Entry(form, form, category, frozenset({"unknown"})), False)
        for category, regret in regrets.items()
        if regret <= limit and category in grammar.signature.hierarchy
    ]
