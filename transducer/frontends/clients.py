"""What the servers and reviewed copies say: the pack's `lexicon/clients.toml`, or English where it has none."""

from pathlib import PurePath

from transducer.documents.languages import LanguageGuesser
from transducer.errors import GreffeError
from transducer.morphology.settings import PackSettings
from transducer.pack import Pack

_ENGLISH = {
    "replace": "Replace with “{wanted}”",
    "delete": "Delete “{written}”",
    "insert": "Add “{wanted}”",
    "alternative": "Replace “{written}” with “{wanted}” instead",
    "add": "Add “{written}” to the dictionary",
    "ignore": "Ignore the rule {rule} on this line",
    "cannot_ignore": "No comment can disable the rule {rule} here.",
    "governing": "“{written}” governs this form",
    "related": "“{written}” is also involved",
    "about": "About “{written}”:",
    "suggestion": "Suggestion: {fixes}",
    "suggestions": "Suggestions: {fixes}",
    "look_at": "Look at “{written}”.",
    "reviewed": "{stem}-reviewed",
    "commented": "{stem}-commented",
    "fixed": "{stem}-fixed",
    "written": "{path} is written. Tracked changes: {changes}. Comments without a change: {comments}.",
}


class Wording:
    def __init__(self, pack: Pack) -> None:
        self._path = pack.lexicon / "clients.toml"
        table = PackSettings.load(self._path)
        self.code = LanguageGuesser(pack).code or "und"
        self.languages = {self.code: table.text("name", pack.root.name)} | table.texts("variants")
        """Names by language tag."""
        self._phrases = _ENGLISH | table.texts("editor") | table.texts("review")

    def __call__(self, key: str, **values: object) -> str:
        try:
            return self._phrases[key].format(**values)
        except (LookupError, ValueError, AttributeError) as error:
            raise GreffeError(f'{self._path}: {key} must be a string like "{_ENGLISH[key]}"') from error

    def copy_name(self, name: str, kind: str) -> str:
        """What to call a copy of the file `name` that is "reviewed", "commented" or "fixed"."""
        path = PurePath(name)
        return self(kind, stem=path.stem) + path.suffix
