"""What the reader says of any gap in a sentence: which word fills it, or whether it is empty.

The gap from `start` to `end` is what remains when those words are taken out, so `start == end` is a space. The reader's
two directions never see each other, so one pass serves every gap. Only an edit that brings in several words makes it
read again. No slip's rate is counted here: all answers are log odds between sentences.
"""

from collections.abc import Sequence
from math import log
from typing import Final

import numpy as np

from transducer.ranking.features import NOTHING
from transducer.ranking.kernel import Floats
from transducer.ranking.model import Model
from transducer.ranking.network import States
from transducer.ranking.vectors import Vectors

WINDOW: Final = 8
"""How many words on each side of an edit are read again. Those beyond it hardly change the odds."""


class Gaps:
    """`inputs` has the vector of each word, with that of the edge before and after. `forms` are in lower case."""

    def __init__(self, model: Model, vectors: Vectors, forms: list[str], inputs: Floats, states: States) -> None:
        self.forms = forms
        self._model = model
        self._vectors = vectors
        self.inputs = inputs
        self._states = states

    @property
    def may_be_empty(self) -> bool:
        """Whether the model has a gap head. Without one, it only compares one word with another."""
        return self._model.network.head is not None

    def everywhere(self) -> tuple[Floats, Floats]:
        """The gap head's scores at each word, and at each space from before the first word to after the last."""
        head, states = self._model.network.head, self._states
        assert head is not None
        left, right = head.sides(states.ahead[:-1], states.behind[1:])
        scores = head.scores(np.concatenate([left[:-1] + right[1:], left + right]))
        return scores[: len(self.forms)], scores[len(self.forms) :]

    def likelihoods(self, start: int, end: int, forms: list[str]) -> list[float]:
        """The log probability of each form, if one word fills the gap."""
        rows, priors = self._vectors.fillers(forms)
        fits: list[float] = (rows @ self._query(start, end)).tolist()
        return [fit + prior for fit, prior in zip(fits, priors, strict=True)]

    def relative_fits(self, start: int, end: int, forms: list[str]) -> list[float]:
        """How well each form would fit in this gap, frequency aside, as a log-softmax."""
        fits = self._vectors.fits(forms, self._query(start, end))
        for k, form in enumerate(forms if self.may_be_empty else ()):
            if len(pieces := self._vectors.pieces(form)) > 1:
                fits[k] = self._phrase_fit(start, end, pieces)
        found: list[float] = (fits - np.logaddexp.reduce(fits)).tolist()
        return found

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
        new = [self._vectors.fillers(list(forms))[0]] if forms else []
        inputs = np.concatenate([self.inputs[first : start + 1], *new, self.inputs[end + 1 : last + 2]])
        kept = [*self.forms[first:start], *forms, *self.forms[end:last]]
        return Gaps(self._model, self._vectors, kept, inputs, self._model.network.read(inputs)), start - first

    def with_words(self, changes: dict[int, str]) -> "Gaps":
        """The whole sentence, read again with some words changed."""
        forms, inputs = self.forms.copy(), self.inputs.copy()
        for index, form in changes.items():
            forms[index], inputs[index + 1] = form, self._vectors.fillers([form])[0][0]
        return Gaps(self._model, self._vectors, forms, inputs, self._model.network.read(inputs))

    def _phrase_fit(self, start: int, end: int, forms: list[str]) -> float:
        """The speller takes a phrase to be as frequent as its rarest word, so that is what its fit is measured from."""
        edited, at = self.edited(start, end, forms)
        likelihood = edited.presence(at, at + len(forms)) - _filled(self._scores(start, end))
        return likelihood - min(self._vectors.fillers(forms)[1])

    def _scores(self, start: int, end: int) -> Floats:
        head, states = self._model.network.head, self._states
        assert head is not None
        left, right = head.sides(states.ahead[start : start + 1], states.behind[end + 1 : end + 2])
        scores: Floats = head.scores(left + right)[0]
        return scores

    def _query(self, start: int, end: int) -> Floats:
        states = self._states
        query: Floats = self._model.network.queries(states.ahead[start : start + 1], states.behind[end + 1 : end + 2])[
            0
        ]
        query *= len(query) ** -0.5
        return query

    def _over_nothing(self, start: int, end: int, form: str) -> float:
        """The log odds that this one word fills the gap, against none."""
        scores, column = self._scores(start, end), self._model.columns.get(form)
        if column is not None:
            return float(scores[column] - scores[NOTHING])
        return _filled(scores) + self.likelihoods(start, end, [form])[0]


def _filled(scores: Floats) -> float:
    """The log odds that a gap holds a word, against none."""
    words = scores[NOTHING + 1 :]
    peak = float(words.max())
    return peak + log(float(np.exp(words - peak).sum())) - float(scores[NOTHING])
