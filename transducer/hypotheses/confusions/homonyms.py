"""The dictionary of homonyms in spelling/homonyms/: families of words that sound alike, and what tells them apart.

Each member of a family has a sense, cues (see cues.py) and a theme, the words that keep it company. A member is called
for at a place when it has more support there than every member that the written word may itself be.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

from transducer.errors import GreffeError, Place
from transducer.files import read_text
from transducer.hypotheses.confusions.cues import Cue, Keys
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack

THEME_REACH = 7
"""In words, on each side."""
PLURAL = "PLURAL"
"""The set of the silent endings of the plural."""

_SET = re.compile(r"(\S+) = (\S+)")
_MEMBER = re.compile(
    r"(?P<indent>\s*)(?P<word>[^\s(]+) \((?P<sense>[^()]+)\)(?P<only> only)?"
    r"(?::(?! only:)(?P<cues>[^~]+)|\s*)(?:~(?P<theme>.+))?"
)


class Member:
    def __init__(
        self, line: re.Match[str], place: Place, family: list["Member"], sets: dict[str, frozenset[str]]
    ) -> None:
        self.word, self.sense, self.family, self.place = line["word"], line["sense"], family, place
        self.is_bound = bool(line["only"])
        """Whether it lives only in its set phrases and its theme."""
        self.theme = frozenset((line["theme"] or "").split())
        self._written_cues: str = line["cues"] or ""
        self._sets = sets
        self._cues: list[Cue] | None = None

    @property
    def cues(self) -> list[Cue]:
        """Read when they are first asked for."""
        if self._cues is None:
            try:
                self._cues = [Cue.read(text, self._sets) for text in self._written_cues.split(",") if text.strip()]
            except ValueError as error:
                raise GreffeError(str(error), self.place) from None
        return self._cues

    def cued(self, keys: Keys, index: int) -> int:
        return self._strongest(keys, index, weak=True)

    def called(self, keys: Keys, index: int) -> int:
        return self._strongest(keys, index, weak=False)

    def _strongest(self, keys: Keys, index: int, *, weak: bool) -> int:
        strongest = 0
        for cue in self.cues:
            if weak or not cue.weak:
                strongest = max(strongest, cue.strength(keys, index))
        return strongest

    def evoked(self, keys: Keys, index: int) -> int:
        if not self.theme:
            return 0
        around = keys[max(0, index - THEME_REACH) : index] + keys[index + 1 : index + THEME_REACH + 1]
        return sum(not self.theme.isdisjoint(word) for word in around)


Homonym = tuple[Member, tuple[Member, ...]]
"""Another member of a family, and those of that family that the written word may be."""


class Homonyms:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self.members: dict[str, list[Member]] = {}
        """By the word that heads their line."""
        sets: dict[str, frozenset[str]] = {}
        for path in sorted((pack.spelling / "homonyms").glob("*.txt")):
            self._read(path, sets)
        self._plural_marks = sorted(sets.get(PLURAL, ()))
        self._members_of: Callable[[str], list[Member]] = lru_cache(256)(self._find_members)
        self.of: Callable[[str], tuple[Homonym, ...]] = lru_cache(6_000)(self._find_homonyms)

    def cued(self, written: str, keys: Keys, index: int) -> list[Member]:
        """The homonyms that a cue calls for; a longer cue beats a shorter one."""
        found = [(homonym.called(keys, index), homonym, own) for homonym, own in self.of(written)]
        found = [it for it in found if it[0] and it[0] > max(member.cued(keys, index) for member in it[2])]
        if not found and self._is_astray(written, keys, index):
            return self.evoked(written, keys, index) or self.free(written)[:1]
        return [homonym for strength, homonym, _ in found if strength == max(it[0] for it in found)]

    def evoked(self, written: str, keys: Keys, index: int) -> list[Member]:
        """The homonyms whose theme is near, when nothing speaks for the written word."""
        near = [homonym for homonym, _ in self.of(written) if homonym.evoked(keys, index)]
        return [] if near and self.supported(written, keys, index) else near

    def free(self, written: str) -> list[Member]:
        """The homonyms that may stand anywhere."""
        return [homonym for homonym, _ in self.of(written) if not homonym.is_bound]

    def is_cued(self, written: str, keys: Keys, index: int) -> bool:
        return any(it.cued(keys, index) for it in self._members_of(written))

    def supported(self, written: str, keys: Keys, index: int) -> bool:
        """Whether a cue or a theme speaks for the word as it is written."""
        return any(it.cued(keys, index) or it.evoked(keys, index) for it in self._members_of(written))

    def forms(self, member: Member, written: str) -> list[Entry]:
        """The forms of a member that may stand for the written word, nearest to its inflection first."""
        lookup, paradigm = self._lexicon.lookup, self._lexicon.paradigm
        family = {it.word for it in member.family}
        cited = lookup(member.word)
        if not family.isdisjoint(self._singulars(written)):
            # As it is cited or in the plural, a word may stand for one of any category.
            forms = [member.word + mark for mark in ("", *self._plural_marks)]
            lemmas = {(it.lemma, it.category) for it in cited}
            entries = [it for form in forms for it in lookup(form) if (it.lemma, it.category) in lemmas]
            return entries if written in family else sorted(entries, key=lambda it: it.form == member.word)
        # Otherwise inflected, it stands only for the like form of another verb or adjective.
        inflected = [entry for head in cited if head.lemma == member.word for entry in paradigm(head)]
        entries = []
        for own in (it for it in lookup(written) if it.lemma in family):
            inflection = own.tags - own.tags.intersection(*(it.tags for it in paradigm(own)))
            entries += [it for it in inflected if it.category == own.category and inflection <= it.tags]
        return entries

    def sense(self, written: str, lemma: str | None = None) -> str:
        """Of a written word, by preference as a form of this lemma."""
        members = self.members.get(lemma or "") or self._members_of(written)
        return members[0].sense if members else ""

    def _is_astray(self, written: str, keys: Keys, index: int) -> bool:
        """Whether the word lives only in set phrases, and stands in none."""
        bound = {it.word for it in self._members_of(written) if it.is_bound}
        return (
            bool(bound)
            and all(entry.lemma in bound for entry in self._lexicon.lookup(written))
            and not self.supported(written, keys, index)
        )

    def _singulars(self, written: str) -> list[str]:
        return [written, *[written.removesuffix(mark) for mark in self._plural_marks if written.endswith(mark)]]

    def _find_members(self, written: str) -> list[Member]:
        readings = self._lexicon.lookup(written)
        words = self._singulars(written) + [entry.lemma for entry in readings] if readings else []
        listed = [word for word in words if word in self.members]
        return [member for word in dict.fromkeys(listed) for member in self.members[word]] if listed else []

    def _find_homonyms(self, written: str) -> tuple[Homonym, ...]:
        if not (own := self._members_of(written)):
            return ()
        homonyms = dict.fromkeys([other for member in own for other in member.family if other not in own])
        return tuple([(homonym, tuple(own)) for homonym in homonyms])

    def _read(self, path: Path, sets: dict[str, frozenset[str]]) -> None:
        family: list[Member] = []
        name = str(path)
        for number, text in enumerate(read_text(path).splitlines(), 1):
            if line := _MEMBER.fullmatch(text):
                family = family if line["indent"] else []
                family.append(Member(line, Place(name, number), family, sets))
                self.members.setdefault(line["word"], []).append(family[-1])
            elif line := _SET.fullmatch(text):
                sets[line[1]] = frozenset(line[2].split("|"))
            elif text.strip() and not text.startswith("# "):
                raise GreffeError("expected 'word (sense): cue, cue ~ theme' or 'SET = a|b'", Place(name, number))
