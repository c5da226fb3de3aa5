"""The pack's valency table, `lexicon/valency.txt`: on each line a lemma, a category and the classes of its hypertag."""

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
        for number, line in enumerate(self._lines):
            if (fields := line.split(None, 1)) and line[0] != "#":
                self._numbers[fields[0]] = (*self._numbers.get(fields[0], ()), number)

    def tags(self, entry: Entry) -> frozenset[str]:
        """The entry's own tags, and those of its hypertag."""
        hierarchy, tags = self._hierarchy, entry.tags
        if entry.lemma in self._numbers and entry.category in hierarchy:
            for number in self._numbers[entry.lemma]:
                names = self._names(number)
                if not hierarchy.code(entry.category) & ~hierarchy.code(names[0]):
                    tags = tags.union(names[1:])
        return tags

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
