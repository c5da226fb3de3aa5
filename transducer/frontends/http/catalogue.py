"""The pack's rules under the names that LanguageTool's clients know, and the rules that a request selects."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from transducer.checking.issue import UNKNOWN_WORD, Issue
from transducer.documents.settings import Settings
from transducer.frontends.http.guards import Parameters, Refusal
from transducer.frontends.http.jobs import Rule, Selection
from transducer.frontends.reports.labels import labels_of


class _Category(NamedTuple):
    id: str
    issue_type: str


_CATEGORIES = {
    "spelling": _Category("TYPOS", "misspelling"),
    "grammar": _Category("GRAMMAR", "grammar"),
    "typography": _Category("TYPOGRAPHY", "typographical"),
    "style": _Category("STYLE", "style"),
}


class Catalogue:
    def __init__(self, rules: Mapping[str, Rule], settings: Settings, language: str) -> None:
        self.rules = rules
        self._settings = settings
        self._labels = labels_of(settings.pack)
        # Clients offer "add to dictionary" only for an id of this form.
        self._spelling_id = f"{language.upper()}_SPELLING_RULE"
        aliases = {self._spelling_id: UNKNOWN_WORD} if UNKNOWN_WORD in rules else {}
        self._names = {
            "Rules": {name: name for name in rules} | aliases,
            "Categories": {alias: name for name, category in _CATEGORIES.items() for alias in (name, category.id)},
        }

    def describe(self, name: str) -> dict[str, Any]:
        rule = self.rules[name]
        category = _CATEGORIES[rule.category]
        return {
            "id": self._spelling_id if name == UNKNOWN_WORD else name,
            "description": rule.description,
            "issueType": category.issue_type,
            "category": {"id": category.id, "name": self._labels(rule.category).capitalize()},
        }

    def name_of(self, rule_id: str) -> str:
        """The pack's name for a rule, from the id that clients see."""
        return self._names["Rules"].get(rule_id, rule_id)

    def is_sure(self, issue: Issue) -> bool:
        """Whether the first fix of an issue may be applied without asking."""
        return bool(issue.replacements) and issue.confidence >= self._settings.fix_confidence

    def select(self, parameters: Parameters) -> Selection:
        """A request overrides the server's settings."""
        level = parameters.get("level") or "default"
        if level not in ("default", "picky"):
            raise Refusal(400, "'level' must be 'default' or 'picky'")
        enabled, disabled = self._named(parameters, "enabled"), self._named(parameters, "disabled")
        if parameters.get("enabledOnly") in ("true", "yes"):
            if not (parameters.get("enabledRules") or parameters.get("enabledCategories")):
                raise Refusal(400, "'enabledOnly' needs 'enabledRules' or 'enabledCategories'")
            if parameters.get("disabledRules") or parameters.get("disabledCategories"):
                raise Refusal(400, "'enabledOnly' cannot go with 'disabledRules' or 'disabledCategories'")
            return Selection(enabled, frozenset(_CATEGORIES) - enabled, picky=False)
        settings = self._settings
        kept = (name for name in settings.enable if name not in self.rules or self.rules[name].category not in disabled)
        return Selection(
            enabled.union(kept), disabled | (frozenset(settings.disable) - enabled), settings.picky or level == "picky"
        )

    def _named(self, parameters: Parameters, prefix: str) -> frozenset[str]:
        """Clients also send the ids of LanguageTool's own rules, so an unknown one is no error."""
        return frozenset(
            known[name.strip()]
            for kind, known in self._names.items()
            for name in parameters.get(prefix + kind, "").split(",")
            if name.strip() in known
        )
