"""Text and treebanks as arrays of numbers, encoded once so that training does nothing word by word.

Each distinct token is a *word*, a row in the arrays of features and of confusions. Word 0 is the edge of a sentence,
and word 1 is inline code.
"""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

EDGE_WORD, CODE_WORD = 0, 1


@dataclass
class Corpus:
    features: Array  # the bytes of the trie of feature names
    spreads: Array  # feature -> spread of its first values
    grammar_rows: Array  # signature -> features, padded; signature 0 has none
    grammar_weights: Array

    rows: Array  # word -> its eight named features
    signatures: Array
    priors: Array
    counts: Array
    fillers: Array  # word -> the lower-case word that it spells, or -1
    names: Array  # word -> whether inline code might stand for it
    rival_starts: Array  # word -> where its rivals begin
    rivals: Array  # the words that it is confused with
    rival_rates: Array  # the chance that the rival is written for it
    rival_weights: Array  # how much the pair matters, the same both ways
    rivals_alike: Array  # whether the rival sounds like the word
    unaccented: Array  # word -> the word that it becomes without its accents
    common_words: Array  # the words that the gap head tells apart
    common_forms: Array

    tokens: Array  # the words of all sentences, those of treebanks first
    starts: Array  # sentence -> its first token
    passes: Array  # sentence -> how often an epoch reads it; 0 for those set aside
    treebank_size: Array  # the number of sentences from treebanks
    governors: Array  # treebank token -> position from 1, or 0 for the root
    token_labels: Array
    token_supertags: Array
    labels: Array
    supertags: Array

    def save(self, path: Path) -> None:
        unfinished = path.with_suffix(".part.npz")
        np.savez(unfinished, **{field.name: getattr(self, field.name) for field in fields(self)})
        unfinished.replace(path)

    @classmethod
    def load(cls, path: Path) -> "Corpus":
        with np.load(path) as arrays:
            return cls(**arrays)
