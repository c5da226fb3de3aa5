"""Telling the pack's language from others, by counting the commonest words of each."""

import re
import unicodedata
from collections import Counter
from functools import lru_cache
from itertools import groupby, pairwise

from transducer.errors import GreffeError
from transducer.files import read_toml
from transducer.pack import Pack

_WORD = re.compile(r"(?<![\w/.@-])[^\W\d_]+(?:'|(?![\w/@-]))")
_SENTENCE_END = re.compile(r"[.!?](?<=[^\W\d_]{2}.)\s+")
_LETTER = re.compile(r"[^\W\d_]")


class LanguageGuesser:
    """Without `lexicon/languages.toml` in the pack, nothing is foreign."""

    def __init__(self, pack: Pack) -> None:
        self.code, self._script, self._native, self._foreign = _load(pack)

    def is_foreign(self, text: str) -> bool:
        """True only on evidence: a short or neutral text is taken to be in the pack's language."""
        return self._lean(text) < 0

    def is_common(self, word: str) -> bool:
        """Whether a word is one of the commonest of the pack's language. Without that list, every word is."""
        return not self._native or word.lower().replace("’", "'") in self._native

    def is_native(self, text: str) -> bool:
        """True only on evidence too."""
        return self._lean(text) > 0

    def native_spans(self, text: str) -> list[tuple[int, int]]:
        """The runs of sentences to check. One that gives no clue is skipped only among foreign ones alone."""
        spans = list(pairwise([0, *(found.end() for found in _SENTENCE_END.finditer(text)), len(text)]))
        leans = {span: self._lean(text[span[0] : span[1]]) for span in spans}
        least = 1 if max(leans.values()) <= 0 and min(leans.values()) < 0 else 0
        runs = groupby(spans, lambda span: leans[span] >= least)
        kept = [list(run) for native, run in runs if native]
        return [(run[0][0], run[-1][1]) for run in kept]

    def _lean(self, text: str) -> int:
        """1 for the pack's language, -1 for another, 0 when there is no telling."""
        if not self._native:
            return 0
        text = unicodedata.normalize("NFC", text).replace("’", "'").replace("\xad", "")
        words = _WORD.findall(text.lower())
        native = [word for word in words if word in self._native]
        others = [word for word in words if word in self._foreign and word not in self._native]
        for language, count in Counter(name for word in others for name in self._foreign[word]).items():
            against = sum(language not in self._foreign.get(word, ()) for word in native)
            # One word is evidence only in a short text with nothing against it.
            if count > against and (count > 1 or (not native and 1 < len(words) <= 12)):
                return -1
        return 1 if native else -1 if self._in_another_script(text) else 0

    def _in_another_script(self, text: str) -> bool:
        letters = Counter(_LETTER.findall(text, 0, 200))
        return 2 * sum(count for letter, count in letters.items() if _script(letter) != self._script) > letters.total()


def _script(word: str) -> str:
    return unicodedata.name(word[0], "").partition(" ")[0]


@lru_cache(maxsize=4)
def _load(pack: Pack) -> tuple[str, str, frozenset[str], dict[str, list[str]]]:
    """The code, the script and the words of the pack's language, and the languages of each foreign word."""
    path = pack.lexicon / "languages.toml"
    table = read_toml(path) if path.is_file() else {}
    foreign: dict[str, list[str]] = {}
    try:
        for language, words in table.get("foreign", {}).items():
            for word in words.split():
                foreign.setdefault(word, []).append(language)
        native = frozenset(table.get("native", "").split())
        return table.get("code", "").lower(), _script(min(native, default=" ")), native, foreign
    except AttributeError as error:
        raise GreffeError(f"{path}: 'code', 'native' and each language under [foreign] must be strings") from error
