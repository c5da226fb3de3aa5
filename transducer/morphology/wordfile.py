"""Word lists in text: a reading a line, as `form lemma category tag... [cost]`.

Fields are parted by spaces, with double quotes round a form that holds one, or else by tabs.
"""

import re
from collections.abc import Iterator
from math import isfinite
from pathlib import Path

from transducer.errors import GreffeError, Place
from transducer.files import read_text
from transducer.morphology.entry import Entry
from transducer.morphology.normal import normalise

UNSET = -1.0
"""The cost of a reading whose line gives none."""

_FIELD = re.compile(r'"([^"]+)"|(\S+)')


def read_words(path: Path) -> Iterator[Entry]:
    for number, line in enumerate(read_text(path).split("\n"), 1):
        if not line.strip() or (line.lstrip().startswith(("#", "--")) and line.count("\t") < 2):
            continue
        if line.count("\t") >= 2:
            fields = [field.strip() for field in line.split("\t") if field.strip()]
        else:
            fields = [quoted or bare for quoted, bare in _FIELD.findall(line)]
        place = Place(str(path), number)
        if len(fields) < 3:
            raise GreffeError("expected a form, a lemma and a category, then any tags and a cost", place, line)
        tags = " ".join(fields[3:]).replace(",", " ").split()
        cost = UNSET
        if tags and tags[-1].lstrip("-")[:1].isdigit():
            cost = _cost(tags.pop(), place, line)
        yield Entry(normalise(fields[0]), normalise(fields[1]), fields[2], frozenset(tags) - {"-", "_"}, cost)


def _cost(text: str, place: Place, line: str) -> float:
    try:
        if isfinite(cost := float(text)) and cost >= 0:
            return cost
    except ValueError:
        pass
    raise GreffeError(f"a cost is a number from 0 up, not '{text}'", place._replace(column=line.rfind(text) + 1), line)
