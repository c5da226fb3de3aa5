"""Finds a cheap test that a word must pass for a condition to match from it. It spares most cases most words.

A prerequisite is a choice of facts, such as "the next word is this one", of which one must be true. It holds only what
every way through the condition asks for, so skipping a case whose prerequisite fails never changes a result.
"""

from collections.abc import Sequence
from typing import Final

from transducer.language.compiling.descriptions import describe
from transducer.language.compiling.signature import Signature
from transducer.language.interface import Reading, Word
from transducer.language.reading.phrase import Phrase

_MAX_DEPTH: Final = 3
_NONE: Final[frozenset[str]] = frozenset()
PROPOSALS: Final = 1
HOMONYMS: Final = 2
"""What a word may have to offer, as bits."""
_OFFERS: Final = {"Proposed": PROPOSALS, "Cued": HOMONYMS, "Evoked": HOMONYMS, "Homonym": HOMONYMS}


class Prerequisite:
    def __init__(
        self,
        offers: int = 0,
        before: frozenset[str] = _NONE,
        after: frozenset[str] = _NONE,
        up: frozenset[str] = _NONE,
        down: frozenset[str] = _NONE,
    ) -> None:
        self.offers = offers
        self.before, self.after = before, after
        """The forms and lemmas that the previous word, or the next, may have."""
        self.up, self.down = up, down
        """The labels of the word's own link, and of one to a dependent."""
        self._asks_before, self._asks_after = bool(before), bool(after)
        self._asks_up, self._asks_down = bool(up), bool(down)

    def holds(self, word: Word, previous: Reading | None, following: Reading | None, offers: int) -> bool:
        if offers & self.offers:
            return True
        if self._asks_before and previous and (previous.written in self.before or previous.lemma in self.before):
            return True
        if self._asks_after and following and (following.written in self.after or following.lemma in self.after):
            return True
        if self._asks_down:
            dependent: Word
            for dependent in word.dependents:
                if dependent.label in self.down:
                    return True
        return self._asks_up and word.label in self.up

    def either(self, other: "Prerequisite") -> "Prerequisite":
        before, after = self.before | other.before, self.after | other.after
        return Prerequisite(self.offers | other.offers, before, after, self.up | other.up, self.down | other.down)

    def commonness(self) -> tuple[int, int]:
        facts = self.offers + len(self.before) + len(self.after) + len(self.up) + len(self.down)
        return 2 if self.up or self.down else int(bool(self.before or self.after or self.offers & HOMONYMS)), facts


def prerequisite(clause: Phrase, variable: str, signature: Signature, depth: int = 0) -> Prerequisite | None:
    """The rarest prerequisite that a clause sets for the word of a variable, if it sets any."""
    prerequisites = [it for it in _prerequisites(clause, variable, signature, depth) if it]
    return min(prerequisites, key=Prerequisite.commonness, default=None)


def _prerequisites(clause: Phrase, variable: str, signature: Signature, depth: int) -> list[Prerequisite | None]:
    parts = clause.parts
    match clause.kind:
        case "condition" | "group":
            return [it for part in parts for it in _prerequisites(part, variable, signature, depth)]
        case "either":
            return [_of_every(parts, variable, signature, depth)]
        case "chain":
            places = [at for at, node in enumerate(parts) if node.kind == "node" and node.parts[0].text == variable]
            beside = [(side, side < at) for at in places for side in (at - 1, at + 1) if 0 <= side < len(parts)]
            return [_beside(parts[side], signature, before) for side, before in beside]
        case "call":
            name = parts[0].text
            given = [it.parts[0].text if it.kind == "path" and len(it.parts) == 1 else "" for it in parts[1:]]
            if name in _OFFERS and given[0] == variable:
                return [Prerequisite(_OFFERS[name])]
            if variable in given and depth < _MAX_DEPTH and (pattern := signature.pattern(parts[0])):
                _, parameters, *choices = pattern.parts
                return [_of_every(choices, parameters.parts[given.index(variable)].text, signature, depth + 1)]
    return []


def _of_every(choices: Sequence[Phrase], variable: str, signature: Signature, depth: int) -> Prerequisite | None:
    joined = Prerequisite()
    for choice in choices:
        if (own := prerequisite(choice, variable, signature, depth)) is None:
            return None
        joined = joined.either(own)
    return joined


def _beside(part: Phrase, signature: Signature, before: bool) -> Prerequisite | None:
    """The prerequisite set by what stands next to the variable in a chain: a neighbour, or a link."""
    if part.kind == "node":
        words = describe(part.first("word"), signature).words
        if words is None or words.classes:
            return None
        return (
            Prerequisite(before=words.forms | words.lemmas)
            if before
            else Prerequisite(after=words.forms | words.lemmas)
        )
    choice = part.text.strip("<->").rstrip("+")
    if part.kind == "GAP" or not choice or choice[-1] in "*?":
        return None
    labels = signature.labels_under(choice, part.place)
    return Prerequisite(up=labels) if (part.kind == "DOWN") == before else Prerequisite(down=labels)
