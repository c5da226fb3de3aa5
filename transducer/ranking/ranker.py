"""The ranker at run time: one pass of the network over a sentence, and the questions that it answers.

The odds of a candidate follow the noisy channel: how much better it fills the gap than the written word does, plus the
log of the rate at which writers make that slip. Costs are regrets in nats: the best choice costs 0.
"""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, islice

import numpy as np

from transducer.hypotheses.confusions import Confusions
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.ranking import features
from transducer.ranking.fillers import Floats
from transducer.ranking.model import FOLDER, MANIFEST, Model
from transducer.ranking.projective import rebased
from transducer.ranking.words import Words

WORST = 12.0  # a category with more regret is not listed

_distance_classes = lru_cache(64)(features.distance_classes)


class Ranker:
    def __init__(self, model: Model, lexicon: Lexicon, confusions: Confusions) -> None:
        self.model = model
        self.confusions = confusions
        self.words = Words(model, lexicon, confusions)
        self.labels = model.labels

    @classmethod
    def load(cls, pack: Pack, lexicon: Lexicon, threads: int = 1) -> "Ranker | None":
        """The pack's ranker, or None when it has none."""
        folder = pack.lexicon / FOLDER
        if not (folder / MANIFEST).exists():
            return None
        return cls(Model(folder, threads), lexicon, Confusions(pack, lexicon))

    def rank(
        self, tokens: Sequence[Token], entries: Sequence[tuple[Entry, ...]], hypotheses: Mapping[int, Sequence[str]]
    ) -> "Ranking":
        """Score one sentence. `hypotheses` holds the spelling candidates of its misspelt tokens."""
        return Ranking(self, tokens, entries, hypotheses)


class Ranking:
    def __init__(
        self,
        ranker: Ranker,
        tokens: Sequence[Token],
        entries: Sequence[tuple[Entry, ...]],
        hypotheses: Mapping[int, Sequence[str]],
    ) -> None:
        self._ranker = ranker
        self._hypotheses = hypotheses
        word, edge = ranker.words.word, ranker.words.edge
        self._words = [
            word(token.form, token.kind, opening, readings)
            for token, opening, readings in zip(tokens, features.openings(tokens), entries, strict=True)
        ]
        if self._words:
            self._outputs = ranker.model.run(np.array([edge, *[word.vector for word in self._words], edge]))

    def categories(self, i: int) -> Mapping[str, float]:
        """The regret of each likely category of the word that was meant at `i`."""
        return self._categories[i]

    def supertags(self, i: int, beta: float) -> list[tuple[str, float]]:
        """The supertags whose probability is at least `beta` times the best one's, with their regrets, best first."""
        ratios = self._outputs.supertags[i] / self._outputs.supertags[i].max()
        kept = sorted(np.flatnonzero((ratios >= beta) & (ratios > 0)).tolist(), key=lambda tag: -ratios[tag])
        return [(self._ranker.model.supertags[tag], math.log(1 / float(ratios[tag]))) for tag in kept]

    def links(self, limit: float, *, projective: bool = False) -> list[dict[int, tuple[float, Sequence[float]]]]:
        """For each word, its governors within `limit` (-1: the root), with their regret and those of all labels.

        With `projective`, regrets are counted from the best projective tree instead of each word's best link.
        """
        links: list[dict[int, tuple[float, Sequence[float]]]] = [{} for _ in self._words]
        if not links:
            return links
        outputs, index = self._outputs, np.arange(len(links))
        distances = _distance_classes(len(links))
        scores = outputs.links + outputs.distances[index[:, None], distances]
        scores[index, index + 1] = -np.inf
        regrets = scores.max(1, keepdims=True) - scores
        if projective:
            regrets = rebased(regrets)
        kept = dependents, governors = np.nonzero(regrets <= min(limit, 1e9))
        roles = outputs.dependents[dependents] + outputs.governors[governors]
        labels = self._ranker.model.label_scores(roles, distances[kept])
        costs = zip(regrets[kept].tolist(), (labels.max(1, keepdims=True) - labels).tolist(), strict=True)
        for dependent, governor, cost in zip(dependents.tolist(), governors.tolist(), costs, strict=True):
            links[dependent][governor - 1] = cost
        return links

    def odds(self, i: int) -> Mapping[str, float]:
        """The log odds that each candidate was meant rather than the written word.

        For a misspelt token, how well each hypothesis fits the context, frequency aside, as a log-softmax.
        """
        if i in self._hypotheses:
            return self.fits(i, self._hypotheses[i])
        odds, starts = self._odds
        return dict(zip(self._words[i].candidates, odds[starts[i] : starts[i + 1]].tolist(), strict=False))

    def odds_of(self, i: int, form: str) -> float:
        """The log odds of any one form at a known word, be it a candidate or not."""
        word, form = self._words[i], form.lower()
        if not word.spellings or form in word.spellings:
            return 0.0
        if form in word.candidates and i not in self._hypotheses:
            return self.odds(i)[form]
        contrasts, biases = self._ranker.words.contrast(form, word.spellings)
        written = np.logaddexp.reduce(contrasts @ self._outputs.queries[i] + biases)
        return math.log(self._ranker.confusions.unlisted) - float(written)

    def doubted(self, floor: float) -> list[int]:
        """The known words that have a candidate with odds above `floor`."""
        if not self._words:
            return []
        odds, starts = self._odds
        owners = dict.fromkeys([bisect_right(starts, at) - 1 for at in (odds > floor).nonzero()[0].tolist()])
        return [i for i in owners if i not in self._hypotheses]

    @cached_property
    def _odds(self) -> tuple[Floats, list[int]]:
        """The odds of all candidates in one row, and where each word's begin."""
        counts = [len(word.biases) for word in self._words]
        starts = [0, *accumulate(counts)]
        contrasts = np.concatenate([word.contrasts for word in self._words])
        odds = np.einsum("ij,ij->i", contrasts, self._outputs.queries.repeat(counts, 0))
        odds += np.concatenate([word.biases for word in self._words])
        for word, start, end in zip(self._words, starts, starts[1:], strict=False):
            if len(word.spellings) > 1:
                others = slice(start + len(word.candidates), end)
                odds[start:end] -= np.logaddexp.reduce(odds[others], initial=0)
                odds[others] = -np.inf
        return odds, starts

    @cached_property
    def _categories(self) -> list[dict[str, float]]:
        model = self._ranker.model
        shares = self._outputs.supertags @ model.membership + 1e-20
        regrets = np.log(shares.max(1, keepdims=True) / shares)
        kept = regrets <= WORST
        pairs = zip(model.categories[kept.nonzero()[1]].tolist(), regrets[kept].tolist(), strict=True)
        return [dict(islice(pairs, count)) for count in kept.sum(1).tolist()]

    def fits(self, i: int, hypotheses: Sequence[str]) -> dict[str, float]:
        """How well each of some words would fit in place of a misspelt token, as a log-softmax."""
        if not hypotheses:
            return {}
        spelt = list(dict.fromkeys(hypothesis.lower() for hypothesis in hypotheses))
        fits = self._ranker.words.fits(spelt, self._outputs.queries[i])
        return dict(zip(spelt, (fits - np.logaddexp.reduce(fits)).tolist(), strict=True))
