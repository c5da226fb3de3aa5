"""The realiser's statistical models, in one file of plain arrays."""

import io
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile
from zlib import error as BadCompression

import numpy as np

from transducer.errors import GreffeError
from transducer.files import read_bytes, write_atomically
from transducer.realization.maxent import MaxEnt
from transducer.realization.ngrams import NGrams

FILE_NAME = "realization.npz"
VERSION = 1
"""This number changes with the layout of the file, and with the features of supertags.py."""


class Models(NamedTuple):
    hypertagger: MaxEnt
    precedence: MaxEnt
    words: NGrams
    tags: NGrams

    @classmethod
    def load(cls, path: Path) -> "Models":
        advice = "train it again with `python -m transducer.training.realization`"
        try:
            with np.load(io.BytesIO(read_bytes(path)), allow_pickle=False) as it:
                if (version := int(it["version"])) != VERSION:
                    raise GreffeError(f"{path} has format {version}, and this Greffe reads {VERSION}; {advice}")
                words, tags = (
                    NGrams(np.cumsum(it[f"{name}_gaps"].T.copy().view("<u4"), dtype=np.uint32), it[f"{name}_costs"])
                    for name in ("word", "tag")
                )
                return cls(MaxEnt(it["hypertagger"]), MaxEnt(it["precedence"]), words, tags)
        except (BadZipFile, BadCompression, EOFError, KeyError, TypeError, ValueError) as error:
            raise GreffeError(f"{path} is damaged; {advice}") from error

    def save(self, path: Path) -> None:
        data = io.BytesIO()
        # The gaps between sorted keys, a byte plane at a time, compress far better than the keys.
        word_gaps, tag_gaps = (
            np.diff(it.keys, prepend=0).astype("<u4").view(np.uint8).reshape(-1, 4).T.copy()
            for it in (self.words, self.tags)
        )
        np.savez_compressed(
            data,
            version=VERSION,
            hypertagger=self.hypertagger.weights,
            precedence=self.precedence.weights,
            word_gaps=word_gaps,
            word_costs=self.words.costs,
            tag_gaps=tag_gaps,
            tag_costs=self.tags.costs,
        )
        write_atomically(path, data.getvalue())
