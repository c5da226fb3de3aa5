"""Personal dictionaries: a line is `word`, `word CATEGORY TAG...` or `word like MODEL [CATEGORY]`.

In the first two forms, several words may stand for `word`. Double quotes round them settle any doubt about their end.
A word inflects like its model by exchange of stems: the model's stem is what all its forms begin with.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import takewhile
from os.path import commonprefix
from pathlib import Path

from transducer.errors import GreffeError, Place, nearest
from transducer.files import read_text
from transducer.morphology.entry import PHRASE, Entry
from transducer.morphology.normal import normalise
from transducer.morphology.settings import PackSettings
from transducer.terms.hierarchy import TOP_NAME

_LIKE = "like"
_FIELD = re.compile(r'^\s*"[^"#]+ [^"#]+"(?!\S)|\S+')
_RARER_READING = 2.0  # nats; a model's readings beyond this are not what its user had in mind


class _Line(str):
    """A line that remembers where it stands, for error messages."""

    place: Place


class _BadField(Exception):
    def __init__(self, index: int, cause: str) -> None:
        self.index = index
        self.cause = cause


def read_dictionary(path: Path) -> list[str]:
    """The lines of a dictionary file, to give as `words`. An error in one of them names this file."""
    lines = [_Line(text) for text in read_text(path).split("\n")]
    for number, line in enumerate(lines, 1):
        line.place = Place(str(path), number)
    return list(lines)


class PersonalWords:
    def __init__(
        self,
        settings: PackSettings,
        lookup: Callable[[str], tuple[Entry, ...]],
        paradigm: Callable[[Entry], tuple[Entry, ...]],
        listed: Iterable[Entry],
    ) -> None:
        """A line may use the categories and tags of the settings, and those of the `listed` entries."""
        self._lookup = lookup
        self._paradigm = paradigm
        self._implied = settings.texts("categories")
        self._usual = list(self._implied)
        self._tags = set(settings.words("tags"))
        for entry in listed:
            self._implied.setdefault(entry.category, "")
            self._tags |= entry.tags
        self._inherent = {category: set(tags.split()) for category, tags in settings.texts("inherent").items()}
        self._not_inherited = frozenset(settings.words("not_inherited"))

    def read(self, lines: Iterable[str]) -> Iterator[list[Entry]]:
        """The entries of each line in turn."""
        for number, line in enumerate(lines, 1):
            fields = list(takewhile(lambda field: field[0][0] != "#", _FIELD.finditer(line)))
            if not (fields and normalise(fields[0][0])):
                continue
            texts = [normalise(field[0]) for field in fields]
            count = self._words_of_entry(texts)
            is_quoted = " " in texts[0]
            word = " ".join(texts[0].strip()[1:-1].split() if is_quoted else texts[:count])
            try:
                entries = self._entries(word, *texts[count:]) if word else []
            except _BadField as bad:
                place = line.place if isinstance(line, _Line) else Place("<words>", number)
                column = [fields[0], *fields[count:]][bad.index].start() + 1
                raise GreffeError(bad.cause, place._replace(column=column), str(line)) from None
            yield [it._replace(tags=it.tags | {PHRASE}) if " " in it.form else it for it in entries]

    def _words_of_entry(self, fields: list[str]) -> int:
        """How many fields are the entry itself. A mistyped category must not pass for its second word."""
        if len(fields) == 1 or " " in fields[0] or fields[1] in (*self._implied, _LIKE):
            return 1
        if not self._lookup(fields[1]) and any(_is_near(fields[1], it) for it in (*self._usual, _LIKE)):
            return 1
        if len(fields) > 2 and self._tags.issuperset(fields[2:]):
            return 1
        return next((at for at, field in enumerate(fields) if at and field in self._usual), len(fields))

    def _entries(self, word: str, *description: str) -> list[Entry]:
        if not word.isprintable():
            raise _BadField(0, f"{word!r} holds a control character")
        if not description:  # a word that is known already keeps its readings
            return [Entry(word, word, TOP_NAME, frozenset())] if not self._lookup(word) else []
        category, *tags = description
        if category == _LIKE:
            return self._like(word, tags)
        if category not in self._implied:
            hint = nearest(category, [*self._implied, _LIKE]) or "; several words may be put in double quotes"
            raise _BadField(1, f"{category!r} is not a category{hint}")
        for index, tag in enumerate(tags, 2):
            if tag not in self._tags:
                raise _BadField(index, f"{tag!r} is not a tag{nearest(tag, self._tags)}")
        return [Entry(word, word, category, frozenset(tags + self._implied[category].split()))]

    def _like(self, word: str, fields: list[str]) -> list[Entry]:
        if not 1 <= len(fields) <= 2:
            raise _BadField(-1, f"expected `word {_LIKE} model`, then at most the model's category")
        readings = self._lookup(fields[0])
        if not readings:
            raise _BadField(2, f"the model {fields[0]!r} is not a known word")
        models = [entry for entry in readings if fields[1:] in ([], [entry.category])]
        if not models:
            known = ", ".join(sorted({entry.category for entry in readings}))
            raise _BadField(3, f"{fields[0]!r} is not of category {fields[1]!r}, but of: {known}")
        models = [entry for entry in models if entry.form == entry.lemma] or models
        return [e for model in models if model.cost <= models[0].cost + _RARER_READING for e in self._copy(word, model)]

    def _copy(self, word: str, model: Entry) -> Iterator[Entry]:
        inherent = self._inherent.get(model.category, set())
        forms = [e for e in self._paradigm(model) if e.tags & inherent == model.tags & inherent]
        shared = len(commonprefix([entry.form for entry in forms]))  # noqa: RUF071
        ending = model.form[shared:]
        if not word.endswith(ending):
            raise _BadField(0, f"to inflect like {model.form!r}, a word must end in {ending!r}")
        stem = word.removesuffix(ending)
        lemma = stem + model.lemma[shared:] if model.form != model.lemma and len(model.lemma) >= shared else word
        for entry in forms:
            yield Entry(stem + entry.form[shared:], lemma, entry.category, entry.tags - self._not_inherited, entry.cost)


def _is_near(field: str, name: str) -> bool:
    from jellyfish import damerau_levenshtein_distance  # few lines get this far

    return damerau_levenshtein_distance(field, name) == 1
