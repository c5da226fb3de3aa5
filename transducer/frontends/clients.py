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
    "too_heavy": "This file is over the limit of {megabytes} MB.",
    "too_long": "This document is too long. Split it.",
    "unknown_format": "Greffe does not read this kind of file. It reads: {suffixes}",
    "damaged": "This document is damaged or protected by a password.",
    "unreadable": "This file cannot be read. Check that it is well formed, and save it in UTF-8.",
    "no_text": "This document has no text to check.",
    "rules": "All the rules",
    "no_rule": "There is no such rule",
    "picky": "only in picky mode",
    "faulty": "Errors, and why",
    "correct": "These are correct",
    "rule_id": "Its name in the settings:",
}


class Wording:
    def __init__(self, pack: Pack) -> None:
        self._path = pack.lexicon / "clients.toml"
        table = PackSettings.load(self._path)
        self.code = LanguageGuesser(pack).code or "und"
        self.languages = {self.code: table.text("name", pack.root.name)} | table.texts("variants")
        """Names by language tag."""
        self._phrases = _ENGLISH | table.texts("editor") | table.texts("review") | table.texts("page")
        self._categories, self._links, self._roles = map(table.texts, ("categories", "links", "roles"))

    def __call__(self, key: str, **values: object) -> str:
        try:
            return self._phrases[key].format(**values)
        except (LookupError, ValueError, AttributeError) as error:
            raise GreffeError(f'{self._path}: {key} must be a string like "{_ENGLISH[key]}"') from error

    def category_name(self, category: str) -> str:
        return self._categories.get(category, category)

    def link_name(self, label: str) -> str:
        """A label such as `obl:mod` without a name of its own takes that of `obl`."""
        return self._links.get(label, self._links.get(label.partition(":")[0], label))

    def link_role(self, label: str) -> str:
        """The words between a dependent and its governor. A pack without any gets the label between arrows."""
        fallback = self._roles.get(label.partition(":")[0], "") if self._roles else f"← {label} ←"
        return self._roles.get(label, fallback)

    def copy_name(self, name: str, kind: str) -> str:
        """What to call a copy of the file `name` that is "reviewed", "commented" or "fixed"."""
        path = PurePath(name)
        return self(kind, stem=path.stem) + path.suffix
