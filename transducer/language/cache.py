"""Keeps what the reader made of each rule file, by content, so that a usual start does not even import lark.

The cache is only ever a short cut: whatever goes wrong with it, the file is read again.
"""

import json
import os
import zlib
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from transducer.language.phrase import Phrase

FORMAT = 1
MAX_FILES = 1000
SHIPPED = Path(__file__).with_name("precompiled")
"""Filled when a wheel is built, so that the first run after installing is as quick as the next."""


def read_cached(source: str, path: str) -> Phrase:
    name = file_name(source)
    with suppress(OSError, ValueError, zlib.error):
        stored = SHIPPED / name if (SHIPPED / name).exists() else _user_folder() / name
        return _load(json.loads(zlib.decompress(stored.read_bytes())), path)

    from transducer.language.reader import read

    phrase = read(source, path)
    with suppress(OSError):
        store(phrase, _user_folder() / name)
    return phrase


def file_name(source: str) -> str:
    return sha256(_language() + source.encode("utf-8", "replace")).hexdigest()[:32]


def store(phrase: Phrase, target: Path) -> None:
    """Write an entry, compressed because zlib's checksum then tells a damaged one."""
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_suffix(f".{os.getpid()}")
    draft.write_bytes(zlib.compress(json.dumps(_dump(phrase)).encode()))
    draft.replace(target)
    entries = list(target.parent.iterdir())
    if len(entries) > MAX_FILES:
        for old in sorted(entries, key=lambda entry: entry.stat().st_mtime)[: MAX_FILES // 2]:
            old.unlink()


@cache
def _language() -> bytes:
    return bytes([FORMAT]) + Path(__file__).with_name("rules.lark").read_bytes()


def _user_folder() -> Path:
    from platformdirs import user_cache_path

    return user_cache_path("greffe") / "rules"


def _dump(phrase: Phrase) -> list[Any]:
    return [phrase.kind, phrase.text, [_dump(part) for part in phrase.parts], phrase.line, phrase.column]


def _load(stored: list[Any], path: str) -> Phrase:
    kind, text, parts, line, column = stored
    return Phrase(kind, text, tuple([_load(part, path) for part in parts]) if parts else (), path, line, column)
