"""One pass of the network over a sentence, and the questions that it answers.

The odds of a candidate follow the noisy channel: how much better it fills the gap than the written word does, plus the
log of the rate at which writers make that slip. Costs are regrets in nats: the best choice costs 0.
"""

import math
from collections.abc import Sequence
from typing import Final

import numpy as np

from transducer.ranking.arithmetic import matrix, readout
from transducer.ranking.gaps import Gaps, log_sum
from transducer.ranking.links import Linker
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
        self._odds: dict[int, list[float]] = {}
        """Of the candidates of the words that were asked about."""
        self._best_odds: list[float] = []
        self.own_fits: list[float] = []
        """How much likelier each word is where it stands than anywhere."""
        self.boldness = [0.0] * len(words)
        """How much likelier than usual a slip is at each word, as a logarithm. The odds include it."""
        self.linker = Linker(model, outputs)
        shares = matrix(len(words), len(model.categories))
        readout.category_shares(model.network.supertags(outputs), model.owners, shares)
        self._shares = shares.ravel().data
        for i, word in enumerate(words):
            fits = model.fits(word.fillers, outputs.queries, i)
            self.own_fits.append(fits[0])
            self._best_odds.append(_best_odds(word, fits))

    def embolden(self, boldness: list[float]) -> None:
        """Add to the odds of each word's candidates."""
        for i, amount in enumerate(boldness):
            self.boldness[i] += amount
            self._best_odds[i] += amount

    def raise_odds(self, i: int, form: str, odds: float) -> None:
        """Give a candidate these odds, if they are better than its own."""
        k, own = self._words[i].candidates.index(form), self._candidate_odds(i)
        own[k] = max(own[k], odds - self.boldness[i])
        self._best_odds[i] = max(self._best_odds[i], odds)

    def best_odds(self, i: int) -> float:
        """The odds of a known word's likeliest candidate."""
        return self._best_odds[i]

    def regret(self, i: int, category: str) -> float | None:
        """The regret of a category for the word that was meant at `i`; None if it is too unlikely to be listed."""
        numbers = self._model.categories
        share: float = self._shares[i * len(numbers) + numbers[category]] if category in numbers else 0.0
        return math.log(1 / share) if share >= LEAST_SHARE else None

    def categories(self, i: int) -> dict[str, float]:
        """The regret of each likely category."""
        return {name: regret for name in self._model.categories if (regret := self.regret(i, name)) is not None}

    def supertags(self, i: int, beta: float) -> list[tuple[str, float]]:
        """The supertags whose probability is at least `beta` times the best one's, with their regrets, best first."""
        scores = self._model.network.supertags(self._outputs)[i]
        ratios = np.exp(scores - scores.max())
        kept = sorted(np.flatnonzero((ratios >= beta) & (ratios > 0)).tolist(), key=lambda tag: -ratios[tag])
        return [(self._model.supertags[tag], math.log(1 / float(ratios[tag]))) for tag in kept]

    def odds(self, i: int) -> dict[str, float]:
        """The log odds that each candidate was meant rather than the written word.

        For a misspelt token, how well each hypothesis fits the context, frequency aside, as a log-softmax.
        """
        if i in self._hypotheses:
            return self.fits(i, self._hypotheses[i])
        boldness, odds = self.boldness[i], self._candidate_odds(i)
        return {form: odds[k] + boldness for k, form in enumerate(self._words[i].candidates)}

    def odds_of(self, i: int, form: str) -> float:
        """The log odds of any one form at a known word, be it a candidate or not."""
        word, form = self._words[i], form.lower()
        if not word.spellings or form in word.spellings:
            return 0.0
        if form in word.candidates and i not in self._hypotheses:
            return self._candidate_odds(i)[word.candidates.index(form)] + self.boldness[i]
        meant, *written = self.gaps.likelihoods(i, i + 1, [form, *word.spellings])
        return self._vectors.unlisted_bias + meant - log_sum(written) + self.boldness[i]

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

    def _candidate_odds(self, i: int) -> list[float]:
        if i not in self._odds:
            word = self._words[i]
            fits = self._model.fits(word.fillers, self._outputs.queries, i)
            written = _written_fit(word, fits) if word.candidates else 0.0
            self._odds[i] = [fits[k + 2] + word.biases[k] - written for k in range(len(word.candidates))]
        return self._odds[i]


def _best_odds(word: Embedded, fits: list[float]) -> float:
    """`fits` are those of the word's fillers."""
    best = -math.inf
    for k in range(len(word.candidates)):
        best = max(best, fits[k + 2] + word.biases[k])
    return best - _written_fit(word, fits) if word.candidates else best


def _written_fit(word: Embedded, fits: list[float]) -> float:
    """What is written is any of the word's spellings."""
    if len(word.spellings) == 1:
        return fits[1]
    return log_sum([fits[1], *[fits[k + 2] + word.biases[k] for k in range(len(word.candidates), len(word.biases))]])
