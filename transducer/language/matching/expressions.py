"""The regular expressions of rule files. None may run away, so any search that could is given a time limit."""

import re
from math import prod
from time import thread_time
from typing import Final

import regex

from transducer.errors import GreffeError, Place
from transducer.language.reading.phrase import Phrase
from transducer.needles import Needles

SECONDS: Final = 0.5
SECONDS_PER_CHARACTER: Final = 2e-5
MAX_OVERRUNS: Final = 2
MAX_REPEATS: Final = 100_000
UNTIMED_STEPS: Final = 1e8
"""Reading the clock takes longer than most searches, so one that cannot take more steps than this goes untimed."""


class Expression:
    def __init__(self, string: Phrase) -> None:
        self._place = string.place
        self._source = string.text[1:-1]
        self._pattern: regex.Pattern[str] | None = None
        self._needles: Needles | None = None
        self._longest_untimed = 0.0

    def compiled(self) -> regex.Pattern[str]:
        """Compiled only when first needed, as that is slow. Raises if the expression is faulty."""
        if self._pattern is None:
            outline = _outline(self._source)
            self._longest_untimed = _longest_untimed(outline) if outline else 0.0
            self._pattern = _compile(self._source, self._place)
        return self._pattern

    @property
    def needles(self) -> Needles:
        if self._needles is None:
            self._needles = Needles(self._source)
        return self._needles

    def is_whole(self, text: str) -> bool:
        pattern = self.compiled()
        if len(text) < self._longest_untimed:
            return pattern.fullmatch(text, concurrent=False) is not None
        return bool(self._timed_matches(text, whole=True))

    def matches(self, text: str) -> list[regex.Match[str]]:
        pattern = self.compiled()
        if len(text) < self._longest_untimed:
            return list(pattern.finditer(text)) if pattern.search(text, concurrent=False) else []
        return self._timed_matches(text, whole=False)

    def _timed_matches(self, text: str, *, whole: bool) -> list[regex.Match[str]]:
        """The library's clock also counts other threads, and on some systems a pause of the process.

        So a search that runs out of time is tried again. It is given up only when this thread has spent the time twice.
        """
        pattern, allowed = self.compiled(), _seconds(text)
        timeout, overruns = allowed, 0
        while overruns < MAX_OVERRUNS:
            began = thread_time()
            try:
                if not whole:
                    return list(pattern.finditer(text, timeout=timeout))
                match = pattern.fullmatch(text, timeout=timeout)
                return [match] if match else []
            except TimeoutError:
                if thread_time() - began >= allowed / 2:
                    overruns += 1
                else:
                    timeout *= 2
            except MemoryError:
                break
        raise GreffeError("this regular expression takes too long; avoid a repeat inside a repeat", self._place)


def _compile(source: str, place: Place) -> regex.Pattern[str]:
    # The library unrolls counted repeats, so nested ones would exhaust memory before any time-out applies.
    counts = re.findall(r"(?<!\\[pPN])\{\s*(\d+)[\s\d,]*\}", source)
    if prod(int(count[:9]) or 1 for count in counts) > MAX_REPEATS:
        raise GreffeError("the repeat counts of this regular expression are too large", place)
    try:
        return regex.compile(source)
    except (regex.error, ValueError, KeyError, OverflowError, RecursionError) as error:
        raise GreffeError(f"bad regular expression: {error}", place) from None


def _seconds(text: str) -> float:
    return SECONDS + SECONDS_PER_CHARACTER * len(text)


def _outline(source: str) -> str:
    """An expression with "c" for each set and escape, and plain brackets for each group; empty if it is unusual.

    An unusual one has a nested set, a flag, recursion or fuzzy matching. It is always timed.
    """
    outline = re.sub(r"\\[pPN]\{[^{}]*\}|\\.|\[\^?(?:\\.|[^\\\[\]^])(?:\\.|[^\\\[\]])*\]", "c", source)
    outline = re.sub(r"\(\?(?:<?[=!]|i?:)", "(", outline.removeprefix("(?i)"))
    return "" if re.search(r"[\[\]]|\([?*]|\{(?![\d,]+\})", outline) else outline


def _longest_untimed(outline: str) -> float:
    """The length of text up to which a search is sure to be short.

    A repeat multiplies the ways to match by the text's length at most, and a choice by its number of branches.
    """
    choices = prod(piece.count("|") + 1 for piece in outline.split("(")) << outline.count("?")
    if re.search(r"\)[*+{]", outline) or choices > UNTIMED_STEPS:
        return 0.0
    return float((UNTIMED_STEPS / choices) ** (1 / (len(re.findall(r"[*+{]", outline)) + 1)))
