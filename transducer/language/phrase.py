"""A rule file as it was written: the tree that the reader returns and the compiler's passes walk."""

import re
from typing import NamedTuple

from transducer.errors import Place

_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|.)")


class Phrase(NamedTuple):
    kind: str
    """A rule of rules.lark in lower case, or one of its terminals in capitals."""
    text: str
    """What a terminal spells; empty for the others."""
    parts: tuple["Phrase", ...]
    path: str
    line: int
    column: int

    @property
    def place(self) -> Place:
        return Place(self.path, self.line, self.column)

    @property
    def string(self) -> str:
        """The value of a quoted string."""
        return _ESCAPE.sub(lambda m: chr(int(m[1][1:], 16)) if len(m[1]) > 1 else m[1], self.text[1:-1])

    def all(self, *kinds: str) -> list["Phrase"]:
        return [part for part in self.parts if part.kind in kinds]

    def first(self, kind: str) -> "Phrase | None":
        return next((part for part in self.parts if part.kind == kind), None)
