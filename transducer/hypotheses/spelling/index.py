"""The word list in columns, searched by spelling, by sound and by skeleton key.

Rows are sorted by length, then alphabetically. Each has two 64-bit signatures, of its letters and of its pairs of
letters. An edit changes only a few bits of either, so one pass of XOR and bit counts over the rows of nearby lengths
leaves a few dozen words, among them all those within two edits. A pack may ship the columns compiled, in
spelling/index/, where they are memory-mapped; otherwise they are built in memory.
"""

import json
import math
import zlib
from bisect import bisect_left
from collections.abc import Mapping
from pathlib import Path
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

from transducer.errors import GreffeError
from transducer.files import read_text
from transducer.hypotheses.spelling.letters import fold, letter_bits, pair_bits, skeleton_key
from transducer.hypotheses.spelling.sounds import Sounds
from transducer.hypotheses.tables import read_rows
from transducer.pack import Pack

VERSION = 1
MANIFEST = "index.json"
ZIPF_STEPS: Final = 10  # frequencies are stored in tenths
SKELETON_ZIPF = 2.5  # rarer words would only crowd the neighbourhood of a skeleton key
# A compiled list comes in parts, each from some frequency up, so that most searches can skip most of the words.
TIERS = {"common": SKELETON_ZIPF, "uncommon": 1.2, "rare": 0.0}


def read_phrases(pack: Pack) -> dict[str, float]:
    """The set phrases that are indexed like single words, with their frequencies."""
    return {" ".join(row.cells[1:]): row.number(0) for row in read_rows(pack.spelling / "phrases.txt", "zipf words...")}


def stands_alone(form: str) -> bool:
    """Whether a form is worth indexing. Elided and hyphenated clitics are not, and nobody misspells a sign."""
    return form[:1].isalpha() and form[-1].isalpha()


class Columns(NamedTuple):
    text: NDArray[np.uint8]  # the words end to end, in UTF-8
    offsets: NDArray[np.uint32]  # where each word starts in the text
    lengths: NDArray[np.uint32]  # the first row of each length
    frequencies: NDArray[np.uint8]
    letters: NDArray[np.uint64]
    pairs: NDArray[np.uint64]
    sounds: NDArray[np.uint32]  # a checksum of the phonetic key
    skeletons: NDArray[np.uint32]  # the rows of usual words, in the order of their skeleton keys


class Index:
    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        # Single items are read through plain views, which is several times quicker than through numpy.
        self._text, self._offsets, self._frequencies = columns.text.data, columns.offsets.data, columns.frequencies.data
        self._lengths: list[int] = columns.lengths.tolist()
        self.top_zipf = int(columns.frequencies.max(initial=0)) / ZIPF_STEPS

    @classmethod
    def build(cls, zipfs: Mapping[str, float], sounds: Sounds) -> "Index":
        """The index of some words, each with its frequency on the Zipf scale."""
        rows = sorted((len(folded), folded, word) for word in zipfs if (folded := fold(word)))
        sizes, folds, words = ([row[0] for row in rows], [row[1] for row in rows], [row[2] for row in rows])
        encoded = [word.encode() for word in words]
        keys = sounds.key("\n".join(words)).split("\n") if words else []
        usual = [row for row, word in enumerate(words) if zipfs[word] >= SKELETON_ZIPF]
        columns = Columns(
            text=np.frombuffer(b"".join(encoded), np.uint8),
            offsets=np.cumsum([0, *map(len, encoded)], dtype=np.uint32),
            lengths=np.searchsorted(sizes, range(max(sizes, default=0) + 2)).astype(np.uint32),
            frequencies=np.array([round(zipfs[word] * ZIPF_STEPS) for word in words], np.uint8),
            letters=np.array([letter_bits(folded) for folded in folds], np.uint64),
            pairs=np.array([pair_bits(folded) for folded in folds], np.uint64),
            sounds=np.array([zlib.crc32(key.encode()) for key in keys], np.uint32),
            skeletons=np.array(sorted(usual, key=lambda row: skeleton_key(folds[row])), np.uint32),
        )
        return cls(columns)

    @classmethod
    def load(cls, folder: Path, sounds: Sounds) -> "Index":
        advice = f"rebuild it with `python -m transducer.training.spelling`, or remove {folder.parent}"
        try:
            manifest = json.loads(read_text(folder / MANIFEST))
            if manifest["version"] != VERSION:
                raise GreffeError(f"{folder}: the index has format {manifest['version']}, not {VERSION}; {advice}")
            if manifest["sounds"] != sounds.digest:
                raise GreffeError(f"{folder}: the index was built from other sound rules; {advice}")
            return cls(Columns(*[np.asarray(np.load(folder / f"{it}.npy", mmap_mode="r")) for it in Columns._fields]))
        except (OSError, ValueError, KeyError, TypeError, EOFError) as error:
            raise GreffeError(f"{folder}: the index is damaged ({error}); {advice}") from error

    def save(self, folder: Path, sounds: Sounds) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        for name, column in self.columns._asdict().items():
            np.save(folder / f"{name}.npy", column)
        (folder / MANIFEST).write_text(json.dumps({"version": VERSION, "sounds": sounds.digest}) + "\n")

    def word(self, row: int) -> str:
        letters: bytes = self._text[self._offsets[row] : self._offsets[row + 1]].tobytes()
        return letters.decode()

    def zipf(self, row: int) -> float:
        steps: int = self._frequencies[row]
        return steps / ZIPF_STEPS

    def spelt(self, folded: str) -> list[int]:
        """The rows that differ from these letters only by accents, case, hyphens, apostrophes or spaces."""
        start, end = self._span(len(folded), len(folded))
        first = last = bisect_left(range(end), folded, start, key=self._folded)
        while last < end and self._folded(last) == folded:
            last += 1
        return list(range(first, last))

    def sounding(self, key: str) -> list[int]:
        """The rows that have this phonetic key."""
        rows: list[int] = (self.columns.sounds == zlib.crc32(key.encode())).nonzero()[0].tolist()
        return rows

    def by_skeleton(self, folded: str, reach: int) -> list[int]:
        """The rows whose skeleton keys sort next to this word's, `reach` on each side."""
        order = self.columns.skeletons.data
        at = bisect_left(order, skeleton_key(folded), key=lambda row: skeleton_key(self._folded(row)))
        return list(order[max(0, at - reach) : at + reach])

    def near(self, folded: str, edits: int, min_zipf: float = 0.0) -> list[int]:
        """Rows that include every word within so many edits, and some others; commonest first."""
        start, end = self._span(len(folded) - edits, len(folded) + edits)
        columns, letters, pairs = self.columns, np.uint64(letter_bits(folded)), np.uint64(pair_bits(folded))
        close = np.bitwise_count(columns.letters[start:end] ^ letters) <= 2 * edits
        close &= columns.frequencies[start:end] >= math.ceil(min_zipf * ZIPF_STEPS)
        rows = close.nonzero()[0] + start
        for column, bits, slack in ((columns.pairs, pairs, 2 * edits), (columns.letters, letters, edits)):
            theirs = column.take(rows)
            rows = rows[np.maximum(np.bitwise_count(theirs & ~bits), np.bitwise_count(bits & ~theirs)) <= slack]
        ordered: list[int] = rows[(~columns.frequencies.take(rows)).argsort(kind="stable")].tolist()
        return ordered

    def _folded(self, row: int) -> str:
        return fold(self.word(row))

    def _span(self, shortest: int, longest: int) -> tuple[int, int]:
        last = len(self._lengths) - 1
        return self._lengths[min(max(shortest, 0), last)], self._lengths[min(longest + 1, last)]
