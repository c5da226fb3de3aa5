"""Sentences whose errors are known, as JSON lines: {"text": …, "edits": [{"start": …, "end": …, "fix": …}]}."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from transducer.checking.issue import Edit
from transducer.errors import GreffeError
from transducer.training.commands import open_corpus


class Corrected(NamedTuple):
    text: str
    edits: tuple[Edit, ...]

    def both(self) -> tuple[str, str]:
        """The text as it was written, and as it was meant."""
        return self.text, edited(self.text, self.edits)


def edited(text: str, edits: Iterable[Edit]) -> str:
    for start, end, replacement in sorted(edits, reverse=True):
        text = text[:start] + replacement + text[end:]
    return text


def read_corrections(path: Path) -> Iterator[Corrected]:
    with open_corpus(path) as lines:
        for number, line in enumerate(lines, 1):
            try:
                row = json.loads(line)
                edits = tuple(Edit(int(it["start"]), int(it["end"]), str(it["fix"])) for it in row["edits"])
                yield Corrected(str(row["text"]), edits)
            except (KeyError, TypeError, ValueError) as error:
                raise GreffeError(f"{path}:{number}: expected a text and its edits: {error}") from error
