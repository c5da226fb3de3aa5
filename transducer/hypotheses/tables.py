"""The text files of spelling/: a row a line, columns parted by blanks, comments after `#`. Each is optional."""

import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from transducer.errors import GreffeError, Place
from transducer.files import read_text

NOTHING = "∅"


class TableRow(NamedTuple):
    cells: list[str]
    place: Place
    line: str

    def error(self, cause: str) -> GreffeError:
        return GreffeError(cause, self.place, self.line)

    def choices(self, column: int) -> list[str]:
        """The comma-separated strings of a cell."""
        return [choice.replace(NOTHING, "") for choice in self.cells[column].split(",")]

    def number(self, column: int) -> float:
        try:
            number = float(self.cells[column])
        except ValueError:
            number = math.nan
        if not 0 < number < math.inf:
            raise self.error(f"expected a positive number, not '{self.cells[column]}'")
        return number

    def pattern(self, expression: str) -> re.Pattern[str]:
        try:
            return re.compile(expression, re.MULTILINE)
        except re.error as error:
            raise self.error(f"bad regular expression: {error.msg}") from error


def read_rows(path: Path, columns: str) -> Iterator[TableRow]:
    """The rows of a file whose columns are named as in "typed meant cost [context]" or "ending tags..."."""
    if not path.is_file():
        return
    names = columns.split()
    fewest = sum(not name.startswith("[") for name in names)
    most = math.inf if "..." in columns else len(names)
    for number, line in enumerate(read_text(path).split("\n"), 1):
        row = TableRow(line.partition("#")[0].split(), Place(str(path), number), line)
        if not row.cells:
            continue
        if not fewest <= len(row.cells) <= most:
            raise row.error(f"expected the columns: {columns}")
        yield row
