"""One pass of the network over a sentence, and the questions that it answers.

The odds of a candidate follow the noisy channel: how much better it fills the gap than the written word does, plus the
log of the rate at which writers make that slip. Costs are regrets in nats: the best choice costs 0.

A sentence is small, so each call to numpy costs more than its arithmetic: only products are left to it.
"""

import math
from collections.abc import Sequence
from typing import Final

import numpy as np

from transducer.ranking.arithmetic import product
from transducer.ranking.gaps import Gaps
from transducer.ranking.links import Linker, Links
from transducer.ranking.model import Model
from transducer.ranking.network import Outputs
from transducer.ranking.vectors import Embedded, Vectors

LEAST_SHARE: Final = math.exp(-12)
"""A category that is so much less likely than the best is not listed."""


class Ranking:
    def __init__(
        self,
        model: Model,
        vectors: Vectors,
        words: list[Embedded],
        hypotheses: dict[int, Sequence[str]],
        gaps: Gaps,
        outputs: Outputs,
    ) -> None:
        self.gaps = gaps
        self._outputs = outputs
        self._model = model
        self._vectors = vectors
        self._words = words
        self._hypotheses = hypotheses
        self._odds: list[list[float]] = []
        """Of each word's candidates."""
        self._best_odds: list[float] = []
        self._linker: Linker | None = None
        self.boldness = [0.0] * len(words)
        """How much likelier than usual a slip is at each word, as a logarithm. The odds include it."""
        if words:
            self._shares: list[list[float]] = product(self._outputs.supertags, model.membership).tolist()
            self._linker = Linker(model, self._outputs)
            self._weigh_candidates()

    def embolden(self, boldness: list[float]) -> None:
        """Add to the odds of each word's candidates."""
        for i, amount in enumerate(boldness):
            self.boldness[i] += amount
            self._best_odds[i] += amount

    def raise_odds(self, i: int, form: str, odds: float) -> None:
        """Give a candidate these odds, if they are better than its own."""
        k = self._words[i].candidates.index(form)
        self._odds[i][k] = max(self._odds[i][k], odds - self.boldness[i])
        self._best_odds[i] = max(self._best_odds[i], odds)

    def best_odds(self, i: int) -> float:
        """The odds of a known word's likeliest candidate."""
        return self._best_odds[i]

    def own_fits(self) -> list[float]:
        """How much likelier each word is where it stands than anywhere."""
        fits: list[float] = np.vecdot(self.gaps.inputs[1:-1], self._outputs.queries).tolist()
        return fits

    def categories(self, i: int) -> dict[str, float]:
        """The regret of each likely category of the word that was meant at `i`."""
        shares, names = self._shares[i], self._model.categories
        best = _greatest(shares)
        least = best * LEAST_SHARE
        return {names[column]: math.log(best / share) for column, share in enumerate(shares) if share >= least}

    def supertags(self, i: int, beta: float) -> list[tuple[str, float]]:
        """The supertags whose probability is at least `beta` times the best one's, with their regrets, best first."""
        ratios = self._outputs.supertags[i]
        kept = sorted(np.flatnonzero((ratios >= beta) & (ratios > 0)).tolist(), key=lambda tag: -ratios[tag])
        return [(self._model.supertags[tag], math.log(1 / float(ratios[tag]))) for tag in kept]

    def links(self, limit: float, *, projective: bool = False) -> Links:
        """The links within `limit`. With `projective`, regrets are counted from the best projective tree."""
        return self._linker.links(limit, projective) if self._linker else []

    def odds(self, i: int) -> dict[str, float]:
        """The log odds that each candidate was meant rather than the written word.

        For a misspelt token, how well each hypothesis fits the context, frequency aside, as a log-softmax.
        """
        if i in self._hypotheses:
            return self.fits(i, self._hypotheses[i])
        boldness = self.boldness[i]
        return {form: odds + boldness for form, odds in zip(self._words[i].candidates, self._odds[i], strict=True)}

    def odds_of(self, i: int, form: str) -> float:
        """The log odds of any one form at a known word, be it a candidate or not."""
        word, form = self._words[i], form.lower()
        if not word.spellings or form in word.spellings:
            return 0.0
        if form in word.candidates and i not in self._hypotheses:
            return self._odds[i][word.candidates.index(form)] + self.boldness[i]
        rows, biases = self._vectors.contrast(form, word.spellings)
        written = np.logaddexp.reduce(rows[1:] @ self._outputs.queries[i] + biases)
        return self._vectors.unlisted_bias - float(written) + self.boldness[i]

    def doubted(self, floor: float) -> list[int]:
        return [i for i in range(len(self._words)) if self.is_doubted(i, floor)]

    def is_doubted(self, i: int, floor: float) -> bool:
        """Whether this is a known word, and one of its candidates has odds above `floor`."""
        return self._best_odds[i] > floor and i not in self._hypotheses

    def hypotheses(self, i: int, floor: float) -> list[tuple[str, float]]:
        """Those candidates and their odds, best first."""
        if not self.is_doubted(i, floor):
            return []
        return sorted([it for it in self.odds(i).items() if it[1] > floor], key=lambda it: -it[1])

    def fits(self, i: int, hypotheses: Sequence[str]) -> dict[str, float]:
        """How well each of some words would fit in place of a misspelt token, as a log-softmax."""
        if not hypotheses:
            return {}
        spelt = list(dict.fromkeys([hypothesis.lower() for hypothesis in hypotheses]))
        return dict(zip(spelt, self.gaps.relative_fits(i, i + 1, spelt), strict=True))

    def _weigh_candidates(self) -> None:
        contrasts = np.concatenate([word.contrasts for word in self._words])
        queries = self._outputs.queries.repeat([len(word.biases) for word in self._words], 0)
        products: list[float] = np.vecdot(contrasts, queries).tolist()
        start = 0
        for word in self._words:
            odds = [products[start + k] + bias for k, bias in enumerate(word.biases)]
            start += len(odds)
            if len(odds) > len(word.candidates):  # what is written is any of its spellings
                written = float(np.logaddexp.reduce(odds[len(word.candidates) :], initial=0))
                odds = [it - written for it in odds[: len(word.candidates)]]
            self._odds.append(odds)
            self._best_odds.append(_greatest(odds))


def _greatest(values: list[float]) -> float:
    """Compiled, this is quicker than `max`."""
    greatest = -math.inf
    for value in values:
        if value > greatest:
            greatest = value
    return greatest
