"""Reads a house-style table. Its heading tells the separator and the order of the columns, so neither is guessed."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from transducer.errors import GreffeError, Place
from transducer.files import read_text
from transducer.morphology.normal import INVISIBLE

SEPARATORS = ";,\t|"
MAX_TITLE_ROWS = 30
MAX_LENGTH = 100
"""Of a phrase to write or to avoid, in characters."""

Headings = Mapping[str, Sequence[str]]
"""For each of the columns "write", "avoid" and "reason", the titles that it may have."""


class StyleRow(NamedTuple):
    line: int
    write: list[str]
    avoid: list[str]
    reason: str


class _Heading(NamedTuple):
    line: int
    separator: str
    columns: dict[str, int]
    width: int


def read_table(path: Path, headings: Headings) -> list[StyleRow]:
    lines = io.StringIO(read_text(path)).readlines()
    heading = _heading(lines, headings, path)
    rows = []
    for line, cells in _records(lines, heading, path):
        named = {name: cells[at] if at < len(cells) else "" for name, at in heading.columns.items()}
        if not any(map(_tidy, named.values())) or _columns(cells, headings) == heading.columns:
            continue
        row = StyleRow(line, _choices(named["write"]), _choices(named["avoid"]), _tidy(named.get("reason", "")))
        if cause := _fault(row, cells, heading):
            raise GreffeError(cause, Place(str(path), line), lines[line - 1].rstrip("\n"))
        rows.append(row)
    return rows


def _heading(lines: list[str], headings: Headings, path: Path) -> _Heading:
    """The first line that names both needed columns. Titles and notes may stand above it."""
    for number, line in enumerate(lines[:MAX_TITLE_ROWS], 1):
        for separator in SEPARATORS:
            cells = next(csv.reader([line[:1000]], delimiter=separator, skipinitialspace=True), [])
            columns = _columns(cells, headings)
            if "write" in columns and "avoid" in columns:
                return _Heading(number, separator, columns, len(cells))
    wanted = ", ".join(f"'{titles[0]}'" for titles in headings.values())
    raise GreffeError(f"a house-style table needs a row that names its columns: {wanted}", Place(str(path), 1))


def _columns(cells: list[str], headings: Headings) -> dict[str, int]:
    titles = {_title(title): name for name, own in headings.items() for title in own}
    return {titles[title]: at for at, title in reversed(list(enumerate(map(_title, cells)))) if title in titles}


def _title(cell: str) -> str:
    """Without case, accents, spaces or punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", cell.lower())))


def _records(lines: list[str], heading: _Heading, path: Path) -> Iterator[tuple[int, list[str]]]:
    """The rows under the heading, each with the line where it starts."""
    # Strict reading would refuse a space after a closing quote, so a last row of our own shows a quote left open.
    body = [*(line.rstrip("\n") + "\n" for line in lines[heading.line :]), "\n"]
    reader = csv.reader(body, delimiter=heading.separator, skipinitialspace=True)
    line = heading.line + 1
    unclosed = "a quote opens in this row and is never closed"
    try:
        for cells in reader:
            if cells and reader.line_num == len(body):
                raise GreffeError(unclosed, Place(str(path), line))
            yield line, cells
            line = heading.line + reader.line_num + 1
    except csv.Error as error:  # a cell of more than 100,000 characters
        raise GreffeError(unclosed, Place(str(path), line)) from error


def _choices(cell: str) -> list[str]:
    """The phrases of a cell, which a line break or a slash between spaces parts. Quotes around one are left out."""
    phrases = (_tidy(phrase).strip('«»“”" ') for phrase in re.split(r"\n|\s/\s", cell))
    return [phrase.replace("’", "'") for phrase in phrases if any(map(str.isalnum, phrase))]


def _tidy(cell: str) -> str:
    visible = re.sub(f"[{INVISIBLE}]", "", cell)
    return " ".join("".join(it if it.isprintable() else " " for it in visible).split())


def _fault(row: StyleRow, cells: list[str], heading: _Heading) -> str | None:
    if any(map(_tidy, cells[heading.width :])):
        return f"this row has more cells than the heading; put quotes around a cell that holds {heading.separator!r}"
    if not row.avoid:
        return "this row does not say what to avoid"
    for phrase in row.write + row.avoid:
        if len(phrase) > MAX_LENGTH or "{" in phrase or "}" in phrase:
            return f"expected a few words without braces, not '{phrase[:40]}'"
    return None
