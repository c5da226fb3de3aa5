"""Draws batches of sentences of like length, with errors and unknown words added afresh each time."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from transducer.ranking.features import FORM, FREQUENCY, LEMMA, LETTERS, SHAPE
from transducer.training.ranker.corpus import CODE_WORD, EDGE_WORD, Array, Corpus

BATCH_TOKENS = 1100
CONTAGION = 6  # how much likelier an error is just after another
EAR_RATE = 0.3  # how often, on average, a writer by ear takes another spelling for a word that has one


class Noise(NamedTuple):
    errors: float  # multiplies the rates of confusions.toml
    forgotten: float  # share of words that keep their grammar and lose their identity
    unknown: float  # share of uncommon words that lose both, as a misspelt word does
    code: float  # share of names that become inline code
    by_ear: float = 0.0  # share of sentences that are spelt by ear
    unaccented: float = 0.0  # share of sentences that lose most of their accents


class Batch(NamedTuple):
    """Arrays by position, then sentence. An edge stands before and after each sentence, and pads it."""

    lengths: Array
    inside: Array  # whether a position holds a word
    places: Array  # its index among the corpus's tokens
    meant: Array  # its word before any noise
    rows: Array  # its features after noise
    signatures: Array


class Batches:
    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self._cumulative = np.concatenate([[0], np.cumsum(corpus.rival_rates)])
        self._first = self._cumulative[corpus.rival_starts[:-1]]
        self._error_rates = np.append(self._cumulative[corpus.rival_starts[1:]] - self._first, 0)
        self._uncommon = corpus.counts < corpus.counts.sum() / 3000
        self._uncommon[[EDGE_WORD, CODE_WORD]] = False
        # A writer by ear prefers the spellings that are common, and the slips that are.
        ear_weights = corpus.rivals_alike * np.sqrt(corpus.rival_rates) * (corpus.counts[corpus.rivals] + 1) ** 0.25
        self._ear_cumulative = np.concatenate([[0], np.cumsum(ear_weights)])
        self._ear_totals = np.append(np.diff(self._ear_cumulative[corpus.rival_starts]), 0)
        self._sizes = np.diff(corpus.starts)

    def group(self, sentences: Array) -> list[Array]:
        ordered = sentences[np.argsort(self._sizes[sentences], kind="stable")]
        batch_of = np.cumsum(self._sizes[ordered] + 2) // BATCH_TOKENS
        return np.split(ordered, np.flatnonzero(np.diff(batch_of)) + 1)

    def stream(self, sentences: Array, seed: int) -> Iterator[Array]:
        """Groups of these sentences without end, each sentence as often as its number of passes says."""
        for epoch in count():
            random = np.random.default_rng([seed, epoch])
            copies = (self._corpus.passes[sentences] + random.random(len(sentences))).astype(int)
            groups = self.group(random.permutation(sentences.repeat(copies)))
            yield from (groups[k] for k in random.permutation(len(groups)) if len(groups[k]))

    def make(self, sentences: Array, noise: Noise, random: np.random.Generator) -> Batch:
        corpus, sizes = self._corpus, self._sizes[sentences]
        time = np.arange(sizes.max() + 2)[:, None]
        inside = (time > 0) & (time <= sizes)
        places = np.where(inside, corpus.starts[sentences] + time - 1, 0)
        meant = np.where(inside, corpus.tokens[places], EDGE_WORD)
        written = self._miswrite(meant, noise.errors, random)
        by_ear = self._spell_by_ear(meant, written, noise.by_ear, random)
        bare = (random.random(meant.shape[1]) < noise.unaccented) & (random.random(meant.shape) < 0.8)
        written[bare] = corpus.unaccented[written[bare]]
        rows, signatures = corpus.rows[written], corpus.signatures[written]
        rows[..., SHAPE] = corpus.rows[meant, SHAPE]

        absent, draw, uncommon = len(corpus.spreads), random.random(meant.shape), self._uncommon[written]
        forgotten = uncommon & (draw < noise.forgotten)
        rows[forgotten, FORM] = rows[forgotten & (draw < noise.forgotten * 0.6), LEMMA] = absent
        draw = random.random(meant.shape)
        unknown = inside & (draw < np.where(uncommon, noise.unknown, noise.unknown / 15))
        unknown |= by_ear & uncommon & (random.random(meant.shape) < 0.25)
        rows[unknown, FORM] = rows[unknown, LEMMA] = rows[unknown, FREQUENCY] = absent
        signatures[unknown] = 0
        garbled = unknown & (draw < noise.unknown * 0.4)
        rows[garbled, LETTERS:] = corpus.rows[random.integers(len(corpus.rows), size=garbled.sum()), LETTERS:]
        code = corpus.names[meant] & (random.random(meant.shape) < noise.code)
        rows[code], signatures[code] = corpus.rows[CODE_WORD], 0
        return Batch(sizes + 2, inside, places, meant, rows, signatures)

    def _spell_by_ear(self, meant: Array, written: Array, share: float, random: np.random.Generator) -> Array:
        """Changes many words of some sentences in `written` for others that sound the same, and tells which."""
        fillers = self._corpus.fillers[meant]
        totals = self._ear_totals[fillers]
        rates = (random.random(meant.shape[1]) < share) * random.random(meant.shape[1]) * 2 * EAR_RATE
        wrong: Array = (random.random(meant.shape) < rates * np.where(self._uncommon[meant], 1, 0.45)) & (totals > 1e-6)
        first = self._ear_cumulative[self._corpus.rival_starts[fillers[wrong]]]
        marks = first + random.random(wrong.sum()) * totals[wrong]
        written[wrong] = self._corpus.rivals[np.searchsorted(self._ear_cumulative, marks, side="right") - 1]
        return wrong

    def _miswrite(self, meant: Array, strength: float, random: np.random.Generator) -> Array:
        fillers = self._corpus.fillers[meant]
        rates = self._error_rates[fillers]
        chances = rates * strength * random.exponential(size=meant.shape[1])  # some writers are more careful
        draw = random.random(meant.shape)
        wrong = draw < chances
        wrong[1:] |= wrong[:-1] & (draw < CONTAGION * rates)[1:]
        marks = self._first[fillers[wrong]] + random.random(wrong.sum()) * rates[wrong]
        written = meant.copy()
        written[wrong] = self._corpus.rivals[np.searchsorted(self._cumulative, marks, side="right") - 1]
        return written
