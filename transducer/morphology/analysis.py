"""The readings of a token as people type it.

A word is looked up as it stands, then without the capitals and with the accents that capitals may lose, then with its
ligatures. Failing that it may have a regular shape (an ordinal, an initial), be an inclusive form, or be a compound.
"""

from collections.abc import Callable, Iterator
from itertools import combinations, islice
from math import log

from transducer.morphology.casing import capitalise
from transducer.morphology.entry import Entry, new_entry
from transducer.morphology.normal import unaccented
from transducer.morphology.settings import PackSettings

LONGEST_WORD = 64
_ACCENT_GUESSES = 400
_SECOND_CHOICE = 2.0  # nats, for a reading that the capitals speak against


class Analyser:
    def __init__(
        self, settings: PackSettings, lookup: Callable[[str], tuple[Entry, ...]], zipf: Callable[[str], float]
    ) -> None:
        self._lookup = lookup
        self._zipf = zipf
        self._kinds = settings.texts("kinds")
        self._name = settings.text("name")
        self._name_category = self._name.partition(" ")[0]
        self._never_names = frozenset(settings.words("never_names"))
        self._ligatures = settings.texts("ligatures")
        self._accented: dict[str, str] = {}
        for letter in settings.words("accented"):
            self._accented[unaccented(letter)] = self._accented.get(unaccented(letter), "") + letter
        self._shapes = [(s.pattern("pattern"), s.text("reading")) for s in settings.tables("shapes").values()]
        inclusive, compounds = settings.table("inclusive"), settings.table("compounds")
        self._inclusive = inclusive.pattern("pattern")
        self._inclusive_categories = frozenset(inclusive.words("categories"))
        self._genders = frozenset(inclusive.words("genders"))
        self._numbers = frozenset(inclusive.words("numbers"))
        self._prefix = compounds.pattern("prefix")
        self._heads = frozenset(compounds.words("heads"))
        self._numeral = compounds.text("numeral")
        self._not_inherited = frozenset(compounds.words("not_inherited"))

    def analyse(self, form: str, kind: str, initial: bool) -> tuple[Entry, ...]:
        if kind == "opaque":
            return ()
        if kind != "word":
            usual = [_entry(form, self._kinds[kind])] if kind in self._kinds else []
            return tuple(self._lookup(form) or (self._shaped(form) if kind == "number" else ()) or usual)
        if len(form) > LONGEST_WORD:
            return ()
        entries = self.listed(form, initial) + self._shaped(form)
        entries = entries or self._inclusive_form(form) or self._compound(form)
        if entries and self._name and not initial and form[0].isupper():
            doubt = 2 if entries[0].category in self._never_names else int(form.isupper())
            if all(entry.category != self._name_category for entry in entries):
                entries.append(_entry(form, self._name, entries[0].cost + _SECOND_CHOICE * doubt))
        return _ranked(entries)

    def listed(self, form: str, initial: bool = True) -> list[Entry]:
        """The readings of the listed forms that may be typed this way."""
        entries = self._cased(form, initial)
        if not entries:
            joined = form
            for letters, ligature in self._ligatures.items():
                joined = joined.replace(letters, ligature)
            entries = self._cased(joined, initial) if joined != form else []
        return entries

    def _cased(self, form: str, initial: bool) -> list[Entry]:
        lower = form.lower()
        shouted = form.isupper()
        if lower == form or not (shouted or all(part[1:] == part[1:].lower() for part in form.split("-"))):
            return list(self._lookup(form))
        found = {s: e for s in (form, lower, capitalise(lower), lower.title()) if (e := self._lookup(s))}
        if len(form) == 1 or not found or (shouted and form not in found):
            for accented in islice(self._with_accents(form), _ACCENT_GUESSES):
                found |= {s: e for s in (accented, capitalise(accented)) if (e := self._lookup(s))}
        # A capital in mid-sentence is meant. Elsewhere it tells nothing, and the commoner spelling is the likelier.
        meant = form in found and not initial and (len(form) == 1 or not shouted)
        commonest = max(map(self._zipf, found), default=0.0)
        entries: list[Entry] = []
        for spelling, readings in found.items():
            rarity = min(log(10) * (commonest - self._zipf(spelling)), 3 * _SECOND_CHOICE)
            extra = (0.0 if spelling == form else rarity + _SECOND_CHOICE) if meant else rarity
            entries += [_dearer(entry, extra) for entry in readings]
        return sorted(entries, key=lambda entry: entry.cost)

    def _with_accents(self, form: str) -> Iterator[str]:
        """The lower-case spellings of a form whose capitals may have lost their accents, the fewest accents first."""
        places = [(i, a) for i, c in enumerate(form) if c.isupper() for a in self._accented.get(c.lower(), "")]
        lower = form.lower()
        for count in (1, 2, 3, 4) if len(lower) == len(form) else ():
            for chosen in combinations(places, count):
                letters = dict(chosen)
                if len(letters) == count:
                    yield "".join(letters.get(i, c) for i, c in enumerate(lower))

    def _shaped(self, form: str) -> list[Entry]:
        return [_entry(form, it) for pattern, it in self._shapes if pattern.fullmatch(form, concurrent=False)]

    def _inclusive_form(self, form: str) -> list[Entry]:
        match = self._inclusive.fullmatch(form)
        if not match:
            return []
        parts = match.groupdict("")
        entries = self.listed(parts["base"] + parts.get("plural", "").lower()) or self.listed(parts["base"])
        free = self._genders | self._numbers if parts.get("optional") else self._genders
        return [
            Entry(form, form, e.category, e.tags - free | {"inclusive"}, e.cost)
            for e in entries
            if e.category in self._inclusive_categories
        ]

    def _compound(self, form: str) -> list[Entry]:
        front, hyphen, last = form.rpartition("-")
        if not (front and last):
            return []
        parts = front.split("-")
        readings = [self.listed(part) for part in (*parts, last)]
        if not all(found or self._prefix.fullmatch(part.lower()) for part, found in zip(parts, readings, strict=False)):
            return []
        numerals = [[e for e in found if e.category == self._numeral] for found in readings]
        if numerals[0] and numerals[-1]:
            return [numerals[0][0]._replace(form=form, lemma=form, cost=0.0)]
        if all(part[:1].isupper() for part in (parts[0], last)) and self._name and not form.isupper():
            return [_entry(form, self._name)] if readings[-1] else []
        if all(self._prefix.fullmatch(part.lower()) for part in parts):
            front = front.lower() + hyphen
            return [
                Entry(front + e.form, front + e.lemma, e.category, e.tags - self._not_inherited, e.cost)
                for e in readings[-1]
                if e.category not in self._never_names
            ]
        # Which word of a free compound gives its gender and number cannot be told: it agrees with anything.
        shared = [e for found in (readings[0], readings[-1]) for e in found if e.category in self._heads]
        return [
            Entry(form, form, e.category, e.tags & frozenset(self._name.split()), e.cost)
            for e in (shared if readings[-1] else ())
        ]


def _entry(form: str, reading: str, cost: float = 0.0) -> Entry:
    category, *tags = reading.split()
    return Entry(form, form, category, frozenset(tags), cost)


def _dearer(entry: Entry, extra: float) -> Entry:
    return new_entry(entry.form, entry.lemma, entry.category, entry.tags, entry.cost + extra) if extra else entry


def _ranked(entries: list[Entry]) -> tuple[Entry, ...]:
    """Cheapest first and at no cost, each reading once."""
    if len(entries) == 1:
        return (_dearer(entries[0], -entries[0].cost),)
    entries = sorted(entries, key=lambda entry: entry.cost)
    unique: dict[tuple[object, ...], Entry] = {}
    for entry in entries:
        unique.setdefault(entry[:4], _dearer(entry, -entries[0].cost))
    return tuple(unique.values())
