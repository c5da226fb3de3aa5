"""What the pack's `lexicon/realization.toml` says. Every part of it is optional."""

from collections.abc import Mapping
from typing import NamedTuple

from transducer.errors import GreffeError, nearest
from transducer.language.compiling.signature import Signature
from transducer.morphology.settings import PackSettings
from transducer.morphology.treebank import parse_features
from transducer.pack import Pack

Values = dict[str, int]
"""Features, each with the code of the values that it may have."""


class NamedChange(NamedTuple):
    """A change that a writer may ask for, such as "plural" or "future"."""

    title: str
    values: Values
    of_clause: bool
    compound: bool


class Alias(NamedTuple):
    """The pack's lemmas for a treebank's, when it has these features."""

    feats: Mapping[str, str]
    lemmas: list[str]
    values: Values


class Conventions:
    def __init__(self, pack: Pack, signature: Signature) -> None:
        self._path = pack.lexicon / "realization.toml"
        self._signature = signature
        self.settings = settings = PackSettings.load(self._path)
        self.defaults = self.values(settings.text("defaults"))
        self.agreeing = settings.words("agreeing")
        self.variants = frozenset(settings.words("variants"))
        self.inverted = settings.text("inverted")
        self.impersonal = settings.text("impersonal")
        self.inherent = settings.texts("inherent")
        self.attributes = settings.texts("attributes")
        self.determiners = settings.texts("determiners")
        self.changes = {
            name: NamedChange(
                it.text("title", name),
                self.values(it.text("tags") or it.text("auxiliary")),
                kind == "clause",
                bool(it.text("auxiliary")),
            )
            for kind in ("phrase", "clause")
            for name, it in settings.tables(kind).items()
        }
        self._aliases: dict[tuple[str, ...], list[Alias]] = {}
        for key, value in settings.texts("lemmas").items():
            lemmas, _, tags = value.partition(":")
            alias = Alias(parse_features("|".join(key.split()[2:])), lemmas.split(), self.values(tags))
            self._aliases.setdefault(tuple(key.split()[:2]), []).append(alias)
        self._series: dict[tuple[str, str], list[str]] = {}
        for category, groups in settings.texts("series").items():
            for lemmas_of_one_word in (group.split() for group in groups.split(",")):
                for lemma in lemmas_of_one_word:
                    self._series.setdefault((category, lemma), []).extend(lemmas_of_one_word)

    def values(self, tags: str) -> Values:
        hierarchy = self._signature.hierarchy
        for tag in tags.split():
            if tag not in hierarchy:
                raise GreffeError(f"{self._path}: no rule file declares '{tag}'{nearest(tag, hierarchy)}")
        return self._signature.types(tags.split())

    def alias(self, upos: str, lemma: str, feats: Mapping[str, str]) -> Alias | None:
        fitting = [it for it in self._aliases.get((upos, lemma), ()) if it.feats.items() <= feats.items()]
        return max(fitting, key=lambda it: len(it.feats), default=None)

    def series(self, category: str, lemma: str) -> list[str]:
        """The lemmas that are one word with this one, itself first."""
        return list(dict.fromkeys([lemma, *self._series.get((category, lemma), ())]))
