"""Offsets in a text as an editor's positions, and back.

pygls has its own conversion, but it also ends a line at a form feed or U+2028, which editors do not.
"""

import re
from bisect import bisect_left

from lsprotocol import types

from transducer.checking.issue import Edit
from transducer.documents.lines import Lines

# By the name of the encoding agreed with the editor: Python's codec, and the bytes in a unit.
_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
_SURROGATE = re.compile("[\ud800-\udfff]")


class Positions:
    def __init__(self, text: str, encoding: str) -> None:
        self.text = _readable(text)
        self.encoding = encoding
        self.lines = Lines(text)
        self._codec, self._size = _UNITS[encoding]

    def position(self, offset: int) -> types.Position:
        line, column = self.lines.position(offset)
        return types.Position(line - 1, self._units(self.text[offset - column + 1 : offset]))

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(self.position(start), self.position(end))

    def text_edit(self, edit: Edit) -> types.TextEdit:
        return types.TextEdit(self.range(edit.start, edit.end), edit.replacement)

    def offset(self, position: types.Position) -> int:
        """A position past the end of its line, or of the text, is that end."""
        if position.line >= len(self.lines):
            return len(self.text)
        start, end = self.lines.span(position.line + 1)
        ends = range(start, end)
        return start + bisect_left(ends, position.character, key=lambda offset: self._units(self.text[start:offset]))

    def span(self, range: types.Range) -> tuple[int, int]:
        return self.offset(range.start), self.offset(range.end)

    def changed(self, change: types.TextDocumentContentChangeEvent) -> "Positions":
        if not isinstance(change, types.TextDocumentContentChangePartial):
            return Positions(change.text, self.encoding)
        start, end = self.span(change.range)
        return Positions(self.text[:start] + change.text + self.text[end:], self.encoding)

    def _units(self, text: str) -> int:
        return len(text.encode(self._codec)) // self._size


def _readable(text: str) -> str:
    """An editor may hold half a surrogate pair, which cannot be encoded. The mark that replaces it is as long."""
    return _SURROGATE.sub("\ufffd", text)
