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

FORMAT = 2
MAX_FILES = 2000
SHIPPED = Path(__file__).with_name("precompiled")
"""Filled when a wheel is built, so that the first run after installing is as quick as the next."""
_FAILURES = (OSError, RuntimeError, ValueError, zlib.error)  # RuntimeError: there is no home folder


def key_of(*texts: str) -> str:
    return sha256(_language() + "\n".join(texts).encode("utf-8", "surrogatepass")).hexdigest()[:32]


def layout_of(key: str) -> Layout | None:
    for folder in _folders():
        with suppress(*_FAILURES):
            heading, strings, rows = zlib.decompress((folder / key).read_bytes()).split(b"\n", 2)
            if heading.decode() == key:
                return Layout(json.loads(strings), array("I", rows))
    return None


def keep_layout(key: str, layout: Layout, folder: Path | None = None) -> None:
    """Store a layout. It is compressed so that zlib's checksum reveals a damaged entry."""
    parts = [key.encode(), json.dumps(layout.strings).encode(), array("I", layout.rows).tobytes()]
    _store(key, zlib.compress(b"\n".join(parts)), folder)


def is_sound(keys: Iterable[str]) -> bool:
    """Whether these files have compiled together before."""
    name = _verdict(keys)
    return any(os.access(folder / name, os.F_OK) for folder in _folders())


def keep_sound(keys: Iterable[str], folder: Path | None = None) -> None:
    _store(_verdict(keys), b"", folder)


def _verdict(keys: Iterable[str]) -> str:
    return key_of(*sorted(keys)) + ".sound"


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
    return f"{FORMAT} {sys.byteorder}".encode() + Path(__file__).with_name("rules.lark").read_bytes()


def _folders() -> Iterator[Path]:
    yield SHIPPED
    with suppress(*_FAILURES):
        yield _user_folder()


def _user_folder() -> Path:
    from platformdirs import user_cache_path

    return user_cache_path("greffe") / "rules"
