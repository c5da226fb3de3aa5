"""The words around a rule's message: the pack's `lexicon/labels.toml`, or English where it has none."""

from functools import lru_cache
from pathlib import Path

from transducer.errors import GreffeError, nearest
from transducer.files import read_toml
from transducer.pack import Pack

_ENGLISH = {
    "spelling": "spelling",
    "grammar": "grammar",
    "typography": "typography",
    "style": "style",
    "heading": "{category}: {message}",
    "quoted": "“{text}”",
    "fix": "fix: {fixes}",
    "alternative": "or: {fix}",
    "deletion": "delete {text}",
    "insertion": "add {text}",
    "paragraph": "§{number}",
    "clean": "No issues. Files checked: {files}.",
    "summary": "Issues: {issues}, of which {fixable} can be fixed with --fix. Files checked: {files}.",
    "fixed": "Fixes made: {fixes}.",
    "use_review": "{path} is left as it is. For a copy with tracked changes, run: greffe review",
    "skip": "skip",
    "add": "add to the dictionary",
    "write": "write something else",
    "quit": "quit and save",
    "choice": "Your choice: ",
    "replacement": "Replace with: ",
    "added": "{word} is now in {path}.",
}


class Labels:
    def __init__(self, pack: Pack) -> None:
        self._path = pack.lexicon / "labels.toml"
        self._labels = _ENGLISH | (read_toml(self._path) if self._path.is_file() else {})
        for key in sorted(self._labels.keys() - _ENGLISH.keys()):
            raise GreffeError(f"{self._path}: unknown label '{key}'{nearest(key, _ENGLISH)}")

    def __call__(self, key: str, **values: object) -> str:
        try:
            return self._labels.get(key, key).format(**values)
        except (LookupError, ValueError, AttributeError) as error:
            raise GreffeError(f"{self._path}: '{key}' must be a string like \"{_ENGLISH[key]}\"") from error

    def change(self, written: str, wanted: str) -> str:
        """A fix in words: what to write, or what to delete."""
        return self("quoted", text=wanted) if wanted else self("deletion", text=self("quoted", text=written))


@lru_cache(maxsize=4)
def labels_of(pack: Path | None) -> Labels:
    return Labels(Pack.find(pack))
