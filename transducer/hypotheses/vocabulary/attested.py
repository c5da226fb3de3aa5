"""Words that the lexicon lacks but that people do write: names, jargon, foreign words, and common misspellings."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from marisa_trie import RecordTrie

from transducer.errors import GreffeError

FILE = "attested-1.marisa"  # the number is the version of the format
RECORD = "BB"
ZIPF_STEPS = 4


class Attestation(NamedTuple):
    """Frequencies on the Zipf scale; 0 for never seen."""

    native: float = 0.0  # in texts of the pack's language
    foreign: float = 0.0  # in the languages that its writers quote


class Attested:
    def __init__(self, folder: Path) -> None:
        self._trie = RecordTrie(RECORD)
        if folder.is_dir():
            try:
                self._trie.mmap(str(folder / FILE))
            except (RuntimeError, OSError) as error:
                raise GreffeError(f"{folder / FILE} is missing or damaged; rebuild the spelling index") from error

    def frequencies(self, word: str) -> Attestation:
        records = self._trie.get(word.lower()) if word.isprintable() else None  # the trie refuses a lone surrogate
        return Attestation(*(steps / ZIPF_STEPS for steps in records[0])) if records else Attestation()

    @staticmethod
    def save(folder: Path, attestations: Mapping[str, Attestation]) -> None:
        records = ((word, [round(zipf * ZIPF_STEPS) for zipf in it]) for word, it in attestations.items())
        RecordTrie(RECORD, records).save(str(folder / FILE))
