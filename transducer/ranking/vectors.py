"""Turns words into vectors, and keeps those of the words met lately."""

import math
from functools import lru_cache
from typing import Final

from transducer.hypotheses.confusions.rates import Confusions
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.ranking import features
from transducer.ranking.kernel import Floats
from transducer.ranking.model import Model
from transducer.ranking.readout import Filler

_WHOLE: Final = (1.0,) * 8
"""The weights of a word's named features."""


class Embedded:
    """A token as the network needs it."""

    __slots__ = ("biases", "candidates", "fillers", "listed", "spellings")

    def __init__(self, form: str, vector: Filler, spellings: list[str]) -> None:
        self.spellings = tuple(spellings)
        """The forms that it is a way of writing."""
        self.listed = form if not spellings or form in spellings else spellings[0]
        """In lower case and as the lexicon spells it, so that a missing ligature does not make it seem out of place."""
        self.candidates: tuple[str, ...] = ()
        self.fillers: tuple[Filler, ...] = (vector,)
        """Its own vector. If it has candidates, its first spelling follows, then they, then its other spellings."""
        self.biases: tuple[float, ...] = ()
        """For each filler after the first spelling, its log odds against that, whatever the context."""


class Vectors:
    def __init__(self, model: Model, lexicon: Lexicon, confusions: Confusions) -> None:
        self._model = model
        self._lexicon = lexicon
        self._confusions = confusions
        self._grammar = lru_cache(600)(self._grammar_terms)
        self._rare = lru_cache(500)(self._rare_filler)
        self.word = lru_cache(9_000)(self._word)
        self.edge = self._vector("", features.EDGE, False, ())
        self.unlisted_bias = math.log(confusions.unlisted)

    def embed(self, forms: list[str]) -> Floats:
        """The vectors of forms that might fill a gap."""
        return self._model.embed(self.fillers(forms)[0])

    def likelihoods(self, forms: list[str], queries: Floats, row: int) -> list[float]:
        """The log probability of each form in the gap of one query."""
        fillers, priors = self.fillers(forms)
        return [fit + priors[k] for k, fit in enumerate(self._model.fits(fillers, queries, row))]

    def fits(self, forms: list[str], queries: Floats, row: int) -> list[float]:
        """How much likelier each form is in that gap than anywhere. Nothing is known of names and of phrases."""
        known = [form for form in forms if self._lexicon.lookup(form)]
        fits = self._model.fits(self.fillers(known)[0], queries, row)
        return [fits[known.index(form)] if form in known else 0.0 for form in forms]

    def pieces(self, text: str) -> list[str]:
        """The known words of a hypothesis, parted at its spaces and elisions; none if one is unknown."""
        if self._lexicon.lookup(text):
            return [text]
        words = text.replace("'", "' ").split()
        return words if all(self._lexicon.lookup(word) for word in words) else []

    def fillers(self, forms: list[str]) -> tuple[tuple[Filler, ...], list[float]]:
        """The fillers of some forms, and their priors."""
        fillers: list[Filler] = []
        priors: list[float] = []
        for form in forms:
            number = self._model.number(form)
            filler, prior = self._rare(form) if number is None else (number, self._model.prior(number))
            fillers.append(filler)
            priors.append(prior)
        return tuple(fillers), priors

    def _word(self, form: str, kind: str, opening: bool, entries: tuple[Entry, ...]) -> Embedded:
        spellings = features.spellings(entries) if kind == "word" else []
        if not spellings:
            return Embedded(form.lower(), self._vector(form, kind, opening, entries), [])
        rates = self._confusions.rates(spellings[0])
        candidates = [candidate for candidate in rates if candidate not in spellings]
        fillers, priors = self.fillers([spellings[0], *candidates, *spellings[1:]] if candidates else spellings[:1])
        is_its_filler = form == spellings[0] and entries == self._lexicon.lookup(form)
        vector = fillers[0] if is_its_filler else self._vector(form, kind, opening, entries)
        word = Embedded(form.lower(), vector, spellings)
        if candidates:
            named = form[0].isupper() and (not opening or any(entry.form[0].isupper() for entry in entries))
            biases = [prior - priors[0] for prior in priors[1:]]
            for k, candidate in enumerate(candidates):
                biases[k] += math.log(rates[candidate] * (self._confusions.capitalised if named else 1.0))
            word.candidates, word.biases = tuple(candidates), tuple(biases)
            word.fillers += fillers
        return word

    def _rare_filler(self, form: str) -> tuple[bytes, float]:
        names, signature, prior = features.describe(form, self._lexicon)
        return self._sum(names, signature), prior

    def _vector(self, form: str, kind: str, opening: bool, entries: tuple[Entry, ...]) -> bytes:
        names = features.names(form, kind, opening, entries, self._lexicon.zipf(entries[0].form) if entries else 0.0)
        return self._sum(names, features.signature(entries))

    def _sum(self, names: list[str], signature: features.Signature) -> bytes:
        rows, weights = self._grammar(signature)
        return self._model.sum_rows(self._model.rows(names) + rows, _WHOLE + weights)

    def _grammar_terms(self, readings: features.Signature) -> tuple[tuple[int, ...], tuple[float, ...]]:
        weights = features.grammar(readings)
        return self._model.rows(list(weights)), tuple(weights.values())
