"""The names that a rule may use, each with where it is declared and what its file says of it.

A comment of three hyphens above a declaration is its documentation. Above a pattern or a list, it gives the meaning,
then perhaps an example: `--- negated(vient): Il ne vient jamais.` Above a declaration of several names, each line
describes one: `--- sin: singular`.
"""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from transducer.errors import Place
from transducer.files import read_text
from transducer.language.grammar import Grammar
from transducer.language.reading.phrase import Phrase
from transducer.workbench.built_in import CLASSES, CONDITIONS, FIXES
from transducer.workbench.drawing.terminal import printable

KINDS = {
    "pattern": "pattern",
    "list": "list",
    "is_a": "type",
    "feature": "feature",
    "classes": "class",
    "links": "link",
}
"""For each statement that declares names, what they are called. Listings follow this order."""
MEMBERS_SHOWN = 7
_DOCUMENTATION = re.compile(r"--- (.*\S)")


class Definition(NamedTuple):
    kind: str
    name: str
    usage: str
    """The name as a rule writes it: `negated(v)`, `@months`, `-nsubj->`."""
    place: Place | None
    """None for a name that is built in."""
    meaning: str = ""
    """Empty for a name that is not documented."""
    example: str = ""


def glossary(grammar: Grammar, buffers: Mapping[Path, str] | None = None) -> list[Definition]:
    """Every declared name, those of the pack first. `buffers` gives the text of files that are being edited."""

    @cache
    def lines(path: str) -> list[str]:
        buffer = (buffers or {}).get(Path(path))
        return re.split(r"\r\n?|\n", read_text(Path(path)) if buffer is None else buffer)

    definitions: list[Definition] = []
    for kind in KINDS:
        for statement in (it for it in grammar.statements if it.kind == kind):
            above = takewhile(lambda line: line.startswith("--"), reversed(lines(statement.path)[: statement.line - 1]))
            comments = [printable(found[1]) for line in above if (found := _DOCUMENTATION.match(line))][::-1]
            definitions += _definitions(statement, comments)
    return definitions


def built_in() -> Iterator[Definition]:
    for kind, meanings in (("condition", CONDITIONS), ("fix", FIXES), ("class", CLASSES)):
        for usage, meaning in meanings.items():
            yield Definition(kind, usage.partition("(")[0].lstrip("@"), usage, None, meaning)


def _definitions(statement: Phrase, comments: list[str]) -> Iterator[Definition]:
    kind, first = KINDS[statement.kind], statement.parts[0]
    if kind == "pattern":
        usage = f"{first.text}({', '.join(it.text for it in statement.parts[1].parts)})"
        example = comments.pop() if comments[1:] and comments[-1].startswith(f"{first.text}(") else ""
        yield Definition(kind, first.text, usage, first.place, " ".join(comments), example)
    elif kind == "list":
        members = [printable(it.text) for it in statement.parts[1:]]
        example = " ".join(members[:MEMBERS_SHOWN]) + " …" * (len(members) > MEMBERS_SHOWN)
        yield Definition(kind, first.text, f"@{first.text}", first.place, " ".join(comments), example)
    else:
        meanings = {name: meaning for name, _, meaning in (line.partition(": ") for line in comments)}
        usage = {"class": "@{}", "link": "-{}->"}.get(kind, "{}")
        for name in {"type": first.parts, "feature": (first,)}.get(kind, statement.parts):
            yield Definition(kind, name.text, usage.format(name.text), name.place, meanings.get(name.text, ""))
