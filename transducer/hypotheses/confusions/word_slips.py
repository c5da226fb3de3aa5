"""How often writers leave out a grammatical word, add one, or type one real word for another.

spelling/word-slips.toml says which words these slips befall, and at what rates. A rate is the chance of the slip in a
sentence that holds some error, each time that the word is meant; for a stray word, at each space.
"""

from collections.abc import Iterator
from math import inf, log
from typing import Any

from jellyfish import damerau_levenshtein_distance

from transducer.errors import GreffeError
from transducer.files import read_toml
from transducer.hypotheses.confusions.derived import as_rate
from transducer.pack import Pack

FILE = "word-slips.toml"
TYPOS = ("dropped", "added", "swapped", "next_key", "changed")


class WordSlipRates:
    """All rates are given as logarithms. Words are in lower case."""

    def __init__(self, pack: Pack) -> None:
        path = pack.spelling / FILE
        tables = read_toml(path) if path.exists() else {}
        try:
            self.missing, self.stray = (_by_word(tables.get(name, ())) for name in ("missing", "stray"))
            self._kindred = [(log(as_rate(it["rate"])), set(it["words"].split())) for it in tables.get("mistaken", ())]
            self.misheard: dict[str, dict[str, float]] = {}
            """For a word, the phrases that sound like it."""
            for group in tables.get("misheard", ()):
                for word, *phrases in map(str.split, group["sets"]):
                    self.misheard.setdefault(word, {}).update(dict.fromkeys(phrases, log(as_rate(group["chance"]))))
            typos = tables.get("typos", {})
            self._letters: str = typos.get("letters", "")
            self._keyboard: str = typos.get("keyboard", "")
            self._typos = {kind: log(as_rate(typos[kind])) for kind in TYPOS if kind in typos}
            self.swapped = log(as_rate(tables["swapped"]["rate"])) if "swapped" in tables else None
        except KeyError as error:
            raise GreffeError(f"{path}: {error} is missing") from error
        except (ValueError, TypeError, AttributeError) as error:
            raise GreffeError(f"{path}: {error}") from error

    def kindred(self, word: str) -> list[str]:
        """The words of the sets that hold this one, and the phrases that sound like it."""
        return [it for _, words in self._kindred if word in words for it in sorted(words)] + list(
            self.misheard.get(word, ())
        )

    def mistaken(self, written: str, meant: str) -> float:
        """The rate of writing one word for another, which is nil unless they are of one set or one keystroke apart."""
        rates = [rate for rate, words in self._kindred if written in words and meant in words]
        if (kind := self.typo_of(written, meant)) in self._typos:
            rates.append(self._typos[kind])
        return max([*rates, self.misheard.get(written, {}).get(meant, -inf)])

    def one_key_away(self, word: str) -> Iterator[str]:
        """Every string that one typo could have turned into this word, some more than once."""
        for at in range(len(word) + 1):
            head, tail = word[:at], word[at:]
            for letter in self._letters:
                yield head + letter + tail
                if tail:
                    yield head + letter + tail[1:]
            if tail:
                yield head + tail[1:]
                yield head + tail[1:2] + tail[0] + tail[2:]

    def typo_of(self, written: str, meant: str) -> str:
        """Which of TYPOS turns one word into the other; empty if none does."""
        if damerau_levenshtein_distance(written, meant) != 1:
            return ""
        if len(written) != len(meant):
            return "dropped" if len(written) < len(meant) else "added"
        keys = "".join([one + other for one, other in zip(written, meant, strict=True) if one != other])
        if len(keys) > 2:
            return "swapped"
        return "next_key" if keys in self._keyboard or keys[::-1] in self._keyboard else "changed"


def _by_word(groups: Any) -> dict[str, float]:
    return {word: log(as_rate(group["rate"])) for group in groups for word in group["words"].split()}
