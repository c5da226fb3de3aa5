"""The pack's valency table, `lexicon/valency.txt`: on each line a lemma, a category and the classes of its hypertag."""

from bisect import bisect_left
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
        self._written = read_text(self._path).split("\n") if self._path.exists() else []
        self._lines = sorted([line.lstrip() for line in self._written])
        """A line is only split, and checked, when its lemma is met."""
        self._added = lru_cache(1024)(self._find_added)

    def tags(self, entry: Entry) -> frozenset[str]:
        """The entry's own tags, and those of its hypertag."""
        added: frozenset[str] = self._added(entry.lemma, entry.category)
        return entry.tags | added if added else entry.tags

    def _find_added(self, lemma: str, category: str) -> frozenset[str]:
        hierarchy, lines = self._hierarchy, self._lines
        added: set[str] = set()
        at = bisect_left(lines, lemma)
        # The lines of a lemma stand before those that go on with a letter or a sign instead of a blank.
        while at < len(lines) and lines[at] < lemma + "!" and category in hierarchy:
            if lines[at].split(None, 1)[:1] == [lemma] and lemma[0] != "#":
                names = self._names(lines[at])
                if not hierarchy.code(category) & ~hierarchy.code(names[0]):
                    added.update(names[1:])
            at += 1
        return frozenset(added)

    def _names(self, line: str) -> list[str]:
        names = line.split()[1:]
        if not names:
            raise self._error("expected a lemma, a category and types", line, line)
        for name in names:
            if name not in self._hierarchy:
                raise self._error(f"undeclared type '{name}'{nearest(name, self._hierarchy)}", line, name)
        return names

    def _error(self, cause: str, line: str, fault: str) -> GreffeError:
        number, written = next((at, it) for at, it in enumerate(self._written, 1) if it.lstrip() == line)
        return GreffeError(cause, Place(str(self._path), number, written.rindex(fault) + 1), written)
