"""Draws batches of sentences of like length, with errors and unknown words added afresh each time."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from transducer.ranking.features import FORM, FREQUENCY, LEMMA, LETTERS, SHAPE
from transducer.training.ranker.corpus import CODE_WORD, EDGE_WORD, Array, Corpus

BATCH_TOKENS = 1100
CONTAGION = 6  # how much likelier an error is just after another


class Noise(NamedTuple):
    errors: float  # multiplies the rates of confusions.toml
    forgotten: float  # share of words that keep their grammar and lose their identity
    unknown: float  # share of uncommon words that lose both, as a misspelt word does
    code: float  # share of names that become inline code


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
        rows, signatures = corpus.rows[written], corpus.signatures[written]
        rows[..., SHAPE] = corpus.rows[meant, SHAPE]

        absent, draw, uncommon = len(corpus.spreads), random.random(meant.shape), self._uncommon[written]
        forgotten = uncommon & (draw < noise.forgotten)
        rows[forgotten, FORM] = rows[forgotten & (draw < noise.forgotten * 0.6), LEMMA] = absent
        draw = random.random(meant.shape)
        unknown = inside & (draw < np.where(uncommon, noise.unknown, noise.unknown / 15))
        rows[unknown, FORM] = rows[unknown, LEMMA] = rows[unknown, FREQUENCY] = absent
        signatures[unknown] = 0
        garbled = unknown & (draw < noise.unknown * 0.4)
        rows[garbled, LETTERS:] = corpus.rows[random.integers(len(corpus.rows), size=garbled.sum()), LETTERS:]
        code = corpus.names[meant] & (random.random(meant.shape) < noise.code)
        rows[code], signatures[code] = corpus.rows[CODE_WORD], 0
        return Batch(sizes + 2, inside, places, meant, rows, signatures)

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
