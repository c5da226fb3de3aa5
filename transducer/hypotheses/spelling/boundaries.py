"""Words run together: the space, apostrophe or hyphen that is missing between them.

Any two words may lose their space. The short words of spelling/glued.txt also stick to the next word in spelling by
ear, several at a time, and that word may then be spelt by ear too.
"""

from collections.abc import Iterator
from typing import NamedTuple

from transducer.hypotheses.rarity import rarity
from transducer.hypotheses.spelling.costs import BoundaryCosts
from transducer.hypotheses.spelling.hypothesis import Homophones, Hypothesis
from transducer.hypotheses.tables import read_rows
from transducer.morphology.euphony import Euphony
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.settings import PackSettings
from transducer.pack import Pack
from transducer.tuning import tuned

CHEAPEST_WORD = rarity(7.0)
LONGEST_LEADER = 10  # letters
MAX_LEADERS = 3
SHORT_WORD = 3  # letters


class Leader(NamedTuple):
    """A short word that sticks to the next. It is empty for the consonant of a liaison, which is no word at all."""

    word: str
    cost: float
    followers: list[frozenset[str]]
    """What the next word may be: each choice is a category, with tags or a lemma. With none it may be anything."""

    def needs_vowel(self) -> bool:
        return not self.word or self.word.endswith("'")


class Boundaries:
    def __init__(self, pack: Pack, lexicon: Lexicon, homophones: Homophones) -> None:
        settings = PackSettings.load(pack.lexicon / "morphology.toml").table("run_together")
        self._hosts = frozenset(settings.words("hosts"))
        self._enclitic = settings.text("enclitic")
        self._never = frozenset(settings.words("never"))
        self._letter = settings.text("letter")
        self._costs = tuned(pack, "word_boundaries", BoundaryCosts())
        self._leaders = _read_leaders(pack)
        self._lexicon = lexicon
        self._euphony = Euphony(pack, lexicon)
        self._homophones = homophones

    def split(self, word: str, ceiling: float, narrow_ceiling: float) -> Iterator[Hypothesis]:
        """The ways to part a lower-case word. Those that begin with a leader are held to the narrow ceiling."""
        for _, hypothesis in self._led(word, narrow_ceiling, MAX_LEADERS):
            yield hypothesis
        for cut in range(1, len(word)):
            left, right = word[:cut], word[cut:]
            if self._rarity(left) + self._costs.no_hyphen + CHEAPEST_WORD >= ceiling or not self._is_word(left):
                continue
            if self._is_word(right):
                both = self._rarity(left) + self._rarity(right)
                yield Hypothesis(f"{left} {right}", self._costs.no_space, both, "boundaries")
            yield from self._inverted(left, right.removeprefix("-"))

    def _led(self, word: str, ceiling: float, most: int) -> Iterator[tuple[str, Hypothesis]]:
        """The readings of a word as leaders and one last word, each with its first word."""
        for cut in range(1, min(len(word), LONGEST_LEADER + 1)):
            leaders = self._leaders_typed(word[:cut])
            if not leaders or (room := ceiling - min(leader.cost for leader in leaders)) <= CHEAPEST_WORD:
                continue
            rests = [(it.word, it) for it in self._homophones(word[cut:], room) if self._is_word(it.word)]
            if most > 1:
                rests += [rest for rest in self._led(word[cut:], room, most - 1) if rest[0]]
            for leader in leaders:
                for first, rest in rests:
                    if leader.cost + rest.cost < ceiling and self._may_follow(leader, first):
                        text = leader.word + ("" if leader.needs_vowel() else " ") + rest.word
                        yield leader.word, Hypothesis(text, leader.cost + rest.slip, rest.rarity, "glued")

    def _leaders_typed(self, letters: str) -> list[Leader]:
        """An elided word that the pack does not list as a leader may still lose its apostrophe."""
        if letters in self._leaders or not self._lexicon.lookup(elided := letters + "'"):
            return self._leaders.get(letters, [])
        return [Leader(elided, self._costs.no_apostrophe + self._rarity(elided), [])]

    def _may_follow(self, leader: Leader, word: str) -> bool:
        if leader.needs_vowel():
            if not self._euphony.starts_with_vowel(word):
                return False
        elif any(self._euphony.before(entry, word) != leader.word for entry in self._lexicon.lookup(leader.word)[:1]):
            return False  # the leader would have been elided
        readings = [entry.tags | {entry.category, entry.lemma} for entry in self._lexicon.lookup(word)]
        return not leader.followers or any(wanted <= reading for wanted in leader.followers for reading in readings)

    def _inverted(self, left: str, right: str) -> Iterator[Hypothesis]:
        """A verb and the pronoun that follows it, with or without a linking letter between the two."""
        if not any(entry.category in self._hosts for entry in self._lexicon.lookup(left)):
            return
        for link, pronoun in (("-", right), (f"-{right[:1]}-", right[1:].lstrip("-'"))):
            if link != "-" and left.endswith(right[:1]):  # the verb's own last letter makes the link
                continue
            if any(self._enclitic in entry.tags for entry in self._lexicon.lookup(link + pronoun)):
                both = self._rarity(left) + self._rarity(pronoun)
                yield Hypothesis(left + link + pronoun, self._costs.no_hyphen, both, "boundaries")

    def _is_word(self, form: str) -> bool:
        """Most short strings are some word, so a short one counts only if it is frequent."""
        entries = self._lexicon.lookup(form)
        if not form.islower() or all(entry.tags & self._never for entry in entries):
            return False
        if len(form) == 1:  # every letter is its own name
            return any(entry.category != self._letter for entry in entries)
        return len(form) > SHORT_WORD or self._lexicon.zipf(form) >= self._costs.short_word_zipf

    def _rarity(self, form: str) -> float:
        return rarity(self._lexicon.zipf(form))


def _read_leaders(pack: Pack) -> dict[str, list[Leader]]:
    """The leaders, by the letters that they are typed as."""
    leaders: dict[str, list[Leader]] = {}
    for row in read_rows(pack.spelling / "glued.txt", "typed meant cost [followers...]"):
        followers = [frozenset(cell.split("+")) for cell in row.cells[3:]]
        leader = Leader(row.choices(1)[0].replace("_", " "), row.number(2), followers)
        for typed in row.choices(0):
            leaders.setdefault(typed, []).append(leader)
    return leaders
