"""The pack's valency table, `lexicon/valency.txt`: on each line a lemma, a category and the classes of its hypertag."""

from functools import lru_cache

from transducer.errors import GreffeError, Place, nearest
from transducer.files import read_text
from transducer.morphology.entry import Entry
from transducer.pack import Pack
from transducer.terms.hierarchy import Hierarchy

FILE = "valency.txt"


class Valency:
    def __init__(self, pack: Pack, hierarchy: Hierarchy) -> None:
        self._path = pack.lexicon / FILE
        self._hierarchy = hierarchy
        self._lines = read_text(self._path).split("\n") if self._path.exists() else []
        self._numbers: dict[str, tuple[int, ...]] = {}
        """Of the lines of each lemma. A line is only split, and checked, when its lemma is met."""
        self._added = lru_cache(256)(self._find_added)
        for number, line in enumerate(self._lines):
            if (fields := line.split(None, 1)) and line[0] != "#":
                self._numbers[fields[0]] = (*self._numbers.get(fields[0], ()), number)

    def tags(self, entry: Entry) -> frozenset[str]:
        """The entry's own tags, and those of its hypertag."""
        if entry.lemma not in self._numbers:
            return entry.tags
        added: frozenset[str] = self._added(entry.lemma, entry.category)
        return entry.tags | added

    def _find_added(self, lemma: str, category: str) -> frozenset[str]:
        hierarchy = self._hierarchy
        lines = [self._names(number) for number in self._numbers[lemma]] if category in hierarchy else []
        fitting = [names for names in lines if not hierarchy.code(category) & ~hierarchy.code(names[0])]
        return frozenset([name for names in fitting for name in names[1:]])

    def _names(self, number: int) -> list[str]:
        line = self._lines[number]
        names = line.split()[1:]
        if not names:
            raise GreffeError("expected a lemma, a category and types", Place(str(self._path), number + 1), line)
        for name in names:
            if name not in self._hierarchy:
                cause = f"undeclared type '{name}'{nearest(name, self._hierarchy)}"
                raise GreffeError(cause, Place(str(self._path), number + 1, line.rindex(name) + 1), line)
        return names
