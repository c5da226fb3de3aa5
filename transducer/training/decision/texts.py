"""The texts that the decision is fitted on, each with its errors and with how far its silence can be trusted."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

from transducer.checking.issue import Edit
from transducer.errors import GreffeError
from transducer.files import read_toml
from transducer.language.compiling.check_rules import Check
from transducer.pack import Pack
from transducer.training.commands import open_corpus
from transducer.training.corrections import Corrected, read_corrections
from transducer.training.decision.noise import Noise

FILE = "decision-training.toml"
MAX_LINE = 400
"""In characters. Longer lines are left out, so that a few paragraphs do not take most of the time."""


class Genre(NamedTuple):
    name: str
    weight: float
    marked: float
    """The share of real errors that are marked. The others look like false alarms."""


class Sample(NamedTuple):
    corrected: Corrected
    genre: Genre


def samples(pack: Pack, data: Path, checks: Iterable[Check], share: float, seed: int) -> list[Sample]:
    """`share` takes only part of the corrections and of the text."""
    path, random = pack.spelling / FILE, Random(seed)
    settings = read_toml(path)
    try:
        genres = {name: Genre(name, float(it["weight"]), float(it["marked"])) for name, it in settings.items()}
        corrections = [it for file in sorted(data.glob("corrections/*.jsonl")) for it in read_corrections(file)]
        if not corrections:
            raise GreffeError(f"{data / 'corrections'} holds no .jsonl file of corrections")
        found = [Sample(it, genres["corrections"]) for it in corrections if random.random() < share]
        for line in _lines(data / "text", settings["edited"]["words"], share, random):
            found.append(Sample(Corrected(line, ()), genres["edited"]))
        noise = Noise(pack, corrections, seed)
        for line in _lines(data / "text", settings["noised"]["words"], share, random):
            found.append(Sample(noise.spoil(line, random.choice(settings["noised"]["carelessness"])), genres["noised"]))
        for line in _lines(data / "text", settings["slipped"]["words"], share, random):
            found.append(Sample(noise.slip_one_word(line), genres["slipped"]))
        for example in (it for check in checks for it in check.examples if not it.known_to_fail):
            edits = tuple(Edit(*fault) for fault in example.faults)
            found.append(Sample(Corrected(example.text, edits), genres["examples"]))
    except (KeyError, TypeError, ValueError) as error:
        raise GreffeError(f"{path}: a key is missing or of the wrong kind: {error}") from error
    return found


def _lines(folder: Path, words: dict[str, int], share: float, random: Random) -> Iterator[str]:
    """From the files of each pattern, lines at random, of so many words in all."""
    for pattern, wanted in words.items():
        lines = []
        for file in sorted(folder.glob(pattern)):
            with open_corpus(file) as text:
                lines += [line.strip() for line in text if 0 < len(line.strip()) <= MAX_LINE]
        random.shuffle(lines)
        left = wanted * share
        while left > 0 and lines:
            left -= len(lines[-1].split())
            yield lines.pop()
