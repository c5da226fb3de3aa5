"""Finds the real words that are written for a form by mistake, as spelling/confusions.toml describes them.

Sister inflections come from matching the form's paradigm against patterns of tags. Words that sound the same or
differ by accents alone come from two files of sets that training derives from a pronouncing dictionary.
"""

import re
import unicodedata
import zlib
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from transducer.files import read_text
from transducer.morphology.lexicon import Lexicon

SOUNDS = "confusions-sounds.txt"
ACCENTS = "confusions-accents.txt"

Pattern = tuple[frozenset[str], ...]
Reading = tuple[str, frozenset[str]]


class Misinflection(NamedTuple):
    """One inflection written for another."""

    meant: Pattern
    written: Pattern
    same: tuple[frozenset[str], ...]
    rate: float
    heard: float


def _pattern(text: str) -> Pattern:
    return tuple(frozenset(part.split("|")) for part in text.split())


def as_rate(value: float) -> float:
    if not 0 < value <= 1:
        raise ValueError(f"the rate {value:g} is not above 0 and at most 1")
    return value


class DerivedRates:
    def __init__(self, settings: dict[str, Any], folder: Path, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._settings = [settings.get(name) for name in ("silent", "features", "derived", "inflections")]
        self._texts = {name: read_text(folder / name) if (folder / name).exists() else "" for name in (SOUNDS, ACCENTS)}
        self._silent = [(re.compile(pattern), sound) for pattern, sound in settings.get("silent", ())]
        self._features = {name: frozenset(values) for name, values in settings.get("features", {}).items()}
        self._derived = {
            name: as_rate(settings["derived"][name])
            for name in ("homophone", "ending", "accent_lost", "accent_added", "pull")
            if "derived" in settings
        }
        self._slips = []
        for row in settings.get("inflections", ()):
            meant, written, heard = _pattern(row["meant"]), _pattern(row["written"]), float(row.get("heard", 1))
            same = tuple(self._features[name] for name in row.get("same", ()))
            self._slips.append(Misinflection(meant, written, same, as_rate(row["rate"]), heard))
            self._slips.append(Misinflection(written, meant, same, as_rate(row["back"]), heard))
        self._sound = lru_cache(1_000)(self._find_sound)
        self._slip_rates = lru_cache(1_000)(self._find_slip_rates)
        self._slips_to = lru_cache(1_000)(self._find_slips_to)
        self._lines: dict[str, dict[str, str]] = {}

    def rates(self, form: str) -> dict[str, float]:
        """Each word that `form` may be written for, with the chance of that."""
        rates: dict[str, float] = {}
        for word, rate in (*self._sisters(form), *self._homophones(form)):
            if rate > rates.get(word, 0.0):
                rates[word] = float(f"{rate:.2g}")
        return rates

    def sound_alike(self, one: str, other: str) -> bool:
        return self._sound(one) == self._sound(other)

    def fingerprint(self) -> int:
        """Changes with the settings and the derived sets."""
        return zlib.crc32("".join([repr(self._settings), *self._texts.values()]).encode())

    def _find_sound(self, form: str) -> str:
        for pattern, sound in self._silent:
            form = pattern.sub(sound, form)
        return form

    def _sisters(self, form: str) -> Iterator[tuple[str, float]]:
        for entry in self._lexicon.lookup(form):
            written = (entry.category, entry.tags)
            for sister in self._lexicon.paradigm(entry) if self._slips_to(written) else ():
                silent, heard = self._slip_rates((sister.category, sister.tags), written)
                if silent and sister.form != form and " " not in sister.form:
                    alike = silent == heard or self._sound(sister.form) == self._sound(form)
                    yield sister.form, silent if alike else heard

    def _find_slips_to(self, written: Reading) -> list[Misinflection]:
        return [slip for slip in self._slips if self._fits(written, slip.written)]

    def _find_slip_rates(self, meant: Reading, written: Reading) -> tuple[float, float]:
        """The rate of writing one reading for another when they sound alike, and when they do not."""
        slips = [
            slip
            for slip in self._slips_to(written)
            if self._fits(meant, slip.meant)
            and all(
                meant[1] & written[1] & values or not (meant[1] & values and written[1] & values)
                for values in slip.same
            )
        ]
        return max((s.rate for s in slips), default=0.0), max((s.rate * s.heard for s in slips), default=0.0)

    def _fits(self, reading: Reading, pattern: Pattern) -> bool:
        """A word with no value for a feature fits every value of it."""
        category, tags = reading
        return category in pattern[0] and all(
            tags & choice or any(choice <= values and not tags & values for values in self._features.values())
            for choice in pattern[1:]
        )

    def _homophones(self, form: str) -> Iterator[tuple[str, float]]:
        rates = self._derived
        for word in self._set_of(form, SOUNDS):
            if self._lemmas(word) != self._lemmas(form):  # inflections have their own rates
                rate = rates["ending" if self._sound(word) == self._sound(form) else "homophone"]
                gap = max(-5.0, min(1.0, self._lexicon.zipf(form) - self._lexicon.zipf(word)))
                yield word, rate * 10 ** (rates["pull"] * gap)
        for word in self._set_of(form, ACCENTS):
            if word != form:
                lost = len(unicodedata.normalize("NFD", form)) < len(unicodedata.normalize("NFD", word))
                yield word, rates["accent_lost" if lost else "accent_added"]

    def _lemmas(self, form: str) -> set[str]:
        return {entry.lemma for entry in self._lexicon.lookup(form)}

    def _set_of(self, form: str, file: str) -> list[str]:
        """The words on the line of a derived file where this form stands."""
        if file not in self._lines:
            lines = [line for line in self._texts[file].splitlines() if self._derived and line[:1] != "#"]
            self._lines[file] = {word: line for line in lines for word in line.split()}
        return self._lines[file].get(form, "").split()
