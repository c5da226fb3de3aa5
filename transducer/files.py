"""The one place that turns a user's file into text."""

import unicodedata
from pathlib import Path
from typing import BinaryIO, NamedTuple

from transducer.errors import GreffeError

STANDARD_INPUT = "<stdin>"


class Decoded(NamedTuple):
    text: str
    encoding: str


def read_stream(stream: BinaryIO, name: str) -> bytes:
    return stream.read()


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise GreffeError(f"{path}: cannot be read: {error.strerror}") from error


def decode(data: bytes, name: str, encoding: str | None = None) -> Decoded:
    try:
        return Decoded(data.decode(encoding or "utf-8-sig"), encoding or "utf-8")
    except (UnicodeDecodeError, LookupError) as error:
        raise GreffeError(f"{name}: cannot be read: {error}") from error


def read_text(path: Path) -> str:
    """The text of a rule file, word list or settings file, composed (NFC) and with plain line ends."""
    text = decode(read_bytes(path), str(path)).text
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")
