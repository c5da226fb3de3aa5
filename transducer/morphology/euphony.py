"""The shape a word takes before its neighbour: elision, liaison forms and contraction, by `lexicon/euphony.toml`."""

from typing import NamedTuple

import regex

from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.normal import normalise
from transducer.morphology.settings import Settings
from transducer.pack import Pack

ASPIRATED = "aspirated"


class _Alternation(NamedTuple):
    full: str
    short: str
    categories: frozenset[str]
    only_before: regex.Pattern[str]


class Euphony:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        settings = Settings.load(pack.lexicon / "euphony.toml")
        self._lexicon = lexicon
        self._vowel = settings.pattern("vowel")
        self._aspirated = settings.pattern("aspirated")
        self._contractions = settings.texts("contractions")
        self._marks = frozenset(settings.words("marks"))
        self._alternations = [
            _Alternation(full, short, frozenset(group.words("categories")), group.pattern("only_before", ""))
            for group in settings.tables("before_vowel").values()
            for full, short in group.texts("forms").items()
        ]

    def before(self, entry: Entry, following: str) -> str:
        """The form that this reading takes before that word, whichever of its forms the entry has."""
        fitting = [a for a in self._alternations if not a.categories or entry.category in a.categories]
        chosen = next((a for a in fitting if a.full == entry.form), None) or self._undone(entry, fitting)
        if chosen is None:
            return entry.form
        shortens = self.starts_with_vowel(following) and chosen.only_before.match(normalise(following).lower())
        return chosen.short if shortens else chosen.full

    def contract(self, first: str, second: str) -> str | None:
        return self._contractions.get(f"{first} {second}".lower())

    def starts_with_vowel(self, form: str) -> bool:
        """By sound: whether the word before it elides."""
        form = normalise(form)
        if not self._vowel.match(form.lower()) or self._aspirated.match(form.lower()):
            return False
        entries = self._lexicon.lookup(form) or self._lexicon.lookup(form.lower())
        return not (entries and ASPIRATED in entries[0].tags)

    def _undone(self, entry: Entry, alternations: list[_Alternation]) -> _Alternation | None:
        """The alternation whose short form this is, if its full form has the entry's features."""
        for alternation in alternations:
            if alternation.short == entry.form:
                for full in self._lexicon.lookup(alternation.full):
                    if full.category == entry.category and entry.tags - self._marks <= full.tags:
                        return alternation
        return None
