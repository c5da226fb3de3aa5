"""Cues: patterns of neighbouring words, such as `payer .. _` or `_ de terre`, where `_` is the word in question."""

from collections.abc import Mapping
from typing import Final

HERE, GAP, EDGE, WEAK = "_", "..", "#", "?"
MAX_GAP: Final = 3

Keys = list[list[str]]
"""For each word of a sentence, what it answers to: its form, its lemmas, and its category and tags between braces."""


class Slot:
    """One place of a cue. A gap takes up to MAX_GAP of its words, or none."""

    def __init__(self, words: frozenset[str], negated: bool, gap: bool) -> None:
        self.words = words
        self.negated = negated
        self.gap = gap


class Cue:
    def __init__(self, before: list[Slot], after: list[Slot], weak: bool) -> None:
        self.before = before
        """Nearest first."""
        self.after = after
        self.weak = weak
        """It defends its word, but does not call for it in place of another."""

    @classmethod
    def read(cls, text: str, sets: Mapping[str, frozenset[str]]) -> "Cue":
        parts = text.strip().removeprefix(WEAK).split()
        if parts.count(HERE) != 1 or len(parts) == 1:
            raise ValueError(f"the cue '{text.strip()}' needs one {HERE} and a word beside it")
        slots = [Slot(_choices(part.removeprefix("!"), sets), part[0] == "!", part == GAP) for part in parts]
        here = parts.index(HERE)
        return cls(slots[:here][::-1], slots[here + 1 :], text.strip().startswith(WEAK))

    def strength(self, keys: Keys, index: int) -> int:
        """How many words the cue asks for, if it fits around this place; else 0."""
        if _fits(self.before, keys, index - 1, -1) and _fits(self.after, keys, index + 1, 1):
            return sum(not (slot.gap or slot.negated) for slot in (*self.before, *self.after))
        return 0


def _choices(text: str, sets: Mapping[str, frozenset[str]]) -> frozenset[str]:
    """The words of `a|b|SET`."""
    words: set[str] = set()
    for word in text.split("|"):
        if word not in sets and (word.isupper() or word == GAP):
            raise ValueError(f"the set {word} is not defined")
        words |= sets.get(word, {word})
    return frozenset(words)


def _fits(slots: list[Slot], keys: Keys, index: int, step: int) -> bool:
    for position, slot in enumerate(slots):
        if slot.gap:
            for place in range(index, index + step * (MAX_GAP + 1), step):
                if _fits(slots[position + 1 :], keys, place, step):
                    return True
                if not _takes(slot, keys, place):
                    break
            return False
        if not _takes(slot, keys, index):
            return False
        index += step
    return True


def _takes(slot: Slot, keys: Keys, index: int) -> bool:
    is_among = any(key in slot.words for key in keys[index]) if 0 <= index < len(keys) else EDGE in slot.words
    return is_among != slot.negated
