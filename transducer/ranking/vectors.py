"""Turns words into vectors, and keeps those of the words met lately."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from transducer.hypotheses.confusions.rates import Confusions
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.ranking import features
from transducer.ranking.kernel import Floats
from transducer.ranking.model import Model


class Embedded:
    """A token as the network needs it. `contrasts @ query + biases` are the odds of its candidates."""

    __slots__ = ("biases", "candidates", "contrasts", "spellings", "vector")

    def __init__(
        self, vector: Floats, spellings: list[str], candidates: list[str], contrasts: Floats, biases: list[float]
    ) -> None:
        self.vector = vector
        """A matrix of one row."""
        self.spellings = tuple(spellings)
        """The forms that it is a way of writing. Those after the first have the rows after the candidates'."""
        self.candidates = tuple(candidates)
        self.contrasts = contrasts
        self.biases = tuple(biases)


class Vectors:
    def __init__(self, model: Model, lexicon: Lexicon, confusions: Confusions) -> None:
        self._model = model
        self._lexicon = lexicon
        self._confusions = confusions
        self._grammar = lru_cache(600)(self._grammar_vector)
        self.word = lru_cache(5_000)(self._word)
        self.edge = self._vector("", features.EDGE, False, ())
        self.unlisted_bias = math.log(confusions.unlisted)
        self._no_rows = self.edge[:0]

    def contrast(self, written: str, candidates: Sequence[str]) -> tuple[Floats, list[float]]:
        """The written form's vector, then how each candidate's differs from it; and how their priors differ."""
        rows, priors = self.fillers([written, *candidates])
        rows[1:] -= rows[0]
        return rows, [prior - priors[0] for prior in priors[1:]]

    def fits(self, forms: list[str], query: Floats) -> Floats:
        """How much likelier each form is in this gap than anywhere. Nothing is known of names and of phrases."""
        known = np.array([bool(self._lexicon.lookup(form)) for form in forms], np.float32)
        return self.fillers(forms)[0] @ query * known

    def pieces(self, text: str) -> list[str]:
        """The known words of a hypothesis, parted at its spaces and elisions; none if one is unknown."""
        words = [text] if self._lexicon.lookup(text) else text.replace("'", "' ").split()
        return words if all(map(self._lexicon.lookup, words)) else []

    def fillers(self, forms: list[str]) -> tuple[Floats, list[float]]:
        """The vectors and the priors of forms that might fill a gap."""
        if found := self._model.fillers(forms):
            return found
        described = [features.describe(form, self._lexicon) for form in forms]
        named = self._model.vectors([self._model.rows(names) for names, _, _ in described])
        grammars = np.concatenate([self._grammar(signature) for _, signature, _ in described])
        return named + grammars, [prior for _, _, prior in described]

    def _word(self, form: str, kind: str, opening: bool, entries: tuple[Entry, ...]) -> Embedded:
        spellings = features.spellings(entries) if kind == "word" else []
        if not spellings:
            return Embedded(self._vector(form, kind, opening, entries), [], [], self._no_rows, [])
        rates = self._confusions.rates(spellings[0])
        candidates = [candidate for candidate in rates if candidate not in spellings]
        rows, biases = self.contrast(spellings[0], candidates + spellings[1:] if candidates else [])
        named = form[0].isupper() and (not opening or any(entry.form[0].isupper() for entry in entries))
        for k, candidate in enumerate(candidates):
            biases[k] += math.log(rates[candidate] * (self._confusions.capitalised if named else 1.0))
        if form != spellings[0] or entries != self._lexicon.lookup(form):  # else it has the features of its filler
            rows[0] = self._vector(form, kind, opening, entries)[0]
        return Embedded(rows[:1], spellings, candidates, rows[1:], biases)

    def _vector(self, form: str, kind: str, opening: bool, entries: tuple[Entry, ...]) -> Floats:
        """As a matrix of one row."""
        names = features.names(form, kind, opening, entries, self._lexicon.zipf(entries[0].form) if entries else 0.0)
        return self._model.vector(self._model.rows(names)) + self._grammar(features.signature(entries))

    def _grammar_vector(self, readings: features.Signature) -> Floats:
        weights = features.grammar(readings)
        return self._model.vector(self._model.rows(list(weights)), list(weights.values()))[None]
