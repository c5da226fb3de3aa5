"""Fixes as a unified diff."""

import os
import re
from difflib import unified_diff
from pathlib import Path

import click

from transducer.documents.document import Document
from transducer.frontends.terminal import harmless

_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_COLOURS = {"+": "green", "-": "red", "@": "cyan"}


def as_patch(fixed: Document) -> bytes:
    """In the file's own encoding, for `patch -p0`; but in UTF-8 for UTF-16, which `patch` cannot read."""
    wide = fixed.saved.encoding.startswith(("utf-16", "utf-32"))
    rows = _rows(fixed, "\ufeff" if fixed.saved.mark and not wide else "")
    return os.fsencode("".join(rows[:2])) + "".join(rows[2:]).encode("utf-8" if wide else fixed.saved.encoding)


def for_terminal(fixed: Document) -> str:
    rows = (row.replace("\r\n", "\n") for row in _rows(fixed, ""))
    return "".join(click.style(harmless(row), fg=_COLOURS.get(row[0])) for row in rows)


def _rows(fixed: Document, mark: str) -> list[str]:
    name = Path(fixed.name).as_posix()
    name += "\t" * (" " in name)  # where `patch` takes a name with spaces to end
    rows = unified_diff(_LINE.findall(mark + fixed.saved.text), _LINE.findall(mark + fixed.text), name, name, n=1)
    return [row if row.endswith("\n") else row + "\n\\ No newline at end of file\n" for row in rows]
