"""Turns words into vectors, and keeps those of the words met lately."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from transducer.hypotheses.confusions import Confusions
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.ranking import features
from transducer.ranking.fillers import Floats, describe
from transducer.ranking.model import Model


class Word(NamedTuple):
    """A token as the network needs it. `contrasts @ query + biases` are the odds of its candidates."""

    vector: Floats
    spellings: tuple[str, ...]  # the forms that it is a way of writing; those after the first end the candidates
    candidates: tuple[str, ...]
    contrasts: Floats
    biases: Floats


class Words:
    def __init__(self, model: Model, lexicon: Lexicon, confusions: Confusions) -> None:
        self._model = model
        self._lexicon = lexicon
        self._confusions = confusions
        self._grammar = lru_cache(4_000)(self._grammar_vector)
        self.word = lru_cache(4_000)(self._word)
        self.edge = self._vector("", features.EDGE, False, ())

    def contrast(self, written: str, candidates: Sequence[str]) -> tuple[Floats, Floats]:
        """How each candidate's vector and prior differ from those of the written form."""
        vectors, priors = self._fillers([written, *candidates])
        return vectors[1:] - vectors[0], priors[1:] - priors[0]

    def fits(self, forms: Sequence[str], query: Floats) -> Floats:
        """How much likelier each form is in this gap than anywhere. Nothing is known of names and of several words."""
        known = np.array([bool(self._lexicon.lookup(form)) for form in forms], np.float32)
        return self._fillers(forms)[0] @ query * known

    def _fillers(self, forms: Sequence[str]) -> tuple[Floats, Floats]:
        """The vectors and the priors of forms that might fill a gap."""
        if found := self._model.fillers.find(forms):
            return self._model.vectors(found[0], found[1]), found[2]
        names, signatures, priors = zip(*(describe(form, self._lexicon) for form in forms), strict=True)
        grammars = np.array([self._grammar(signature) for signature in signatures])
        return self._model.vectors([self._model.rows(row) for row in names]) + grammars, np.array(priors, np.float32)

    def _word(self, form: str, kind: str, opening: bool, entries: tuple[Entry, ...]) -> Word:
        vector = self._vector(form, kind, opening, entries)
        spellings = tuple(features.spellings(entries)) if kind == "word" else ()
        rates = (
            {c: rate for c, rate in self._confusions.rates(spellings[0]).items() if c not in spellings}
            if spellings
            else {}
        )
        if not rates:
            return Word(vector, spellings, (), np.empty((0, len(vector)), np.float32), np.empty(0, np.float32))
        named = form[0].isupper() and (not opening or any(entry.form[0].isupper() for entry in entries))
        factor = self._confusions.capitalised if named else 1.0
        contrasts, biases = self.contrast(spellings[0], [*rates, *spellings[1:]])
        biases[: len(rates)] += [math.log(rate * factor) for rate in rates.values()]
        return Word(vector, spellings, tuple(rates), contrasts, biases)

    def _vector(self, form: str, kind: str, opening: bool, entries: tuple[Entry, ...]) -> Floats:
        names = features.names(form, kind, opening, entries, self._lexicon.zipf(entries[0].form) if entries else 0)
        return self._model.vectors(self._model.rows(names)) + self._grammar(features.signature(entries))

    def _grammar_vector(self, readings: features.Signature) -> Floats:
        weights = features.grammar(readings)
        return self._model.vectors(self._model.rows(weights), np.array(list(weights.values()), np.float32))
