"""What the two servers tell their clients: the pack's `lexicon/clients.toml`, or English where it has none."""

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
}


class Wording:
    def __init__(self, pack: Pack) -> None:
        self._path = pack.lexicon / "clients.toml"
        table = PackSettings.load(self._path)
        self.code = LanguageGuesser(pack).code or "und"
        self.languages = {self.code: table.text("name", pack.root.name)} | table.texts("variants")
        """Names by language tag."""
        self._phrases = _ENGLISH | table.texts("editor")

    def __call__(self, key: str, **values: str) -> str:
        try:
            return self._phrases[key].format(**values)
        except (LookupError, ValueError, AttributeError) as error:
            raise GreffeError(f'{self._path}: editor.{key} must be a string like "{_ENGLISH[key]}"') from error
