"""A rule file as it was written: the tree that the reader returns and the compiler's passes walk.

The tree is laid out flat, each phrase before its parts, as the cache stores it. A phrase is made only when a pass asks
for it, and most of a large pack is never asked for.
"""

import re
from collections.abc import Sequence
from typing import Final, NamedTuple

from transducer.errors import GreffeError, Place

_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|.)")
ROW: Final = 5


class Layout(NamedTuple):
    strings: list[str]
    rows: Sequence[int]
    """For each phrase: its kind and text, as places in `strings`; its line and column; where its last part ends."""


class Phrase:
    __slots__ = ("_layout", "_parts", "_row", "kind", "path", "text")

    def __init__(self, layout: Layout, path: str, row: int = 0) -> None:
        self._layout = layout
        strings, rows = layout.strings, layout.rows
        self.kind = strings[rows[row]]
        """A rule of rules.lark in lower case, or one of its terminals in capitals."""
        self.text = strings[rows[row + 1]]
        """What a terminal or a description of a word spells; empty for the others."""
        self.path = path
        self._row = row
        self._parts: tuple[Phrase, ...] | None = None

    @property
    def parts(self) -> tuple["Phrase", ...]:
        parts = self._parts
        if parts is None:
            made, rows = [], self._layout.rows
            row, end = self._row + ROW, rows[self._row + 4]
            while row < end:
                made.append(Phrase(self._layout, self.path, row))
                row = rows[row + 4]
            parts = self._parts = tuple(made)
        return parts

    @property
    def line(self) -> int:
        return self._layout.rows[self._row + 2]

    @property
    def column(self) -> int:
        return self._layout.rows[self._row + 3]

    @property
    def place(self) -> Place:
        return tuple.__new__(Place, (self.path, self.line, self.column))  # quicker than the class, once compiled

    @property
    def string(self) -> str:
        """The value of a quoted string."""
        inside = self.text[1:-1]
        return _ESCAPE.sub(self._unescaped, inside) if "\\" in inside else inside

    def all(self, *kinds: str) -> list["Phrase"]:
        return [part for part in self.parts if part.kind in kinds]

    def first(self, kind: str) -> "Phrase | None":
        for part in self.parts:
            if part.kind == kind:
                return part
        return None

    def only(self, kind: str) -> "Phrase | None":
        """The part of this kind, if there is one. A second is an error."""
        found = self.all(kind)
        if found[1:]:
            raise GreffeError(f"this {self.kind} already has a {kind}", found[1].place)
        return found[0] if found else None

    def fold(self) -> None:
        """Forget the parts, which can be made again. Keeping them all would slow the garbage collector down."""
        self._parts = None

    def edited(self, *parts: "Phrase", kind: str = "", text: str = "") -> "Phrase":
        """A phrase at the same place, with other parts."""
        other = Phrase(self._layout, self.path, self._row)
        other.kind, other.text, other._parts = kind or self.kind, text, parts
        return other

    def _unescaped(self, escape: re.Match[str]) -> str:
        character = chr(int(escape[1][1:], 16)) if len(escape[1]) > 1 else escape[1]
        if 0xD800 <= ord(character) <= 0xDFFF:
            raise GreffeError(f"{escape[0]} is not a character; type the character itself", self.place)
        return character
