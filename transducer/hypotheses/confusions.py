"""The other real words that a known word may stand for, each with the rate of that slip.

spelling/confusions.toml gives three sources: sister inflections, found by matching the word's paradigm against patterns
of tags; sets derived from a pronouncing dictionary; and listed words, whose rates override the others.
"""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache
from itertools import combinations
from typing import Any, NamedTuple

from transducer.errors import GreffeError
from transducer.files import read_text
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack

SOUNDS = "confusions-sounds.txt"
ACCENTS = "confusions-accents.txt"

Pattern = tuple[frozenset[str], ...]
Reading = tuple[str, frozenset[str]]


class Slip(NamedTuple):
    """One inflection written for another."""

    meant: Pattern
    written: Pattern
    same: tuple[frozenset[str], ...]
    rate: float
    heard: float


def unaccented(form: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", form) if not unicodedata.combining(c))


def _pattern(text: str) -> Pattern:
    return tuple(frozenset(part.split("|")) for part in text.split())


def _rate(value: float) -> float:
    if not 0 < value <= 1:
        raise ValueError(f"the rate {value} is not above 0 and at most 1")
    return value


class Confusions:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        self._folder = pack.spelling
        self._lexicon = lexicon
        self._listed: dict[str, dict[str, float]] = {}
        self._homophones: dict[str, tuple[str, ...]] = {}
        path = pack.spelling / "confusions.toml"
        try:
            self._configure(tomllib.loads(read_text(path)) if path.exists() else {})
        except KeyError as error:
            raise GreffeError(f"{path}: {error} is missing") from error
        except (ValueError, TypeError, AttributeError, re.error) as error:
            raise GreffeError(f"{path}: {error}") from error
        self._sound = lru_cache(20_000)(self._find_sound)
        self._slip_rates = lru_cache(50_000)(self._find_slip_rates)
        self._rates = lru_cache(10_000)(self._find_rates)

    def of(self, form: str) -> tuple[str, ...]:
        """The words, in lower case, that the writer of `form` may have meant; the commonest slip first."""
        return tuple(self.rates(form))

    def rates(self, form: str) -> Mapping[str, float]:
        """For each word of `of(form)`, the chance that a writer who means it writes `form`."""
        return self._rates(form.lower())

    def homophones(self, form: str) -> tuple[str, ...]:
        """The listed grammatical homophones alone."""
        return self._homophones.get(form.lower(), ())

    def _configure(self, settings: dict[str, Any]) -> None:
        self.unlisted = _rate(settings.get("unlisted", 0.001))
        self.capitalised = _rate(settings.get("capitalised", 1))
        self._silent = [(re.compile(pattern), sound) for pattern, sound in settings.get("silent", ())]
        self._features = {name: frozenset(values) for name, values in settings.get("features", {}).items()}
        self._derived = {
            name: _rate(settings["derived"][name])
            for name in ("homophone", "ending", "accent_lost", "accent_added", "pull")
            if "derived" in settings
        }
        self._slips = []
        for row in settings.get("inflections", ()):
            meant, written, heard = _pattern(row["meant"]), _pattern(row["written"]), float(row.get("heard", 1))
            same = tuple(self._features[name] for name in row.get("same", ()))
            self._slips.append(Slip(meant, written, same, _rate(row["rate"]), heard))
            self._slips.append(Slip(written, meant, same, _rate(row["back"]), heard))
        for row in settings.get("words", ()):
            for words in row["sets"]:
                for first, second in combinations(words.split(), 2):
                    for meant_word, word, rate in (first, second, row["rate"]), (second, first, row["back"]):
                        self._listed.setdefault(word, {}).setdefault(meant_word, _rate(rate))
                        if row.get("homophones"):
                            self._homophones[word] = (*self._homophones.get(word, ()), meant_word)

    def _find_rates(self, form: str) -> dict[str, float]:
        rates: dict[str, float] = {}
        for word, rate in (*self._sisters(form), *self._namesakes(form)):
            if rate > rates.get(word, 0):
                rates[word] = rate
        rates.update(self._listed.get(form, {}))
        return dict(sorted(rates.items(), key=lambda item: (-item[1], item[0])))

    def _find_sound(self, form: str) -> str:
        for pattern, sound in self._silent:
            form = pattern.sub(sound, form)
        return form

    def _sisters(self, form: str) -> Iterator[tuple[str, float]]:
        for entry in self._lexicon.lookup(form):
            if not self._may_slip(entry):
                continue
            written = (entry.category, entry.tags)
            for sister in self._lexicon.paradigm(entry):
                silent, heard = self._slip_rates((sister.category, sister.tags), written)
                if silent and sister.form != form and " " not in sister.form:
                    alike = silent == heard or self._sound(sister.form) == self._sound(form)
                    yield sister.form, silent if alike else heard

    def _may_slip(self, entry: Entry) -> bool:
        return any(entry.category in slip.written[0] for slip in self._slips)

    def _find_slip_rates(self, meant: Reading, written: Reading) -> tuple[float, float]:
        """The rate of writing one reading for another when they sound alike, and when they do not."""
        slips = [
            slip
            for slip in self._slips
            if self._fits(meant, slip.meant)
            and self._fits(written, slip.written)
            and all(
                meant[1] & written[1] & values or not (meant[1] & values and written[1] & values)
                for values in slip.same
            )
        ]
        return max((s.rate for s in slips), default=0), max((s.rate * s.heard for s in slips), default=0)

    def _fits(self, reading: Reading, pattern: Pattern) -> bool:
        """A word with no value for a feature fits every value of it."""
        category, tags = reading
        return category in pattern[0] and all(
            tags & choice or any(choice <= values and not tags & values for values in self._features.values())
            for choice in pattern[1:]
        )

    def _namesakes(self, form: str) -> Iterator[tuple[str, float]]:
        rates = self._derived
        for word in self._sets[SOUNDS].get(form, "").split():
            if word != form:
                rate = rates["ending" if self._sound(word) == self._sound(form) else "homophone"]
                gap = max(-5.0, min(1.0, self._lexicon.zipf(form) - self._lexicon.zipf(word)))
                yield word, rate * 10 ** (rates["pull"] * gap)
        for word in self._sets[ACCENTS].get(form, "").split():
            if word != form:
                lost = len(unicodedata.normalize("NFD", form)) < len(unicodedata.normalize("NFD", word))
                yield word, rates["accent_lost" if lost else "accent_added"]

    @cached_property
    def _sets(self) -> dict[str, dict[str, str]]:
        """For each derived file, the line on which each word stands."""
        sets: dict[str, dict[str, str]] = {}
        for name in SOUNDS, ACCENTS:
            path = self._folder / name
            lines = read_text(path).splitlines() if self._derived and path.exists() else []
            sets[name] = {word: line for line in lines if not line.startswith("#") for word in line.split()}
        return sets
