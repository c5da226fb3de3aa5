"""Finds and reads rule files, following their imports."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from transducer.errors import GreffeError
from transducer.files import read_bytes, read_text
from transducer.language.reading import cache
from transducer.language.reading.phrase import Layout, Phrase
from transducer.pack import Pack

TABLE_SUFFIXES = (".csv", ".tsv")


class Layer(NamedTuple):
    """The files of the pack, or those that a user adds. A rule of the second layer replaces one of the same name."""

    statements: list[Phrase]
    keys: list[str]
    """The cache key of each file's content."""


def rule_files(path: Path) -> list[Path]:
    """The rule files of a folder, or the file itself. Hidden files are left out, being editors' locks and backups."""
    return sorted(path.rglob("[!.]*.rules")) if path.is_dir() else [path]


def source_of(file: Path, pack: Pack | None = None) -> str:
    """The text of a rule file, or the rules that a house-style table stands for."""
    if file.suffix.lower() not in TABLE_SUFFIXES:
        return read_text(file)

    from transducer.language.house_style.translation import as_rules

    return as_rules(file, pack or Pack.find())


class RuleFiles:
    """Reads each file once. `buffers` gives the text of files that are being edited, in place of what is saved."""

    def __init__(self, problems: list[GreffeError], buffers: Mapping[Path, str], pack: Pack | None = None) -> None:
        self._pack = pack
        self._problems = problems
        self._buffers = {os.path.realpath(path): text for path, text in buffers.items()}
        self._seen: set[str] = set()

    def read(self, paths: Iterable[Path]) -> Layer:
        layer = Layer([], [])
        files = [file for path in paths for file in rule_files(path)]
        for file in files:  # grows with the imports
            if (real := os.path.realpath(file)) in self._seen:
                continue
            self._seen.add(real)
            try:
                key, layout = self._layout(file, self._buffers.get(real))
                written = Phrase(layout, str(file))
                files += [it for statement in written.all("import") if (it := self._imported(file, statement))]
            except GreffeError as error:
                self._problems.append(error)
                continue
            layer.statements.extend(written.parts)
            layer.keys.append(key)
        return layer

    def _layout(self, file: Path, buffer: str | None) -> tuple[str, Layout]:
        if buffer is None and file.suffix == ".rules":  # most are plain UTF-8, and then need no decoding
            key = cache.key_of(read_bytes(file))
            if layout := cache.layout_of(key):
                return key, layout
        source = source_of(file, self._pack) if buffer is None else _as_if_read(buffer)
        key = cache.key_of(source)
        if layout := cache.layout_of(key):
            return key, layout

        from transducer.language.reading.reader import read_past_errors

        layout, errors = read_past_errors(source, str(file))
        self._problems += errors
        if buffer is None and not errors:
            cache.keep_layout(key, layout)
        return key, layout

    def _imported(self, file: Path, statement: Phrase) -> Path | None:
        name = statement.parts[0]
        path = file.parent / name.string
        with suppress(OSError, ValueError):
            if path.suffix == ".rules" and path.is_file():
                return path
        self._problems.append(GreffeError(f"cannot import {name.text}: no such .rules file", name.place))
        return None


def with_its_line(error: GreffeError) -> GreffeError:
    if error.place and error.source_line is None:
        with suppress(GreffeError, IndexError):
            line = read_text(Path(error.place.path)).split("\n")[error.place.line - 1]
            return GreffeError(error.cause, error.place, line)
    return error


def _as_if_read(buffer: str) -> str:
    return normalize("NFC", buffer.removeprefix("\ufeff")).replace("\r\n", "\n").replace("\r", "\n")
