"""The meaning of each command and environment in one file: the tables, then the settings and its own definitions."""

import re
from collections.abc import Iterable

from transducer.documents.events import OBJECT, Event, Mark, Piece, Role
from transducer.documents.macros import Macros
from transducer.documents.readers import latex_macros as tables

_ENVIRONMENT = re.compile(
    r"\\(?:(?P<code>lstnewenvironment|DefineVerbatimEnvironment|newtcblisting|excludecomment)"
    r"|newtheorem\*?|declaretheorem|newtcolorbox|newmdenv)(?:\[[^\[\]]*+\])?\s*+\{(?P<name>[^{}]++)\}"
)


class Definitions:
    def __init__(self, text: str, macros: Macros) -> None:
        self.inline, self.objects, self.breaks = dict(tables.INLINE), dict(tables.OBJECTS), dict(tables.BREAKS)
        self.prose, self._code = dict(tables.PROSE), set(tables.NOT_PROSE)
        self.learnt: set[str] = set()
        self.titled = set(tables.TITLED)
        for found in _ENVIRONMENT.finditer(text):
            if found["code"]:
                self._code.add(found["name"])
            else:
                self.prose.setdefault(found["name"], "")
                self.titled.add(found["name"])
        for name in (name.lstrip("\\") for name in macros.prose):
            self._forget(name)
            self.inline[name], self.prose[name] = "*", ""
        for name in (name.lstrip("\\") for name in macros.code):
            self._forget(name)
            self.objects[name] = "*"
            self._code.add(name)

    def holds_code(self, environment: str) -> bool:
        name = environment.removesuffix("*")
        return name not in self.prose and (name in self._code or bool(tables.NAMED_AS_CODE.search(name)))

    def learn(self, name: str, parameters: Iterable[int], body: str, events: list[Event]) -> None:
        """Take in one of the writer's macros. An argument is prose if the body's `events` always show it so."""
        if any(name in table for table in (self.inline, self.objects, self.breaks)):
            return
        pieces = [event for event in events if isinstance(event, Piece)]
        prose = "".join(piece.text for piece in pieces if piece.role is Role.PROSE)
        shown = "".join(piece.text for piece in pieces)
        signature = "".join(
            "n" if prose.count(f"#{number}") == body.count(f"#{number}") > 0 else "d" if f"#{number}" in shown else "-"
            for number in parameters
        )
        self.learnt.add(name)
        if re.search(rf"[^\W\d]|{OBJECT}", shown) or signature.count("n") != 1:
            self.objects[name] = signature
        elif Mark.BREAK in events:
            self.breaks[name] = signature
        else:  # The macro only gives its argument a style, or makes a note of it.
            self.inline[name] = signature if Mark.OPEN_ASIDE in events else signature.replace("n", "i")

    def _forget(self, name: str) -> None:
        for table in (self.inline, self.objects, self.breaks, self.prose):
            table.pop(name, None)
        self._code.discard(name)
