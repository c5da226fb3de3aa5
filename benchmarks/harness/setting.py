"""The options of a run, and the data that it reads."""

import json
import lzma
import runpy
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TypeVar

from harness.errors import Unmeasured

QUICK_SAMPLE = 24
LONG_TEXT = "parliament-europarl.txt.xz"
TREEBANKS = {"Sequoia": "fr_sequoia-ud-test.conllu", "GSD": "fr_gsd-ud-test.conllu"}

T = TypeVar("T")
Row = dict[str, Any]
"""A sentence of an error set: its text, and the edits that mend it."""


@dataclass(frozen=True)
class Setting:
    data: Path
    scorer: Path
    spacy_python: str
    release_python: str | None
    without: Sequence[str]
    """The peers that are left out on purpose."""
    repeats: int
    """How many times a timing is taken. Its median is reported."""
    quick: bool
    misses: bool

    def sample(self, items: Sequence[T]) -> Sequence[T]:
        """All of them, or in a quick run a few from end to end."""
        return items[:: max(1, len(items) // QUICK_SAMPLE)] if self.quick else items

    def file(self, name: str) -> Path:
        if not (path := self.data / name).is_file():
            raise Unmeasured(f"{path}: no such file; docs/benchmarks.md tells what DATA holds")
        return path

    def lines(self, name: str) -> list[str]:
        return self.file(name).read_text(encoding="utf-8").splitlines()

    def errors(self, name: str) -> Sequence[Row]:
        return [json.loads(line) for line in self.sample(self.lines(f"errors/{name}.jsonl"))]

    def text(self, name: str) -> Iterator[str]:
        """The lines of a file of DATA/text."""
        with lzma.open(self.file(f"text/{name}"), "rt", encoding="utf-8") as lines:
            yield from lines

    def paragraphs(self, words: int) -> Iterator[str]:
        """The start of a long document, with a blank line after each paragraph."""
        for line in self.text(LONG_TEXT):
            yield line + "\n"
            words -= len(line.split())
            if words <= 0:
                return
        raise Unmeasured(f"{LONG_TEXT} is {words:,} words short")

    def treebanks(self) -> dict[str, Path]:
        return {name: self.file(f"treebanks/test/{file}") for name, file in TREEBANKS.items()}

    def scorer_script(self) -> Path:
        if not self.scorer.is_file():
            raise Unmeasured(f"{self.scorer}: no such file; name the scorer with --scorer")
        return self.scorer

    @cached_property
    def scoring(self) -> SimpleNamespace:
        """The scorer as a module: `score(check, rows)`, `Issue`, and `SYSTEMS` to load each checker."""
        return SimpleNamespace(**runpy.run_path(str(self.scorer_script())))
