"""Personal dictionaries: a line is `word`, `word CATEGORY TAG...` or `word like MODEL`."""

from collections.abc import Iterable, Iterator
from os.path import commonprefix
from typing import TYPE_CHECKING

from transducer.errors import GreffeError, Place, nearest
from transducer.morphology.entry import Entry
from transducer.morphology.normal import normalise
from transducer.morphology.settings import Settings

if TYPE_CHECKING:
    from transducer.morphology.lexicon import Lexicon

ANY_CATEGORY = "CLS"


def read_personal(lines: Iterable[str], lexicon: "Lexicon", settings: Settings) -> Iterator[list[Entry]]:
    for line in lines:
        if fields := normalise(line).split():
            yield [Entry(fields[0], fields[0], ANY_CATEGORY, frozenset())]
