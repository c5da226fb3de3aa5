"""Keeps, by content, what the reader made of each rule file, and which sets of files are known to compile.

A usual start then does not even import lark, and compiles only the checks that its text calls for. The cache is only
ever a short cut: whatever goes wrong with it, the work is done again.
"""

import json
import os
import sys
import zlib
from array import array
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

from transducer.language.reading.phrase import Layout

FORMAT = 3
MAX_FILES = 2000
SHIPPED = Path(__file__).with_name("precompiled")
"""Filled when a wheel is built, so that the first run after installing is as quick as the next."""
_FAILURES = (OSError, RuntimeError, ValueError)  # RuntimeError: there is no home folder


def key_of(source: str | bytes) -> str:
    """A text has the key of its bytes in UTF-8."""
    data = source.encode("utf-8", "surrogatepass") if isinstance(source, str) else source
    return sha256(_language() + data).hexdigest()[:32]


def layout_of(key: str) -> Layout | None:
    for folder in _folders():
        with suppress(*_FAILURES):
            heading, _, body = (folder / key).read_bytes().partition(b"\n")
            if heading == _heading(key, body):
                strings, _, rows = body.partition(b"\n")
                return Layout(json.loads(strings), array("I", rows))
    return None


def keep_layout(key: str, layout: Layout, folder: Path | None = None) -> None:
    body = json.dumps(layout.strings).encode() + b"\n" + array("I", layout.rows).tobytes()
    _store(key, _heading(key, body) + b"\n" + body, folder)


def is_sound(keys: Iterable[str]) -> bool:
    """Whether these files have compiled together before."""
    name = _verdict(keys)
    return any(os.access(folder / name, os.F_OK) for folder in _folders())


def keep_sound(keys: Iterable[str], folder: Path | None = None) -> None:
    _store(_verdict(keys), b"", folder)


def _heading(key: str, body: bytes) -> bytes:
    """The checksum reveals a damaged entry."""
    return f"{key} {zlib.crc32(body)}".encode()


def _verdict(keys: Iterable[str]) -> str:
    return key_of("\n".join(sorted(keys))) + ".sound"


def _store(name: str, data: bytes, folder: Path | None) -> None:
    with suppress(*_FAILURES):
        folder = folder or _user_folder()
        folder.mkdir(parents=True, exist_ok=True)
        draft = folder / f"{name}.{os.urandom(4).hex()}"
        draft.write_bytes(data)
        draft.replace(folder / name)
        entries = list(folder.iterdir())
        if len(entries) > MAX_FILES:
            for old in sorted(entries, key=lambda entry: entry.stat().st_mtime)[: MAX_FILES // 2]:
                old.unlink()


@cache
def _language() -> bytes:
    grammar = Path(__file__).with_name("rules.lark").read_bytes()
    return sha256(f"{FORMAT} {sys.byteorder}".encode() + grammar).digest()


def _folders() -> Iterator[Path]:
    yield SHIPPED
    with suppress(*_FAILURES):
        yield _user_folder()


def _user_folder() -> Path:
    from platformdirs import user_cache_path

    return user_cache_path("greffe") / "rules"
