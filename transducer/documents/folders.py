"""The documents of a folder, less what git ignores and what the settings exclude."""

import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from transducer.documents.formats import FORMATS, OFFICE_SUFFIXES, format_of_file
from transducer.documents.settings import Settings, absolute, patterns
from transducer.errors import GreffeError
from transducer.files import read_text

_READ_BY_PROGRAMS = re.compile(
    r"(?:^|/)(?:CMake(?:Lists|Cache)|(?:[\w.-]*[-_.])?(?:requirements|constraints)(?:[-_./][\w.-]*)?|conanfile|robots"
    r"|runtime|apt|ads|security|meson_options|compile_flags|[\w.-]+\.(?:egg|dist)-info/\w+)\.txt$"
)
# The lines of each ignore file in force and the folder they start from, outermost first.
_Ignores = tuple[tuple[Path, tuple[str, ...]], ...]


class PassedOver(NamedTuple):
    """A file in a folder that is not checked, although nothing ignores or excludes it."""

    path: Path
    leads_out: bool = False
    """It is a link to a file outside the folder, which a fix must not reach. Otherwise its format is not known."""


def walk(folder: Path, settings_of: Callable[[Path], Settings]) -> Iterator[Path | PassedOver | GreffeError]:
    """Files in a known format, by name. Hidden ones, and links to folders, are left out."""
    top = os.path.realpath(folder)
    pending = [(folder, _inherited(absolute(folder)))]
    while pending:
        folder, ignores = pending.pop()
        try:
            with os.scandir(folder) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError as error:
            yield GreffeError(f"{folder}: cannot be read: {error.strerror}")
            continue
        ignores += _read(absolute(folder), ".gitignore")
        settings = settings_of(folder)
        word_lists = set(map(absolute, settings.files()))
        inner = []
        for entry in entries:
            path, is_folder = folder / entry.name, entry.is_dir(follow_symlinks=False)
            if entry.name.startswith((".", "~$")):
                continue
            if _is_ignored(absolute(path), is_folder, ignores) or settings.excludes(path):
                continue
            if is_folder:
                inner.append((path, ignores))
            elif absolute(path) in word_lists:
                continue
            elif not _is_document(path, settings):
                yield PassedOver(path)
            else:
                yield PassedOver(path, leads_out=True) if entry.is_symlink() and _leads_out(path, top) else path
        pending += reversed(inner)


def _is_document(path: Path, settings: Settings) -> bool:
    format = format_of_file(path.name)
    is_known = (format and not FORMATS[format].is_data) or path.suffix.lower() in OFFICE_SUFFIXES
    is_wanted = (is_known and not _READ_BY_PROGRAMS.search(path.as_posix())) or settings.includes(path)
    # A broken link is kept, to be named; a pipe or a device would never end.
    return is_wanted and (not os.access(path, os.F_OK) or path.is_file())


def _leads_out(link: Path, top: str) -> bool:
    return os.access(link, os.F_OK) and not Path(os.path.realpath(link)).is_relative_to(top)


def _is_ignored(path: Path, is_folder: bool, ignores: _Ignores) -> bool:
    for base, lines in reversed(ignores):
        verdict = patterns(lines).check_file(path.relative_to(base).as_posix() + "/" * is_folder).include
        if verdict is not None:
            return verdict
    return False


def _inherited(folder: Path) -> _Ignores:
    """The ignore files above a folder, within its repository. A folder that is asked for is itself never ignored."""
    ignores: _Ignores = ()
    for above in (folder, *folder.parents):
        if above != folder:
            ignores = _read(above, ".gitignore") + ignores
        if os.access(above / ".git", os.F_OK):
            ignores = _read(above, ".git/info/exclude") + ignores
            return () if above != folder and _is_ignored(folder, True, ignores) else ignores
    return ()


def _read(folder: Path, name: str) -> _Ignores:
    path = folder / name
    return ((folder, tuple(read_text(path).split("\n"))),) if os.access(path, os.R_OK) and path.is_file() else ()
