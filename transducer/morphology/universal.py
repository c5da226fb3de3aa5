"""Between the pack's categories and tags and those of Universal Dependencies, by `lexicon/universal.toml`."""

from collections.abc import Mapping
from typing import NamedTuple

from transducer.morphology.casing import match_case
from transducer.morphology.entry import Entry
from transducer.morphology.settings import PackSettings
from transducer.morphology.treebank import parse_features
from transducer.pack import Pack


class Part(NamedTuple):
    """One of the words that a contraction stands for."""

    form: str
    lemma: str
    upos: str
    features: Mapping[str, str]


class _Category(NamedTuple):
    upos: list[str]
    features: dict[str, str]
    relations: frozenset[str]
    also: list[str]
    omits: list[str]


_UNKNOWN = _Category(["X"], {}, frozenset(), [], [])


class Universal:
    def __init__(self, pack: Pack) -> None:
        settings = PackSettings.load(pack.lexicon / "universal.toml")
        self._categories = {name: _category(table) for name, table in settings.tables("categories").items()}
        self._tags = {tag: parse_features(features) for tag, features in settings.texts("tags").items()}
        self._by_relation = settings.texts("upos_by_relation")
        self._contractions = {
            form: (frozenset(table.words("categories")), tuple(map(_part, table.text("words").split("+"))))
            for form, table in settings.tables("contractions").items()
        }

    def upos(self, category: str, relation: str = "") -> str:
        """The universal part of speech; the word's relation tells an auxiliary from a verb."""
        choices = self._categories.get(category, _UNKNOWN).upos
        special = self._by_relation.get(relation.partition(":")[0], "")
        return special if special in choices else choices[0]

    def features(self, entry: Entry) -> dict[str, str]:
        """Sorted by name. Of an entry's several values for a feature, the first in the pack's table is given."""
        category = self._categories.get(entry.category, _UNKNOWN)
        features = dict(category.features)
        for tag, implied in self._tags.items():
            if tag in entry.tags and implied.keys().isdisjoint([*features, *category.omits]):
                features |= implied
        return dict(sorted(features.items(), key=lambda feature: feature[0].lower()))

    def words(self, form: str, category: str) -> tuple[Part, ...]:
        """The words of a contraction; none if this form, in this category, is one word."""
        categories, parts = self._contractions.get(form.lower(), (frozenset(), ()))
        if category not in categories:
            return ()
        return (parts[0]._replace(form=match_case(form, parts[0].form)), *parts[1:])

    def categories(self, upos: str, feats: Mapping[str, str], relation: str = "") -> frozenset[str]:
        """The categories that a treebank's word may have. Its relation, if given, tells clitics apart."""
        found = {name: c for name, c in self._categories.items() if upos in c.upos}
        marked = {n: c for n, c in found.items() if c.features and c.features.items() <= feats.items()}
        if marked:
            most = max(len(c.features) for c in marked.values())
            found = {n: c for n, c in marked.items() if len(c.features) == most}
        else:
            plain = {n: c for n, c in found.items() if not c.features}
            found = plain or {n: c for n, c in found.items() if c.features.items() & feats.items()} or found
        found |= {n: self._categories[n] for c in found.values() for n in c.also if n in self._categories}
        fitting = {n for n, c in found.items() if not c.relations or {relation, relation.split(":")[0]} & c.relations}
        return frozenset(fitting if relation and fitting else found)

    def tags(self, feats: Mapping[str, str]) -> frozenset[str]:
        return frozenset(tag for tag, implied in self._tags.items() if implied.items() <= feats.items())


def _category(table: PackSettings) -> _Category:
    features = parse_features(table.text("features"))
    relations = frozenset(table.words("relations"))
    return _Category(table.words("upos") or ["X"], features, relations, table.words("also"), table.words("omits"))


def _part(text: str) -> Part:
    form, lemma, upos, features, *_ = [*text.split(), "_", "_", "X", "_"]
    return Part(form, lemma, upos, parse_features(features))
