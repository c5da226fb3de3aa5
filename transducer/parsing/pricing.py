"""What a token may be, and at what cost: its own entries, the words it may stand for, the ranker's categories."""

from typing import TYPE_CHECKING, NamedTuple

from transducer.hypotheses.confusions.rates import Confusions
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.parsing.entries import Entries
from transducer.parsing.words import Words
from transducer.terms.hierarchy import TOP_NAME, Hierarchy
from transducer.terms.term import CATEGORY

if TYPE_CHECKING:
    from transducer.ranking.ranking import Ranking


class ReadingCosts(NamedTuple):
    """The table [readings] of the pack's tuning.toml, which says what each number means."""

    homophone: float = 5.0
    floor: float = -1.0
    unlisted_category: float = 3.0
    unranked_category: float = 12.0
    far: float = 22.0
    far_share: float = 0.1
    rarity_share: float = 0.2
    fit_share: float = 0.9


Regrets = dict[str, float]
"""For each category, how much less likely the ranker finds it than the best one, in nats."""


class PricedEntry:
    def __init__(self, entry: Entry, cost: float, guessed: bool) -> None:
        self.entry = entry
        self.cost = cost
        self.guessed = guessed
        """Whether the entry is that of another word than the one written."""


class EntryPricer:
    """`homophones` are the only hypotheses for a known word when there is no ranker."""

    def __init__(
        self,
        lexicon: Lexicon,
        entries: Entries,
        hierarchy: Hierarchy,
        homophones: Confusions | None,
        costs: ReadingCosts,
    ) -> None:
        self._costs = costs
        self._lexicon = lexicon
        self._entries = entries
        self._hierarchy = hierarchy
        self._homophones = homophones
        self._kindred = {category: tuple(group) for group in lexicon.kindred for category in group}

    def of(self, words: Words, index: int) -> list[PricedEntry]:
        """The entries that a token may have, cheapest first. There is always at least one."""
        ranking, entries = words.ranking, words.entries[index]
        share = 1.0 if ranking is None else self._costs.rarity_share
        # Syntax ignores inflection, so only a word's cheapest form in each category is worth a reading.
        priced: list[PricedEntry] = []
        for entry in reversed(entries):
            if same := _same_word(priced, entry):
                same.entry, same.cost = entry, entry.cost * share
            else:
                priced.append(PricedEntry(entry, entry.cost * share, False))
        own = [it.category for it in entries]
        for word, cost in self._hypotheses(words, index).items():
            for entry in self._lexicon.lookup_phrase(word):
                if entry.category not in own and not _same_word(priced, entry):
                    priced.append(PricedEntry(entry, cost + entry.cost * share, True))
        if ranking is not None:
            priced = self._ranked(words, index, priced, own, ranking)
        if len(priced) > 1:
            priced.sort(key=_cost)
        return priced or [PricedEntry(_anything(words, index), 0.0, False)]

    def _hypotheses(self, words: Words, index: int) -> dict[str, float]:
        """The other words that a token may stand for, cheapest first."""
        if index in words.hypotheses:
            costs = words.hypotheses[index]
            least, share = (
                min(costs.values(), default=0.0),
                self._costs.far_share if self._resembles_nothing(words, index) else 1.0,
            )
            return {word: (cost - least) * share for word, cost in costs.items()}
        if words.ranking is not None:
            return {word: max(0.0, -odds) for word, odds in words.ranking.hypotheses(index, self._costs.floor)}
        if self._homophones is not None:
            return dict.fromkeys(self._homophones.homophones(words.tokens[index].form), self._costs.homophone)
        return {}

    def _ranked(
        self, words: Words, index: int, priced: list[PricedEntry], own: list[str], ranking: "Ranking"
    ) -> list[PricedEntry]:
        """Add its category's regret to each entry, and add entries for the categories that only the ranker suggests."""
        priced = [it for it in priced if it.entry.category != TOP_NAME]
        listed, unlisted_cost = [it.entry.category for it in priced], self._costs.unlisted_category
        regrets = self._regrets(ranking, index, listed, own)
        if self._resembles_nothing(words, index):  # the context then tells its category better than the hypotheses do
            regrets = self._open_classes(words, index, ranking.categories(index) | regrets)
            unlisted = {category: regret for category, regret in regrets.items() if category not in listed}
            priced += self._vouched(words, index, unlisted, unlisted_cost, 0.0)
        elif all(regrets.get(category, self._costs.unranked_category) >= unlisted_cost for category in listed):
            regrets = ranking.categories(index) | regrets
            limit, cost = (0.0, unlisted_cost) if listed else (unlisted_cost, 0.0)
            priced += self._vouched(words, index, regrets, limit, cost)
        for each in priced:
            each.cost += regrets.get(each.entry.category, self._costs.unranked_category)
        return priced

    def _vouched(self, words: Words, index: int, regrets: Regrets, limit: float, cost: float) -> list[PricedEntry]:
        form = words.tokens[index].form
        return [
            PricedEntry(Entry(form, form, category, frozenset({"unknown"})), cost, False)
            for category, regret in regrets.items()
            if regret <= limit and category in self._hierarchy
        ]

    def _open_classes(self, words: Words, index: int, regrets: Regrets) -> Regrets:
        """The regrets of the categories that the grammar gives to an unknown word of this shape."""
        unknown = self._entries.reading(index, words.tokens[index], _anything(words, index), words.flags[index], 0.0)
        hierarchy, allowed = self._hierarchy, unknown.term.types[CATEGORY]
        kept = {name: it for name, it in regrets.items() if name in hierarchy and hierarchy.code(name) & allowed}
        return {name: regret - min(kept.values()) for name, regret in kept.items()} or regrets

    def _regrets(self, ranking: "Ranking", index: int, categories: list[str], own: list[str]) -> Regrets:
        """Context hardly tells some categories apart, so a word's own category gets the least regret of its group."""
        regrets: Regrets = {}
        for category in categories:
            if category in self._kindred and category in own:
                group = [ranking.regret(index, other) for other in self._kindred[category]]
                regrets[category] = min([self._costs.unranked_category if it is None else it for it in group])
            elif (regret := ranking.regret(index, category)) is not None:
                regrets[category] = regret
        return regrets

    def _resembles_nothing(self, words: Words, index: int) -> bool:
        if words.ranking is None or index not in words.hypotheses:
            return False
        return all(cost >= self._costs.far for cost in words.hypotheses[index].values())


def _same_word(priced: list[PricedEntry], entry: Entry) -> PricedEntry | None:
    return next((it for it in priced if it.entry.category == entry.category and it.entry.lemma == entry.lemma), None)


def _anything(words: Words, index: int) -> Entry:
    form = words.tokens[index].form
    return Entry(form, form, TOP_NAME, frozenset())


def _cost(each: PricedEntry) -> float:
    return each.cost
