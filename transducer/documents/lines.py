"""Lines and columns of a text, whatever its line ends."""

import re
from array import array
from bisect import bisect_right

LINE_END = re.compile(r"\r\n?|\n")


class Lines:
    def __init__(self, text: str) -> None:
        self._text = text
        self._starts = array("I", [0])
        self._starts.extend(found.end() for found in LINE_END.finditer(text))

    def __len__(self) -> int:
        return len(self._starts)

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column of an offset, counted from 1."""
        line = bisect_right(self._starts, offset)
        return line, offset - self._starts[line - 1] + 1

    def span(self, line: int) -> tuple[int, int]:
        """Where a line starts, and where it ends before its line end."""
        if line >= len(self._starts):
            return self._starts[-1], len(self._text)
        following = self._starts[line]
        return self._starts[line - 1], following - (2 if self._text.endswith("\r\n", 0, following) else 1)

    def around(self, offset: int) -> tuple[int, int]:
        """The span of the line that holds an offset."""
        return self.span(self.position(offset)[0])


def line_end_of(text: str) -> str:
    found = LINE_END.search(text)
    return found[0] if found else "\n"
