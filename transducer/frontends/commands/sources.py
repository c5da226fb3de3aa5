"""From the paths of a command line to the documents that they name."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import click

from transducer.documents.document import Document
from transducer.documents.formats import FORMATS
from transducer.documents.settings import Settings
from transducer.errors import GreffeError
from transducer.files import STANDARD_INPUT
from transducer.frontends.commands.inputs import read_standard_input
from transducer.frontends.terminal import complain

DASH = Path("-")
_KINDS_NAMED = 12

paths_argument = click.argument(
    "paths", nargs=-1, type=click.Path(path_type=Path, readable=False, allow_dash=True), metavar="[PATH]..."
)
input_format_option = click.option(
    "--input-format", type=click.Choice(list(FORMATS)), help="By default, told from the file's name."
)


def find_sources(paths: tuple[Path, ...], settings_of: Callable[[Path], Settings]) -> list[Path | GreffeError]:
    return _each_once(_named(paths, settings_of))


def _named(paths: tuple[Path, ...], settings_of: Callable[[Path], Settings]) -> Iterator[Path | GreffeError]:
    for path in paths:
        if path != DASH and os.access(path, os.F_OK) and path.is_dir():
            yield from _search(path, settings_of)
        elif path != DASH and (settings := settings_of(path.parent)).excludes(path):
            complain(GreffeError(f"{path}: excluded by {settings.source}"))
        else:
            yield path


def _search(folder: Path, settings_of: Callable[[Path], Settings]) -> Iterator[Path | GreffeError]:
    """The documents of a folder. A search that finds none says so, since its silence would pass for a clean check."""
    from transducer.documents.folders import PassedOver, walk

    others: Counter[str] = Counter()
    is_empty = True
    for found in walk(folder, settings_of):
        if not isinstance(found, PassedOver):
            is_empty = False
            yield found
        elif found.leads_out:
            complain(GreffeError(f"{found.path}: passed over, since it links out of {folder}; name it to check it"))
        else:
            is_by_name = found.path.suffix in ("", ".txt")
            others[found.path.name if is_by_name else found.path.suffix.lower()] += 1
    if is_empty:
        listed = ", ".join(f"{kind} ({count})" for kind, count in others.most_common(_KINDS_NAMED))
        listed += ", and others" * (len(others) > _KINDS_NAMED)
        advice = f"; passed over {listed}. Name a file, or list it under 'include' in greffe.toml" if others else ""
        complain(GreffeError(f"{folder}: no file to check{advice}"))


def _each_once(sources: Iterable[Path | GreffeError]) -> list[Path | GreffeError]:
    """A file that has several names is checked under one of them, which is not a symbolic link if there is a choice."""
    chosen: dict[object, Path | GreffeError] = {}
    for source in sources:
        identity: object = source
        if isinstance(source, Path) and source != DASH and os.access(source, os.F_OK):
            status = source.stat()
            identity = (status.st_dev, status.st_ino) if status.st_ino else source
        earlier = chosen.setdefault(identity, source)
        if earlier is not source and isinstance(earlier, Path) and earlier.is_symlink():
            chosen[identity] = source
    return list(chosen.values())


def open_source(
    source: Path | GreffeError, settings_of: Callable[[Path], Settings], format: str | None, encoding: str | None
) -> Document | GreffeError:
    if isinstance(source, GreffeError):
        return source
    settings = settings_of(source.parent)
    try:
        if source == DASH:
            return Document.from_bytes(read_standard_input(), STANDARD_INPUT, settings, format or "text", encoding)
        return Document.open(source, settings, format, encoding)
    except GreffeError as error:
        return error
