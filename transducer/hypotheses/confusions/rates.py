"""The other real words that a known word may stand for, each with the rate of that slip.

spelling/confusions.toml lists some words outright, and says how to find the others (see derived.py). Finding them is
slow, so spelling/confusions.marisa holds the result for common words. It is used only while it matches its sources.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations
from typing import Any

import marisa_trie

from transducer.errors import GreffeError
from transducer.files import read_bytes, read_toml, write_atomically
from transducer.hypotheses.confusions.derived import DerivedRates, as_rate
from transducer.morphology.compiled import edit_of, edited
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack

COMPILED = "confusions.marisa"
VERSION = 1


class Confusions:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        self._listed: dict[str, dict[str, float]] = {}
        self._homophones: dict[str, tuple[str, ...]] = {}
        path = pack.spelling / "confusions.toml"
        settings = read_toml(path) if path.exists() else {}
        try:
            self.unlisted = as_rate(settings.get("unlisted", 0.001))
            self.capitalised = as_rate(settings.get("capitalised", 1))
            self._derived = DerivedRates(settings, pack.spelling, lexicon)
            for row in settings.get("words", ()):
                self._list(row)
        except KeyError as error:
            raise GreffeError(f"{path}: {error} is missing") from error
        except (ValueError, TypeError, AttributeError, re.error) as error:
            raise GreffeError(f"{path}: {error}") from error
        self._path = pack.spelling / COMPILED
        self._stamp = f" {VERSION} {self._derived.fingerprint()}"
        self._compiled = self._read_compiled()
        self._rates = lru_cache(256)(self._find_rates)

    def of(self, form: str) -> tuple[str, ...]:
        """The words, in lower case, that the writer of `form` may have meant; the commonest slip first."""
        return tuple(self.rates(form))

    def rates(self, form: str) -> dict[str, float]:
        """For each word of `of(form)`, the chance that a writer who means it writes `form`."""
        return self._rates(form.lower())

    def homophones(self, form: str) -> tuple[str, ...]:
        """The listed grammatical homophones alone."""
        return self._homophones.get(form.lower(), ())

    def sound_alike(self, one: str, other: str) -> bool:
        """Whether two forms differ by silent endings alone."""
        return self._derived.sound_alike(one, other)

    def compile(self, forms: Iterable[str]) -> None:
        """Store the slips of these forms as `form edit rate edit rate...`, so that like words share their endings."""
        keys = [
            f"{form} "
            + " ".join(f"{edit_of(form, word)} {rate}" for word, rate in sorted(self._derived.rates(form).items()))
            for form in forms
            if " " not in form
        ]
        write_atomically(self._path, marisa_trie.Trie([self._stamp, *keys]).tobytes())

    def _list(self, row: dict[str, Any]) -> None:
        for words in row["sets"]:
            for first, second in combinations(words.split(), 2):
                for meant, written, rate in (first, second, row["rate"]), (second, first, row["back"]):
                    self._listed.setdefault(written, {}).setdefault(meant, as_rate(rate))
                    if row.get("homophones"):
                        self._homophones[written] = (*self._homophones.get(written, ()), meant)

    def _read_compiled(self) -> Any:
        if not self._path.exists():
            return None
        try:
            trie = marisa_trie.Trie().frombytes(read_bytes(self._path))
        except (RuntimeError, MemoryError) as error:
            raise GreffeError(f"{self._path} is damaged: delete it or build it again") from error
        return trie if self._stamp in trie else None

    def _find_rates(self, form: str) -> dict[str, float]:
        plain = form.isprintable() and form.split() == [form]
        if self._compiled and plain and (keys := self._compiled.keys(form + " ")):
            fields = keys[0].split()
            rates = {edited(form, fields[at]): float(fields[at + 1]) for at in range(1, len(fields), 2)}
        else:
            rates = self._derived.rates(form)
        if form in self._listed:
            rates.update(self._listed[form])
        return {word: -rate for rate, word in sorted([(-rate, word) for word, rate in rates.items()])}
