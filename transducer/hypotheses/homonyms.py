"""The dictionary of homonyms in spelling/homonyms/: families of words that sound alike, and what tells them apart.

Each member of a family has a sense, cues (see cues.py) and a theme, the words that keep it company. A member is called
for at a place when it has more support there than every member that the written word may itself be.
"""

import re
from collections.abc import Callable
from functools import cached_property, lru_cache

from transducer.errors import GreffeError, Place
from transducer.files import read_text
from transducer.hypotheses.cues import Cue, Keys
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack

THEME_REACH = 7
"""In words, on each side."""
PLURAL = "PLURAL"
"""The set of the silent endings of the plural."""

_SET = re.compile(r"(\S+) = (\S+)")
_MEMBER = re.compile(
    r"(?P<indent>\s*)(?P<word>[^\s(]+) \((?P<sense>[^()]+)\)(?P<only> only)?(?::(?P<cues>[^~]+)|\s*)(?:~(?P<theme>.+))?"
)


class Member:
    def __init__(
        self, line: re.Match[str], place: Place, family: list["Member"], sets: dict[str, frozenset[str]]
    ) -> None:
        self.word, self.sense, self.family, self.place = line["word"], line["sense"], family, place
        self.is_bound = bool(line["only"])
        """Whether it lives only in its set phrases and its theme."""
        self._line, self._sets = line, sets

    @cached_property
    def cues(self) -> tuple[Cue, ...]:
        try:
            return tuple(Cue.read(text, self._sets) for text in (self._line["cues"] or "").split(",") if text.strip())
        except ValueError as error:
            raise GreffeError(str(error), self.place) from None

    @cached_property
    def theme(self) -> frozenset[str]:
        return frozenset((self._line["theme"] or "").split())

    def cued(self, keys: Keys, index: int) -> int:
        return max((cue.strength(keys, index) for cue in self.cues), default=0)

    def called(self, keys: Keys, index: int) -> int:
        return max((cue.strength(keys, index) for cue in self.cues if not cue.weak), default=0)

    def evoked(self, keys: Keys, index: int) -> int:
        around = (*keys[max(0, index - THEME_REACH) : index], *keys[index + 1 : index + THEME_REACH + 1])
        return sum(not self.theme.isdisjoint(word) for word in around)


Rival = tuple[Member, tuple[Member, ...]]
"""Another member of a family, and those of that family that the written word may be."""


class Homonyms:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        self._folder, self._lexicon = pack.spelling / "homonyms", lexicon
        self.rivals: Callable[[str], tuple[Rival, ...]] = lru_cache(4_000)(self._find_rivals)

    @property
    def members(self) -> dict[str, list[Member]]:
        """By the word that heads their line."""
        return self._dictionary[0]

    def cued(self, written: str, keys: Keys, index: int) -> list[Member]:
        """The rivals that a cue calls for; a longer cue beats a shorter one."""
        found = [(rival.called(keys, index), rival, own) for rival, own in self.rivals(written)]
        found = [it for it in found if it[0] and it[0] > max(member.cued(keys, index) for member in it[2])]
        if not found and self._is_astray(written, keys, index):
            return self.evoked(written, keys, index) or self.free(written)[:1]
        return [rival for strength, rival, _ in found if strength == max(it[0] for it in found)]

    def evoked(self, written: str, keys: Keys, index: int) -> list[Member]:
        """The rivals whose theme is near, when nothing speaks for the written word."""
        near = [rival for rival, _ in self.rivals(written) if rival.evoked(keys, index)]
        return [] if near and self.supported(written, keys, index) else near

    def free(self, written: str) -> list[Member]:
        """The rivals that may stand anywhere."""
        return [rival for rival, _ in self.rivals(written) if not rival.is_bound]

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

    @property
    def _plural_marks(self) -> list[str]:
        return sorted(self._dictionary[1].get(PLURAL, ()))

    def _is_astray(self, written: str, keys: Keys, index: int) -> bool:
        """Whether the word lives only in set phrases, and stands in none."""
        bound = {it.word for it in self._members_of(written) if it.is_bound}
        return (
            bool(bound)
            and all(entry.lemma in bound for entry in self._lexicon.lookup(written))
            and not self.supported(written, keys, index)
        )

    def _singulars(self, written: str) -> list[str]:
        return list(dict.fromkeys([written, *(written.removesuffix(mark) for mark in self._plural_marks)]))

    def _members_of(self, written: str) -> list[Member]:
        readings = self._lexicon.lookup(written)
        words = dict.fromkeys([*self._singulars(written), *(entry.lemma for entry in readings)]) if readings else ()
        return [member for word in words for member in self.members.get(word, ())]

    def _find_rivals(self, written: str) -> tuple[Rival, ...]:
        own = self._members_of(written)
        rivals = dict.fromkeys(other for member in own for other in member.family if other not in own)
        return tuple((rival, tuple(own)) for rival in rivals)

    @cached_property
    def _dictionary(self) -> tuple[dict[str, list[Member]], dict[str, frozenset[str]]]:
        members: dict[str, list[Member]] = {}
        sets: dict[str, frozenset[str]] = {}
        for path in sorted(self._folder.glob("*.txt")):
            family: list[Member] = []
            for number, text in enumerate(read_text(path).splitlines(), 1):
                place = Place(str(path), number)
                if line := _MEMBER.fullmatch(text):
                    family = family if line["indent"] else []
                    family.append(Member(line, place, family, sets))
                    members.setdefault(line["word"], []).append(family[-1])
                elif line := _SET.fullmatch(text):
                    sets[line[1]] = frozenset(line[2].split("|"))
                elif text.strip() and not text.startswith("# "):
                    raise GreffeError("expected 'word (sense): cue, cue ~ theme' or 'SET = a|b'", place)
        return members, sets
