"""The zip archive of an office file, read within limits, and written again with some of its parts replaced."""

import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import IO
from xml.parsers import expat

from transducer.errors import GreffeError

MAX_UNPACKED_BYTES = 128 * 2**20
"""For the parts that are read."""
MAX_PARTS = 1000
MAX_COPIED_BYTES = 2**30
"""For a whole archive that is copied, pictures included."""

# lxml reports bad XML as a SyntaxError, and zipfile a password as a RuntimeError.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, LookupError, expat.ExpatError, SyntaxError)


class OverLimit(GreffeError):
    """The file may be sound, but it is too large."""


@contextmanager
def refusing(name: str) -> Iterator[None]:
    """Turn whatever goes wrong with the office file `name` into an error that names it."""
    try:
        yield
    except OverLimit as error:
        raise OverLimit(f"{name}: is refused: {error}") from error
    except OSError as error:
        raise GreffeError(f"{name}: cannot be read: {error.strerror or error}") from error
    except _DAMAGE as error:
        raise GreffeError(f"{name}: is damaged, protected by a password or not an office file: {error}") from error
    except (ValueError, OverflowError) as error:
        raise GreffeError(f"{name}: is refused: {error}") from error


class Archive:
    def __init__(self, stream: IO[bytes]) -> None:
        self._zip = zipfile.ZipFile(stream)
        self._opened: dict[str, int] = {}
        self._replaced: dict[str, bytes] = {}

    def names(self) -> list[str]:
        return list(dict.fromkeys([*self._zip.namelist(), *self._replaced]))

    def open(self, name: str) -> IO[bytes]:
        if name in self._replaced:
            return BytesIO(self._replaced[name])
        # zipfile never gives more of a part than the size that it announces.
        self._opened[name] = self._zip.getinfo(name).file_size
        if sum(self._opened.values()) > MAX_UNPACKED_BYTES or len(self._opened) > MAX_PARTS:
            raise OverLimit(f"it unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB or {MAX_PARTS} parts of text")
        return self._unpacked(name)

    def replace(self, name: str, content: bytes) -> None:
        """Give a part new content in memory, or add it."""
        self._replaced[name] = content

    def packed(self) -> bytes:
        """The whole archive. Parts keep their order and their packing, on which OpenDocument's `mimetype` relies."""
        originals = {part.filename: part for part in self._zip.infolist()}
        if sum(part.file_size for part in originals.values()) > MAX_COPIED_BYTES:
            raise OverLimit(f"it unpacks to more than {MAX_COPIED_BYTES >> 20} MB")
        output = BytesIO()
        with zipfile.ZipFile(output, "w") as copy:
            for name in self.names():
                part = zipfile.ZipInfo(name)
                part.compress_type = zipfile.ZIP_DEFLATED
                if original := originals.get(name):
                    part.date_time, part.compress_type = original.date_time, original.compress_type
                    part.create_system, part.external_attr = original.create_system, original.external_attr
                source = self.open(name) if name in self._replaced else self._unpacked(name)
                with source, copy.open(part, "w") as target:
                    shutil.copyfileobj(source, target)
        return output.getvalue()

    def _unpacked(self, name: str) -> IO[bytes]:
        if self._zip.getinfo(name).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("it is packed in a way that office files are not")
        return self._zip.open(name)
