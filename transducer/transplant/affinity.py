"""How strongly each source word draws each word of its translation, wherever they stand.

A cell is one such pair of words, and the whole corpus is one flat array of cells. At first a cell has only the
correlation (φ) of its two words over the sentences, and the likeness of their spellings. Once there is an alignment, it
also has how often the two were paired, and how often the target word took the source word's category.

Every count leaves out the cell's own sentence. Otherwise a word seen once would correlate perfectly with all about it.
"""

from collections.abc import Hashable, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from transducer.transplant.corpus import Rows
from transducer.transplant.spelling import likeness, romanised, shape, stem

Floats = NDArray[np.float64]
Integers = NDArray[np.intp]

LIKENESS_WEIGHT = 9.0
CORRELATION_WEIGHT = 4.0
STRANGERS = 0.3
"""The affinity of two words with nothing in common; that of chance is 1."""
PRIOR_COUNT = 3.0
"""How many pairings it takes to weigh as much as spelling and correlation."""


def numbered(keys: Iterable[Hashable]) -> Integers:
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], np.intp)


def _joined(first: Integers, second: Integers) -> Integers:
    return np.unique(first * (second.max() + 1) + second, return_inverse=True)[1]


class _Groups:
    """Cells grouped by some key."""

    def __init__(self, keys: Integers, sentences: Integers) -> None:
        self.keys = keys
        self._local = _joined(sentences, keys)

    def elsewhere(self, weights: Floats) -> Floats:
        """For each cell, the weight of its group in the other sentences."""
        total, own = np.bincount(self.keys, weights)[self.keys], np.bincount(self._local, weights)[self._local]
        others: Floats = np.maximum(total - own, 0.0)
        return others

    def other_sentences(self) -> Floats:
        return self.elsewhere(1 / np.bincount(self._local)[self._local])


class Affinities:
    def __init__(self, sources: Sequence[Rows], targets: Sequence[Sequence[str]]) -> None:
        """No sentence may be empty."""
        self._shapes = [(len(rows), len(forms)) for rows, forms in zip(sources, targets, strict=True)]
        rows, forms = [row for it in sources for row in it], [form for it in targets for form in it]
        starts = np.cumsum([(0, 0), *self._shapes], axis=0)
        source, target = np.hstack(
            [
                np.indices(size).reshape(2, -1) + start[:, None]
                for size, start in zip(self._shapes, starts, strict=False)
            ]
        )
        sentences = np.repeat(np.arange(len(sources)), [height * width for height, width in self._shapes])
        lemmas, stems = numbered(row.lemma.lower() for row in rows), numbered(map(stem, forms))
        categories = numbered(row.upos for row in rows)
        shapes = numbered(shape(form, at == 0) for it in targets for at, form in enumerate(it))

        self._lemma_share = (np.bincount(lemmas)[lemmas] / len(rows))[source]
        self._stem_share = (np.bincount(stems)[stems] / len(forms))[target]
        self._category_share = (np.bincount(categories)[categories] / len(rows))[source]
        self._lemma, self._stem, self._shape = (
            _Groups(keys, sentences) for keys in (lemmas[source], stems[target], shapes[target])
        )
        self._pair = _Groups(_joined(self._lemma.keys, self._stem.keys), sentences)
        self._stem_category = _Groups(_joined(self._stem.keys, categories[source]), sentences)
        self._shape_category = _Groups(_joined(self._shape.keys, categories[source]), sentences)
        alike = _likenesses([row.form for row in rows], forms, source, target)
        self._prior = STRANGERS * np.exp(LIKENESS_WEIGHT * alike + CORRELATION_WEIGHT * self._correlations())

    def first(self) -> list[Floats]:
        """For each sentence, by source and target word, how much likelier than chance it is that they are a pair."""
        return self._by_sentence(self._prior)

    def given(self, alignment: Sequence[Floats]) -> list[Floats]:
        """The affinities, counted again from each pair's probability in an alignment."""
        paired = np.concatenate([it.ravel() for it in alignment])
        lemma, word, pair = (it.elsewhere(paired) for it in (self._lemma, self._stem, self._pair))
        category = _smoothed(
            self._shape_category.elsewhere(paired), self._shape.elsewhere(paired), self._category_share
        )
        category = _smoothed(self._stem_category.elsewhere(paired), word, category)
        prior = self._prior * category / self._category_share
        forward = _smoothed(pair / self._stem_share, lemma, prior)
        backward = _smoothed(pair / self._lemma_share, word, prior)
        return self._by_sentence(np.sqrt(forward * backward))

    def _correlations(self) -> Floats:
        total = len(self._shapes) - 1
        first, second, both = (it.other_sentences() for it in (self._lemma, self._stem, self._pair))
        spread = np.sqrt(np.maximum(first * second * (total - first) * (total - second), 1.0))
        correlations: Floats = np.maximum(total * both - first * second, 0.0) / spread
        return correlations

    def _by_sentence(self, cells: Floats) -> list[Floats]:
        ends = np.cumsum([height * width for height, width in self._shapes])
        return [it.reshape(size) for it, size in zip(np.split(cells, ends[:-1]), self._shapes, strict=True)]


def _smoothed(count: Floats, total: Floats, prior: Floats) -> Floats:
    return (count + PRIOR_COUNT * prior) / (total + PRIOR_COUNT)


def _likenesses(firsts: list[str], seconds: list[str], source: Integers, target: Integers) -> Floats:
    firsts, seconds = list(map(romanised, firsts)), list(map(romanised, seconds))
    pairs = _joined(numbered(firsts)[source], numbered(seconds)[target])
    cells = np.unique(pairs, return_index=True)[1]
    distinct = zip(source[cells].tolist(), target[cells].tolist(), strict=True)
    return np.array([likeness(firsts[i], seconds[j]) for i, j in distinct])[pairs]
