"""What the reader says of any gap in a sentence: which word fills it, or whether it is empty.

The gap from `start` to `end` is what remains when those words are taken out, so `start == end` is a space. The reader's
two directions never see each other, so one pass serves every gap. Only an edit that brings in several words makes it
read again. No slip's rate is counted here: all answers are log odds between sentences.
"""

from collections.abc import Sequence
from math import exp, log
from typing import Final

import numpy as np

from transducer.ranking.arithmetic import kernel, matrix
from transducer.ranking.features import NOTHING
from transducer.ranking.kernel import Floats
from transducer.ranking.model import Model
from transducer.ranking.network import States
from transducer.ranking.vectors import Vectors

WINDOW: Final = 8
"""How many words on each side of an edit are read again. Those beyond it hardly change the odds."""


class Gaps:
    """`inputs` has the vector of each word, with that of the edge before and after. `forms` are in lower case.

    `queries` has that of each word's own gap, if they are known already.
    """

    def __init__(
        self, model: Model, vectors: Vectors, forms: list[str], inputs: Floats, states: States, queries: Floats | None
    ) -> None:
        self.forms = forms
        self._model = model
        self._vectors = vectors
        self._inputs = inputs
        self._states = states
        self._queries = queries
        self._head_scores: dict[tuple[int, int], Floats] = {}

    @property
    def may_be_empty(self) -> bool:
        """Whether the model has a gap head. Without one, it only compares one word with another."""
        return self._model.network.head is not None

    def everywhere(self) -> Floats:
        """The gap head's scores at each word, then at each space from before the first word to before the last."""
        head, states, count = self._model.network.head, self._states, len(self.forms)
        assert head is not None
        left, right = head.sides(states.ahead[:count], states.behind[1:])
        gaps = matrix(2 * count, left.shape[1])
        kernel.add(left, right[1:], gaps[:count])
        kernel.add(left, right[:count], gaps[count:])
        return head.scores(gaps)

    def likelihoods(self, start: int, end: int, forms: list[str]) -> list[float]:
        """The log probability of each form, if one word fills the gap."""
        queries, row = self._query(start, end)
        return self._vectors.likelihoods(forms, queries, row)

    def relative_fits(self, start: int, end: int, forms: list[str]) -> list[float]:
        """How well each form would fit in this gap, frequency aside, as a log-softmax."""
        queries, row = self._query(start, end)
        fits = self._vectors.fits(forms, queries, row)
        for k, form in enumerate(forms if self.may_be_empty else ()):
            if len(pieces := self._vectors.pieces(form)) > 1:
                fits[k] = self._phrase_fit(start, end, pieces)
        total = log_sum(fits)
        return [fit - total for fit in fits]

    def gain(self, start: int, end: int, forms: Sequence[str]) -> float | None:
        """The log odds of the sentence with these forms in the gap, against the sentence as it is."""
        if end - start == 1 and len(forms) == 1:
            new, old = self.likelihoods(start, end, [forms[0], self.forms[start]])
            return new - old
        if not self.may_be_empty:
            return None
        if len(forms) < 2:
            present = sum([self._over_nothing(start, end, form) for form in forms], 0.0)
        else:
            edited, at = self.edited(start, end, forms)
            present = edited.presence(at, at + len(forms))
        return present - self.presence(start, end)

    def presence(self, start: int, end: int) -> float:
        """The log odds of the sentence as it is, against the sentence without these words."""
        return sum([self._over_nothing(at, end, self.forms[at]) for at in range(start, end)], 0.0)

    def edited(self, start: int, end: int, forms: Sequence[str]) -> tuple["Gaps", int]:
        """The words around a gap, read again with these forms in it; and where the forms start among them."""
        first, last = max(start - WINDOW, 0), min(end + WINDOW, len(self.forms))
        new = [self._vectors.embed(list(forms))] if forms else []
        inputs = np.concatenate([self._inputs[first : start + 1], *new, self._inputs[end + 1 : last + 2]])
        kept = [*self.forms[first:start], *forms, *self.forms[end:last]]
        return self._read(kept, inputs), start - first

    def with_words(self, changes: dict[int, str]) -> "Gaps":
        """The whole sentence, read again with some words changed."""
        forms, inputs = self.forms.copy(), self._inputs.copy()
        for index, form in changes.items():
            forms[index], inputs[index + 1] = form, self._vectors.embed([form])[0]
        return self._read(forms, inputs)

    def _read(self, forms: list[str], inputs: Floats) -> "Gaps":
        return Gaps(self._model, self._vectors, forms, inputs, self._model.network.read(inputs), None)

    def _phrase_fit(self, start: int, end: int, forms: list[str]) -> float:
        """The speller takes a phrase to be as frequent as its rarest word, so that is what its fit is measured from."""
        edited, at = self.edited(start, end, forms)
        likelihood = edited.presence(at, at + len(forms)) - _filled(self._scores(start, end))
        return likelihood - min(self._vectors.fillers(forms)[1])

    def _scores(self, start: int, end: int) -> Floats:
        if (start, end) not in self._head_scores:
            head, states = self._model.network.head, self._states
            assert head is not None
            left, right = head.sides(states.ahead[start : start + 1], states.behind[end + 1 : end + 2])
            self._head_scores[start, end] = head.scores(left + right)[0]
        return self._head_scores[start, end]

    def _query(self, start: int, end: int) -> tuple[Floats, int]:
        """Some queries, and the row of this gap's."""
        if self._queries is not None and end == start + 1:
            return self._queries, start
        states = self._states
        return self._model.network.queries(states.ahead[start : start + 1], states.behind[end + 1 : end + 2]), 0

    def _over_nothing(self, start: int, end: int, form: str) -> float:
        """The log odds that this one word fills the gap, against none."""
        scores, column = self._scores(start, end), self._model.columns.get(form)
        if column is not None:
            return float(scores[column] - scores[NOTHING])
        return _filled(scores) + self.likelihoods(start, end, [form])[0]


def log_sum(logarithms: list[float]) -> float:
    """The logarithm of a sum, from those of its terms."""
    peak = max(logarithms)
    return peak + log(sum([exp(it - peak) for it in logarithms], 0.0))


def _filled(scores: Floats) -> float:
    """The log odds that a gap holds a word, against none."""
    words = scores[NOTHING + 1 :]
    peak = float(words.max())
    return peak + log(float(np.exp(words - peak).sum())) - float(scores[NOTHING])
