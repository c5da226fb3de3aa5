"""The shape a word takes before its neighbour: elision, liaison forms and contraction, by `lexicon/euphony.toml`."""

from typing import NamedTuple

import regex

from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.normal import normalise
from transducer.morphology.settings import PackSettings
from transducer.pack import Pack

ASPIRATED = "aspirated"


class _Alternation(NamedTuple):
    full: str
    short: str
    categories: frozenset[str]
    only_before: regex.Pattern[str]
    free_before: regex.Pattern[str]
    next_categories: frozenset[str]


class Euphony:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        settings = PackSettings.load(pack.lexicon / "euphony.toml")
        self._lexicon = lexicon
        self._vowel = settings.pattern("vowel")
        self._aspirated = settings.pattern("aspirated")
        self._contractions = settings.texts("contractions")
        self._either = settings.pattern("either")
        self._marks = frozenset(settings.words("marks"))
        self._alternations = [
            _alternation(full, short, group)
            for group in settings.tables("before_vowel").values()
            for full, short in group.texts("forms").items()
        ]
        self._alternating = frozenset([form for it in self._alternations for form in (it.full, it.short)])
        self._contracting = frozenset([pair.partition(" ")[0] for pair in self._contractions])

    def may_change(self, form: str) -> bool:
        """Whether the next word can elide this form, which is in lower case, or merge with it."""
        return form in self._alternating or form in self._contracting

    def before(self, entry: Entry, following: str) -> str:
        """The form that this reading takes before that word, whichever of its forms the entry has."""
        if entry.form not in self._alternating:
            return entry.form
        fitting = [a for a in self._alternations if not a.categories or entry.category in a.categories]
        chosen = next((a for a in fitting if a.full == entry.form), None) or self._undone(entry, fitting)
        following = normalise(following)
        if len(following) > 1 and self._lexicon.lookup(following.lower()):  # a common word with capitals is no name
            following = following.lower()
        if chosen is None or self._either.match(following):
            return entry.form
        if not self.starts_with_vowel(following):
            return chosen.full
        if chosen.only_before.match(following.lower()) and self._is_one_of(following, chosen.next_categories):
            return chosen.short
        return entry.form if chosen.free_before.match(following.lower()) else chosen.full

    def contract(self, first: str, second: str) -> str | None:
        return self._contractions.get(f"{first} {second}".lower())

    def contractions_of(self, first: str) -> dict[str, str]:
        """For each word that merges with this one when it follows it, what the two become."""
        pairs = [(pair.split(" "), merged) for pair, merged in self._contractions.items()]
        return {pair[-1]: merged for pair, merged in pairs if pair[0] == first}

    def short_forms(self, full: str) -> list[str]:
        """The forms that a word may take before a vowel."""
        return [it.short for it in self._alternations if it.full == full]

    def starts_with_vowel(self, form: str) -> bool:
        """By sound: whether the word before it elides."""
        form = normalise(form)
        if not self._vowel.match(form.lower()) or self._aspirated.match(form.lower()):
            return False
        entries = self._lexicon.lookup(form) or self._lexicon.lookup(form.lower())
        return not (entries and ASPIRATED in entries[0].tags)

    def _is_one_of(self, form: str, categories: frozenset[str]) -> bool:
        """True for an unknown word, or when no category is asked for."""
        return not categories or all(entry.category in categories for entry in self._lexicon.lookup(form)[:1])

    def _undone(self, entry: Entry, alternations: list[_Alternation]) -> _Alternation | None:
        """The alternation whose short form this is, if its full form has the entry's features."""
        for alternation in alternations:
            if alternation.short == entry.form:
                for full in self._lexicon.lookup(alternation.full):
                    tags = entry.tags - self._marks
                    if full.category == entry.category and (tags <= full.tags or full.tags <= tags):
                        return alternation
        return None


def _alternation(full: str, short: str, group: PackSettings) -> _Alternation:
    return _Alternation(
        full,
        short,
        frozenset(group.words("categories")),
        group.pattern("only_before", ""),
        group.pattern("free_before"),
        frozenset(group.words("next_categories")),
    )
