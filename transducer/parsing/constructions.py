"""The pack's exact table of what words take, `lexicon/constructions.txt`.

The valency table lists all that a verb has been seen with, so that any sentence parses. This one lists only what is
correct, one construction at a time, so that a check can object to the rest. docs/parsing.md gives its format.
"""

import re
from typing import NamedTuple

from transducer.errors import GreffeError, Place, nearest
from transducer.files import read_text
from transducer.morphology.entry import Entry
from transducer.pack import Pack
from transducer.terms.hierarchy import Hierarchy

FILE = "constructions.txt"
_HEADWORD = re.compile(r"(?P<shown>(?:.*[ '’])??(?P<last>[^ '’()]+))(?: \((?P<lemma>[^()]+)\))?")


class Construction(NamedTuple):
    headword: str
    """The word as a dictionary cites it, with its pronoun or its support verb if it has one."""
    types: frozenset[str]


class _Listing(NamedTuple):
    """Where a headword stands: the indexes of its section's heading and of its own line."""

    headword: str
    heading: int
    line: int


class Constructions:
    def __init__(self, pack: Pack, hierarchy: Hierarchy) -> None:
        self._path = pack.lexicon / FILE
        self._hierarchy = hierarchy
        self._lines = read_text(self._path).splitlines() if self._path.exists() else []
        self._listings: dict[str, list[_Listing]] = {}
        """By lemma. The constructions on a line are only read, and checked, when one of its lemmas is met."""
        self._found: dict[tuple[str, str], tuple[Construction, ...]] = {}
        self._shared: dict[frozenset[str], frozenset[str]] = {}
        """Many words have the same construction, and so can share one set."""
        heading = None
        for number, line in enumerate(self._lines):
            if line.startswith("["):
                heading = number
            elif line.strip() and not line.startswith("#"):
                if heading is None:
                    raise self._error("expected a heading with a category, such as [V]", number)
                self._index(heading, number)

    def of(self, entry: Entry) -> tuple[Construction, ...]:
        """The constructions of a word, in the order of the file."""
        if entry.lemma not in self._listings or entry.category not in self._hierarchy:
            return ()
        key = (entry.lemma, entry.category)
        if key not in self._found:
            listings = self._listings[entry.lemma]
            self._found[key] = tuple(it for listing in listings for it in self._read(listing, entry.category))
        return self._found[key]

    def _index(self, heading: int, number: int) -> None:
        headwords, colon, _ = self._lines[number].partition(":")
        for headword in headwords.split(","):
            parts = _HEADWORD.fullmatch(headword.strip())
            if not colon or parts is None:
                raise self._error("expected headwords, a colon and constructions", number)
            for lemma in filter(None, (parts["last"], parts["lemma"])):
                self._listings.setdefault(lemma, []).append(_Listing(parts["shown"], heading, number))

    def _read(self, listing: _Listing, category: str) -> list[Construction]:
        code = self._hierarchy.code
        categories, _, shared = self._lines[listing.heading].strip("[] ").partition(":")
        if all(code(category) & ~code(it) for it in self._types(categories, listing.heading)):
            return []
        common = self._types(shared, listing.heading)
        written = self._lines[listing.line].partition(":")[2].split("|")
        found = [common | self._types(it, listing.line) for it in written]
        return [Construction(listing.headword, self._shared.setdefault(types, types)) for types in found]

    def _types(self, names: str, number: int) -> frozenset[str]:
        for name in names.split():
            if name not in self._hierarchy:
                cause = f"undeclared type '{name}'{nearest(name, self._hierarchy)}"
                raise self._error(cause, number, self._lines[number].rindex(name) + 1)
        return frozenset(names.split())

    def _error(self, cause: str, number: int, column: int = 1) -> GreffeError:
        return GreffeError(cause, Place(str(self._path), number + 1, column), self._lines[number])
