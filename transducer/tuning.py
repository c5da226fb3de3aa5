"""The costs and thresholds that are tuned on a language: `lexicon/tuning.toml`, with a table for each stage.

A stage declares its numbers as a NamedTuple, whose defaults serve a pack that lacks the file, the table or a key.
"""

import math
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

from transducer.errors import GreffeError, nearest
from transducer.files import read_bytes, read_toml
from transducer.pack import Pack

FILE = "tuning.toml"

_Numbers = TypeVar("_Numbers")


def tuned(pack: Pack, table: str, defaults: _Numbers) -> _Numbers:
    """`defaults`, a NamedTuple of numbers, with the values that the pack gives in one table."""
    path = pack.lexicon / FILE
    values = (_tables(path, read_bytes(path)) if path.exists() else {}).get(table, {})
    if not isinstance(values, dict):
        raise GreffeError(f"{path}: {table} must be a table")
    numbers: Any = defaults
    for key, value in values.items():
        if key not in numbers._fields:
            raise GreffeError(f"{path}: [{table}] has no key '{key}'{nearest(key, numbers._fields)}")
        if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
            raise GreffeError(f"{path}: {table}.{key} must be a number")
    changed: _Numbers = numbers._replace(**{key: type(getattr(numbers, key))(it) for key, it in values.items()})
    return changed


@lru_cache(2)
def _tables(path: Path, content: bytes) -> dict[str, Any]:
    """Every stage asks, so the file is parsed only when its `content` is new."""
    return read_toml(path)
