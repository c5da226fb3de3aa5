"""Turns Dicollecte's fields into the pack's readings, by the tables of `lexicon/sources.toml`."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from transducer.morphology.entry import Entry
from transducer.morphology.settings import PackSettings
from transducer.training.lexicon.hunspell import Word

_CITED = frozenset({"po:ppas", "is:mas", "is:sg"})  # the lemma of a participle used as an adjective


class Dicollecte:
    def __init__(self, settings: PackSettings) -> None:
        self._categories = settings.texts("categories")
        self._moods = settings.texts("moods")
        self._tags = settings.texts("tags")
        self._frames = [(f.pattern("pattern"), tag) for tag, f in settings.tables("frames").items()]
        self._flags = settings.texts("flags")
        self._skipped = settings.pattern("skipped")
        self._either = [frozenset(group.split()) for group in settings.texts("either").values()]
        self._lemmas = settings.texts("lemmas")
        self._retagged = [
            (r.text("category"), r.pattern("lemma"), [reading.split() for reading in r.text("readings").split(",")])
            for r in settings.tables("retagged").values()
        ]

    def entries(self, words: Iterable[Word]) -> dict[str, list[Entry]]:
        """By form, one entry for each lemma and category."""
        merged: dict[tuple[str, str, str], frozenset[str]] = {}
        shared: dict[frozenset[str], frozenset[str]] = {}
        for _, group in groupby(words, key=lambda word: word.stem):
            forms = [w for w in group if not self._skipped.search(_described(w))]
            participle = next((word.form for word in forms if _CITED.issubset(word.inflection)), None)
            for word in forms:
                for lemma, category, tags in self._readings(word, participle):
                    key = (word.form, lemma, category)
                    union = frozenset(tags).union(merged.get(key, ()))
                    merged[key] = shared.setdefault(union, union)
        # Both genders, or both numbers, is the same as no constraint.
        plain = {tags: tags.difference(*(group for group in self._either if group <= tags)) for tags in shared}
        entries: dict[str, list[Entry]] = {}
        for (form, lemma, category), union in merged.items():
            entries.setdefault(form, []).append(Entry(form, lemma, category, plain[union]))
        return entries

    def _readings(self, word: Word, participle: str | None) -> Iterator[tuple[str, str, list[str]]]:
        fields = word.fields + word.inflection
        lemma = next((field[3:] for field in fields if field.startswith("st:")), word.stem)
        lemma = self._lemmas.get(lemma, lemma)
        # A suffix's gender or number replaces that of the stem.
        tags = self._translate(word.inflection)
        inherited = set(self._translate(word.fields)).difference(*(g for g in self._either if g.intersection(tags)))
        tags += inherited
        if frame := next((field for field in word.fields if field.startswith("po:v")), None):
            classes = [tag for pattern, tag in self._frames if pattern.match(frame[3:])]
            for category, *implied in (self._moods[field].split() for field in fields if field in self._moods):
                yield lemma, category, tags + implied + classes
            if "po:adj" in word.inflection:
                yield participle or word.form, self._categories["po:adj"], tags
            return
        tags += [self._flags[flag] for flag in word.flags if flag in self._flags]
        for category, *implied in (self._categories[field].split() for field in fields if field in self._categories):
            other = (new for old, pattern, new in self._retagged if old == category and pattern.fullmatch(lemma))
            for name, *more in next(other, [[category]]):
                yield lemma, name, self._narrowed(tags, implied + more)

    def _narrowed(self, tags: list[str], implied: list[str]) -> list[str]:
        """Where the dictionary gives a feature's value it stands; where it allows any, the category's is taken."""
        for group in self._either:
            if group.issubset(tags) and group.intersection(implied):
                tags = [tag for tag in tags if tag not in group]
            elif group.intersection(tags):
                implied = [tag for tag in implied if tag not in group]
        return tags + implied

    def _translate(self, fields: Iterable[str]) -> list[str]:
        return [tag for field in fields for tag in self._tags.get(field, "").split()]


def _described(word: Word) -> str:
    return " ".join((word.form, *word.fields, *word.inflection, *sorted(word.flags)))
