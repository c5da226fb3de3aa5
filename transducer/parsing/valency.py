"""The pack's valency table, `lexicon/valency.txt`: on each line a lemma, a category and the classes of its hypertag."""

from functools import cached_property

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

    def tags(self, entry: Entry) -> frozenset[str]:
        """The entry's own tags, and those of its hypertag."""
        hierarchy, tags = self._hierarchy, entry.tags
        for number, line in self._lines.get(entry.lemma, ()):
            _, *names = line.split()
            if not names:
                raise GreffeError("expected a lemma, a category and types", Place(str(self._path), number), line)
            for name in names:
                if name not in hierarchy:
                    cause = f"undeclared type '{name}'{nearest(name, hierarchy)}"
                    raise GreffeError(cause, Place(str(self._path), number, line.rindex(name) + 1), line)
            if entry.category in hierarchy and not hierarchy.code(entry.category) & ~hierarchy.code(names[0]):
                tags = tags.union(names[1:])
        return tags

    @cached_property
    def _lines(self) -> dict[str, list[tuple[int, str]]]:
        """A line is only split, and checked, when its lemma is met."""
        lines: dict[str, list[tuple[int, str]]] = {}
        for number, line in enumerate(read_text(self._path).split("\n") if self._path.exists() else (), 1):
            if line.strip() and not line.startswith("#"):
                lines.setdefault(line.split(None, 1)[0], []).append((number, line))
        return lines
