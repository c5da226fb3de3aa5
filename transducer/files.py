"""The one place that reads and writes a user's files."""

import contextlib
import errno
import os
import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Any, BinaryIO

from transducer.decoding import decode
from transducer.errors import GreffeError, Place

STANDARD_INPUT = "<stdin>"
MAX_BYTES = 64 * 2**20


def read_stream(stream: BinaryIO, name: str) -> bytes:
    data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise GreffeError(f"{name}: is larger than the limit of {MAX_BYTES >> 20} MB; split it")
    return data


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return read_stream(stream, str(path))
    except OSError as error:
        raise GreffeError(f"{path}: cannot be read: {error.strerror}") from error


def read_text(path: Path, encoding: str | None = None, *, option: str = "") -> str:
    """The text of a rule file, word list or settings file, composed (NFC) and with plain line ends."""
    text = decode(read_bytes(path), str(path), encoding, option=option).text
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        return tomllib.loads(text)
    except RecursionError as error:
        raise GreffeError(f"{path}: is nested too deeply") from error
    except tomllib.TOMLDecodeError as error:
        found = re.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", str(error))
        if found is None:
            raise GreffeError(f"{path}: is not valid TOML: {error}") from error
        place = Place(str(path), int(found[2]), int(found[3]))
        raise GreffeError(f"not valid TOML: {found[1]}", place, text.split("\n")[place.line - 1]) from error
    except ValueError as error:  # Python refuses to read an integer of thousands of digits.
        raise GreffeError(f"{path}: holds a number that is too long") from error


def write_atomically(path: Path, data: bytes) -> None:
    """Give a file new content, keeping its links, owner and permissions. A failure midway loses nothing."""
    target = Path(os.path.realpath(path))
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
            raise PermissionError(errno.EACCES, "it is read-only")
        if target.exists() and target.stat().st_nlink > 1:
            _overwrite(target, data)
        else:
            _replace(target, data)
    except OSError as error:
        raise GreffeError(f"{path}: cannot be written: {error.strerror}") from error


def _replace(target: Path, data: bytes) -> None:
    copy = _write_beside(target, data, "tmp")
    try:
        copy.replace(target)
    except PermissionError:  # Windows lets nothing replace a file that an editor has open, but may let it be written.
        if not target.exists():
            raise
        _overwrite(target, data)
    finally:
        copy.unlink(missing_ok=True)


def _write_beside(target: Path, data: bytes, suffix: str) -> Path:
    """A new file that holds `data` safely on disk, in the folder of `target` and with its attributes."""
    import shutil

    copy = target.with_name(f"{target.name[:50]}.{os.urandom(4).hex()}.greffe-{suffix}")
    mode = 0o600 if target.exists() else 0o666
    try:
        with open(copy, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
            _write_through(stream, data)
        if target.exists():
            status = target.stat()
            with contextlib.suppress(PermissionError, AttributeError):  # not ours to give, or Windows
                os.chown(copy, -1, status.st_gid)
                os.chown(copy, status.st_uid, -1)
            shutil.copystat(target, copy)
            os.utime(copy)
    except BaseException:
        copy.unlink(missing_ok=True)
        raise
    return copy


def _overwrite(target: Path, data: bytes) -> None:
    """A rename would part a file from its hard links, so write in place while a backup stands by."""
    before = target.read_bytes()
    target.open("r+b").close()  # If another program has locked the file, this fails before a backup is left behind.
    backup = _write_beside(target, before, "backup")
    try:
        with target.open("r+b") as stream:
            _write_through(stream, data)
    except BaseException:
        with target.open("r+b") as stream:
            _write_through(stream, before)
        backup.unlink()
        raise
    backup.unlink()


def _write_through(stream: BinaryIO, data: bytes) -> None:
    stream.write(data)
    stream.truncate()
    stream.flush()
    os.fsync(stream.fileno())
