"""Completion, hover and go to definition in a `.rules` file.

The text around the cursor is often half written, so the kind of name that stands there is told from its line alone.
"""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lsprotocol import types

from transducer.frontends.lsp.positions import Positions

if TYPE_CHECKING:
    from transducer.workbench.glossary import Definition

_TEXT = re.compile(r'"(?:[^"\\]|\\.)*"|<[^<>-][^<>]*>')
"""A closed string or lemma."""
_LABEL_BEFORE = re.compile(r"[\s<})]-(?:[\w:]+\|)*([\w:]*)$")
_NAME_BEFORE = re.compile(r"(?<![\w-])(?:\w+(?:-\w+)*)?$")
_LABEL_AFTER = re.compile(r"[\w:]*")
_NAME_AFTER = re.compile(r"\w*(?:-\w+(?![\w:|]*[*+?]?->))*")
_ITEM_KINDS = {
    "class": types.CompletionItemKind.Enum,
    "condition": types.CompletionItemKind.Function,
    "feature": types.CompletionItemKind.Property,
    "fix": types.CompletionItemKind.Function,
    "link": types.CompletionItemKind.Reference,
    "list": types.CompletionItemKind.Enum,
    "pattern": types.CompletionItemKind.Function,
    "type": types.CompletionItemKind.EnumMember,
}
TRIGGERS = ("@", "{", "-", ".", "|")


class _Name(NamedTuple):
    """The name under the cursor, which may still be empty, and what it can be the name of."""

    start: int
    end: int
    kinds: tuple[str, ...]


def completions(positions: Positions, at: types.Position, known: Sequence["Definition"]) -> list[types.CompletionItem]:
    """Documented names come first. Of two with one name, the user's own is the later, and hides the other."""
    name = _name_at(positions, at)
    fitting = {it.name: it for it in known if it.kind in name.kinds}
    where = positions.range(name.start, name.end)
    return [
        types.CompletionItem(
            it.name,
            kind=_ITEM_KINDS[it.kind],
            detail=it.usage,
            documentation="\n".join(filter(None, [it.meaning, it.example])) or None,
            sort_text=f"{int(not it.meaning)}{it.name}",
            text_edit=types.TextEdit(where, it.name),
        )
        for it in fitting.values()
    ]


def hover(positions: Positions, at: types.Position, known: Sequence["Definition"]) -> types.Hover | None:
    name = _name_at(positions, at)
    if (found := _definition(positions, name, known)) is None:
        return None
    text = "\n".join(filter(None, [f"{found.kind} {found.usage}", found.meaning, found.example]))
    return types.Hover(types.MarkupContent(types.MarkupKind.PlainText, text), positions.range(name.start, name.end))


def definition(positions: Positions, at: types.Position, known: Sequence["Definition"]) -> types.Location | None:
    found = _definition(positions, _name_at(positions, at), known)
    if found is None or found.place is None:
        return None
    path, line, column = found.place
    start, end = (types.Position(line - 1, column - 1 + it) for it in (0, len(found.name)))
    return types.Location(Path(path).absolute().as_uri(), types.Range(start, end))


def _definition(positions: Positions, name: _Name, known: Sequence["Definition"]) -> "Definition | None":
    text = positions.text[name.start : name.end]
    kinds = name.kinds
    if positions.text.startswith("(", name.end):  # a call may stand on a line of its own
        kinds = ("pattern", "condition", "fix") if kinds else ()
    return next((it for it in reversed(known) if it.name == text and it.kind in kinds), None)


def _name_at(positions: Positions, at: types.Position) -> _Name:
    cursor = positions.offset(at)
    line = positions.text[positions.offset(types.Position(at.line, 0)) : cursor]
    code = " " + _TEXT.sub(lambda text: " " * len(text[0]), line)
    label, word = _LABEL_BEFORE.search(code), _NAME_BEFORE.search(code)
    typed = label[1] if label else word[0] if word else None
    if typed is None or '"' in code or "--" in code or re.search(r"<(?!-)", code):
        return _Name(cursor, cursor, ())
    rest = (_LABEL_AFTER if label else _NAME_AFTER).match(positions.text, cursor)
    kinds = ("link",) if label else _kinds_after(code[: len(code) - len(typed)])
    return _Name(cursor - len(typed), rest.end() if rest else cursor, kinds)


def _kinds_after(code: str) -> tuple[str, ...]:
    if code.endswith("@"):
        return ("list", "class")
    if code.endswith("."):
        return () if code.endswith("..") else ("feature",)
    if code.count("{") > code.count("}"):
        return ("type",)
    if re.search(r"[A-Z]\w*\([^()]*$", code):  # among the arguments of a built-in call
        return ("type", "feature")
    return ("fix",) if "=>" in code else ("pattern", "condition")
