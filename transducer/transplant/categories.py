"""Gives every target word a category.

Each category that was carried across is a vote for the word's form, for its ending and for its shape; the rarer a word,
the more it leans on the last two. The likeliest sequence of categories (Viterbi) settles what is left in doubt.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from transducer.transplant.affinity import Floats
from transducer.transplant.projection import Graft
from transducer.transplant.spelling import SHORT, shape

PUNCTUATION, SYMBOL, OTHER = "PUNCT", "SYM", "X"
PRIOR_COUNT = 2.0
SEQUENCE_WEIGHT = 0.8


class Tagger:
    def __init__(self, corpus: Sequence[Sequence[Graft]]) -> None:
        self._names = sorted({it.category for grafts in corpus for it in grafts if it.category} | {OTHER, PUNCTUATION})
        size = len(self._names)
        self._votes: defaultdict[str, Floats] = defaultdict(lambda: np.zeros(size))
        sequences = np.full((size, size), 0.1)
        for grafts in corpus:
            for at, graft in enumerate(grafts):
                for clue in _clues(graft.form, at == 0) if graft.category else ():
                    self._votes[clue][self._names.index(graft.category)] += graft.confidence**2
            for first, second in pairwise(grafts):
                if first.category and second.category:
                    cell = self._names.index(first.category), self._names.index(second.category)
                    sequences[cell] += first.confidence * second.confidence
        chance = np.outer(sequences.sum(1), sequences.sum(0)) / sequences.sum()
        self._sequences = SEQUENCE_WEIGHT * np.log((sequences + 1) / (chance + 1))
        self._signs = np.array([name in (PUNCTUATION, SYMBOL) for name in self._names])

    def categories(self, grafts: Sequence[Graft]) -> list[str]:
        best, ways = self._scores(grafts[0], True), []
        for graft in grafts[1:]:
            steps = best[:, None] + self._sequences
            ways.append(steps.argmax(0))
            best = steps.max(0) + self._scores(graft, False)
        path = [int(best.argmax())]
        for way in reversed(ways):
            path.append(int(way[path[-1]]))
        return [self._names[it] for it in reversed(path)]

    def _scores(self, graft: Graft, initial: bool) -> Floats:
        shares = np.full(len(self._names), 1 / len(self._names))
        for clue in _clues(graft.form, initial):
            votes = self._votes[clue]
            shares = (votes + PRIOR_COUNT * shares) / (votes.sum() + PRIOR_COUNT)
        scores: Floats = np.log(shares)
        scores[self._signs == any(map(str.isalnum, graft.form))] = -np.inf
        return scores


def _clues(form: str, initial: bool) -> list[str]:
    """What a form shows of its category, from the vaguest clue to the most telling."""
    kind = shape(form, initial)
    ending = [f"{kind} {form[-SHORT:].lower()}"] if kind.startswith("-") and len(form) > SHORT else []
    return [kind, *ending, f"= {form if kind == 'capital' else form.lower()}"]
