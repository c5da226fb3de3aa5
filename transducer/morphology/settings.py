"""The TOML files of a pack's lexicon folder. Each is optional, and a mistake in one is reported with its key."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import regex

from transducer.errors import GreffeError
from transducer.files import read_toml

NOTHING = "(?!)"


class PackSettings:
    """A table of a settings file."""

    def __init__(self, values: dict[str, Any], where: str) -> None:
        self._values = values
        self._where = where

    @classmethod
    def load(cls, path: Path) -> "PackSettings":
        return cls(read_toml(path) if path.exists() else {}, f"{path}: ")

    def table(self, key: str) -> "PackSettings":
        return PackSettings(self._get(key, {}, "a table"), f"{self._where}{key}.")

    def tables(self, key: str) -> dict[str, "PackSettings"]:
        table = self.table(key)
        return {name: table.table(name) for name in table._values}

    def texts(self, key: str) -> dict[str, str]:
        table = self.table(key)
        return {name: table.text(name) for name in table._values}

    def text(self, key: str, default: str = "") -> str:
        return str(self._get(key, default, "a string"))

    def words(self, key: str) -> list[str]:
        return self.text(key).split()

    def pattern(self, key: str, default: str = NOTHING) -> regex.Pattern[str]:
        """A regular expression in which spaces and comments are ignored."""
        try:
            return regex.compile(self.text(key, default), regex.VERBOSE)
        except regex.error as error:
            raise GreffeError(f"{self._where}{key} is not a regular expression: {error}") from error

    def _get(self, key: str, default: Any, expected: str) -> Any:
        value = self._values.get(key, default)
        if not isinstance(value, type(default)):
            raise GreffeError(f"{self._where}{key} must be {expected}")
        return value


def any_of(words: Iterable[str]) -> str:
    """A regular expression for these words, the longest first."""
    return "(?:" + ("|".join(map(regex.escape, sorted(words, key=len, reverse=True))) or NOTHING) + ")"
