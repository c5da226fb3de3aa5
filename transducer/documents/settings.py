"""A project's settings: greffe.toml, or the table [tool.greffe] of pyproject.toml."""

import os
import re
import unicodedata
from dataclasses import dataclass, fields
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from transducer.decoding import decode
from transducer.documents.lines import line_end_of
from transducer.documents.macros import Macros
from transducer.errors import GreffeError, Place, nearest
from transducer.files import read_bytes, read_text, read_toml, write_atomically

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

    from transducer.checking.checker import Checker

DEFAULT_DICTIONARY = "greffe-words.txt"
NORMS = ("classical", "reformed")


@dataclass(frozen=True)
class Settings:
    root: Path = Path()
    """The folder that paths and exclusions start from."""
    source: Path | None = None
    pack: Path | None = None
    rules: tuple[Path, ...] = ()
    dictionaries: tuple[Path, ...] = ()
    words: tuple[str, ...] = ()
    disable: tuple[str, ...] = ()
    enable: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    include: tuple[str, ...] = ()
    latex_prose: tuple[str, ...] = ()
    latex_code: tuple[str, ...] = ()
    picky: bool = False
    confidence: float = 0.5
    fix_confidence: float = 0.9
    norm: str | None = None
    ranker: bool = True
    house_style: Path | None = None

    @classmethod
    def discover(cls, path: Path) -> "Settings":
        """The settings that apply to a file or folder: the nearest at or above it, within its repository."""
        path = absolute(path)
        start = path if os.path.isdir(path) else path.parent  # noqa: PTH112 (Path.is_dir can raise)
        for folder in (start, *start.parents):
            own, shared = folder / "greffe.toml", folder / "pyproject.toml"
            if os.access(own, os.F_OK):
                return cls.load(own)
            if os.access(shared, os.R_OK) and "greffe" in read_text(shared) and _table(shared) is not None:
                return cls.load(shared)
            if any(os.access(folder / name, os.F_OK) for name in (".git", DEFAULT_DICTIONARY)):
                return cls._above(folder) or cls(root=folder)
        return cls(root=start)

    @classmethod
    def _above(cls, folder: Path) -> "Settings | None":
        """A dictionary marks the root only of a project that has no settings file."""
        if folder == folder.parent or os.access(folder / ".git", os.F_OK):
            return None
        found = cls.discover(folder.parent)
        return found if found.source else None

    @classmethod
    def load(cls, source: Path) -> "Settings":
        source = absolute(source)
        values = {}
        for key, value in (_table(source) or {}).items():
            try:
                values[key.replace("-", "_")] = _convert(key, value, source.parent)
            except ValueError as error:
                raise _located(str(error), source, key) from None
        return cls(root=source.parent, source=source, **values)

    def checker(self) -> "Checker":
        """A checker with the dictionaries and rule files as they are now."""
        words = self.dictionary_lines()
        base = _base_checker(
            self.pack, self._rules_and_table(), tuple(map(read_bytes, self._rule_files())), self.norm, self.ranker
        )
        return base.replace(
            words=words, disabled=self.disable, enabled=self.enable, picky=self.picky, confidence=self.confidence
        )

    def dictionary_lines(self) -> list[str]:
        from transducer.morphology.personal import read_dictionary

        return [*self.words, *(line for path in self._dictionaries() for line in read_dictionary(path))]

    def files(self) -> tuple[Path, ...]:
        """The files that these settings are made of, or would be if they existed."""
        own = self.source or self.root / "greffe.toml"
        return (own, *self.dictionaries, self.root / DEFAULT_DICTIONARY, *self._rule_files())

    @property
    def macros(self) -> Macros:
        return Macros(self.latex_prose, self.latex_code)

    def excludes(self, path: Path) -> bool:
        return self._matches(self.exclude, path)

    def includes(self, path: Path) -> bool:
        """Whether a search of its folder must take this file, whatever its name."""
        return self._matches(self.include, path)

    def add_word(self, word: str) -> Path:
        return self.add_words([word])

    def add_words(self, words: list[str]) -> Path:
        """Append words to the project's dictionary, saved as that file is, and tell which file it is."""
        words = [unicodedata.normalize("NFC", word).replace("\xad", "").strip() for word in words]
        for word in words:
            if not word or not word.isprintable():
                raise GreffeError(f"{word!r} is not a word that a dictionary can hold")
        path = self.dictionaries[0] if self.dictionaries else self.root / DEFAULT_DICTIONARY
        saved = decode(read_bytes(path) if path.exists() else b"", str(path))
        listed = set(saved.text.splitlines())
        if new := [word for word in dict.fromkeys(words) if word not in listed]:
            end = line_end_of(saved.text)
            text = saved.text + (end if saved.text[-1:] not in "\r\n" else "") + end.join(new) + end
            try:
                data = saved.encode(text)
            except UnicodeEncodeError:
                data = text.encode("utf-8")
            write_atomically(path, data)
        return path

    def _matches(self, lines: tuple[str, ...], path: Path) -> bool:
        path, root = absolute(path), absolute(self.root)
        if not lines or not path.is_relative_to(root):
            return False
        return patterns(lines).match_file(path.relative_to(root).as_posix() + "/" * path.is_dir())

    def _rule_files(self) -> list[Path]:
        from transducer.language.reading.sources import rule_files

        return [file for path in self._rules_and_table() for file in rule_files(path)]

    def _rules_and_table(self) -> tuple[Path, ...]:
        return (*self.rules, self.house_style) if self.house_style else self.rules

    def _dictionaries(self) -> tuple[Path, ...]:
        default = self.root / DEFAULT_DICTIONARY
        return (*self.dictionaries, default) if default.is_file() else self.dictionaries


_DEFAULTS = {field.name.replace("_", "-"): field.default for field in fields(Settings)[2:]}


def absolute(path: Path) -> Path:
    """Without `..`, but with its symbolic links: a linked file belongs to the project it is linked into."""
    return Path(os.path.normpath(path.absolute()))


@lru_cache(maxsize=64)
def patterns(lines: tuple[str, ...]) -> "GitIgnoreSpec":
    """Patterns as in .gitignore. Like git, this takes an invalid one to match nothing."""
    from pathspec import GitIgnoreSpec

    def is_valid(line: str) -> bool:
        try:
            GitIgnoreSpec.from_lines([line])
        except (ValueError, re.error):
            return False
        return True

    return GitIgnoreSpec.from_lines(filter(is_valid, lines))


@lru_cache(maxsize=4)
def _base_checker(
    pack: Path | None, rules: tuple[Path, ...], _contents: tuple[bytes, ...], norm: str | None, ranker: bool
) -> "Checker":
    from transducer.checking.checker import Checker

    return Checker(pack=pack, rules=rules, norm=norm, ranker=ranker)


def _table(source: Path) -> dict[str, Any] | None:
    document = read_toml(source)
    tools = document.get("tool")
    if not (isinstance(tools, dict) and "greffe" in tools):
        return None if source.name == "pyproject.toml" else document
    if not isinstance(tools["greffe"], dict):
        raise GreffeError(f"{source}: tool.greffe must be a table")
    # In a file of Greffe's own, a key above the table would otherwise be ignored in silence.
    beside = {} if source.name == "pyproject.toml" else {key: document[key] for key in document if key != "tool"}
    return beside | tools["greffe"]


def _convert(key: str, value: Any, root: Path) -> Any:
    if key not in _DEFAULTS:
        hint = nearest(key.lower(), _DEFAULTS) or f"; the keys are {', '.join(_DEFAULTS)}"
        raise ValueError(f"unknown key '{key}'{hint}")
    default = _DEFAULTS[key]
    if isinstance(default, tuple):
        valid = isinstance(value, list) and all(isinstance(item, str) for item in value)
        expected = 'a list of strings, like ["a", "b"]'
    elif isinstance(default, bool):
        valid, expected = isinstance(value, bool), "true or false"
    elif isinstance(default, float):
        valid, expected = type(value) in (int, float) and 0 <= value <= 1, "a number from 0 to 1"
    elif key == "house-style":
        valid = isinstance(value, str) and value.lower().endswith((".csv", ".tsv"))
        expected = "the path of a table saved as .csv or .tsv"
    elif key == "norm":
        valid, expected = value in NORMS, " or ".join(f'"{norm}"' for norm in NORMS)
    else:
        valid, expected = isinstance(value, str), "the path of a folder"
    if not valid:
        raise ValueError(f"'{key}' must be {expected}")
    if key in ("pack", "house-style"):
        return _existing(root, value)
    if key in ("rules", "dictionaries"):
        return tuple(_existing(root, item) for item in value)
    return tuple(value) if isinstance(value, list) else value


def _existing(root: Path, name: str) -> Path:
    path = root / os.path.expanduser(name.replace("\\", "/"))  # noqa: PTH111 (Path.expanduser can raise)
    if not os.access(path, os.F_OK):
        raise ValueError(f"there is no '{name}' in {root}")
    return path


def _located(cause: str, source: Path, key: str) -> GreffeError:
    text = read_text(source)
    found = re.compile(rf"""(?m)^[ \t\["']*({re.escape(key)})(?![\w-])""").search(
        text, max(0, text.find("[tool.greffe"))
    )
    if found is None:
        return GreffeError(f"{source}: {cause}")
    line = text.count("\n", 0, found.start()) + 1
    return GreffeError(cause, Place(str(source), line, found.start(1) - found.start() + 1), text.split("\n")[line - 1])
