"""Reads dates in the words of a pack's lexicon/calendar.toml, and tells which day each one is."""

import re
from datetime import date
from functools import cached_property

from transducer.errors import GreffeError
from transducer.morphology.settings import PackSettings
from transducer.pack import Pack

_LEAP_YEAR = 2000
"""Stands in for a missing year, since it has every day that any year has."""
_FIELD = re.compile(r"([0-9]+)[^\W\d]*|([^\W\d]+)")
"""A number without its ordinal suffix, or a word."""


class Calendar:
    """A date is a day, a month and perhaps a year, in that order. The month is a name or a number."""

    def __init__(self, pack: Pack) -> None:
        self._path = pack.lexicon / "calendar.toml"

    def is_impossible(self, text: str) -> bool:
        """Whether the text has the shape of a date, and names a day that does not exist."""
        fields = self._fields(text)
        return bool(fields) and _date(*fields) is None

    def weekday(self, text: str) -> str:
        """The name of the day on which a date falls; empty unless the date exists and has its year."""
        fields = self._fields(text)
        day = _date(*fields) if len(fields) == 3 else None
        return self._weekdays[day.weekday()] if day else ""

    def _fields(self, text: str) -> list[int]:
        """The day, the month and the year if there is one; nothing if the text is not a date."""
        fields = []
        for place, (number, word) in enumerate(_FIELD.findall(text.lower())):
            if place == 1 and word in self._months:
                fields.append(self._months.index(word) + 1)
            elif number and len(number) <= (4 if place == 2 else 2):
                fields.append(int(number))
            else:
                return []
        return fields if len(fields) in (2, 3) else []

    @cached_property
    def _months(self) -> list[str]:
        return self._names("months", 12)

    @cached_property
    def _weekdays(self) -> list[str]:
        return self._names("weekdays", 7)

    def _names(self, key: str, count: int) -> list[str]:
        names = PackSettings.load(self._path).text(key).lower().split()
        if len(names) != count:
            raise GreffeError(f"{self._path}: {key} must list {count} names, not {len(names)}")
        return names


def _date(day: int, month: int, year: int = _LEAP_YEAR) -> date | None:
    try:
        return date(year, month, day)
    except ValueError:
        return None
