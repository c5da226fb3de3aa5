"""The variables of one rule while it is compiled: their slots, and which of them hold a word by now."""

from transducer.errors import GreffeError, Place, nearest
from transducer.language.compiling.signature import Signature
from transducer.language.interface import FIRST_VARIABLE
from transducer.language.matching.criteria import ANY_WORD, Description

MAX_SLOTS = 200


class Scope:
    def __init__(self, signature: Signature, *, whole_sentence: bool) -> None:
        self.signature = signature
        self.whole_sentence = whole_sentence
        """False in a syntax rule, which sees only the trees that it joins."""
        self.slots: dict[str, int] = {}
        self.bound: set[int] = set()
        self.size = FIRST_VARIABLE
        self.linked: set[int] = set()
        """The slots at either end of a link that the condition asks for."""
        self.anchor: Description | None = None
        """The description that the matcher has already tested on the first word, which need not be tested again."""

    def copy(self) -> "Scope":
        other = Scope(self.signature, whole_sentence=self.whole_sentence)
        other.slots, other.bound, other.size = dict(self.slots), set(self.bound), self.size
        return other

    def fresh(self, place: Place) -> int:
        if self.size - FIRST_VARIABLE >= MAX_SLOTS:
            raise GreffeError(f"this rule speaks of more than {MAX_SLOTS} words, patterns included", place)
        self.size += 1
        return self.size - 1

    def slot(self, name: str, place: Place) -> int:
        if name not in self.slots:
            self.slots[name] = self.fresh(place)
        return self.slots[name]

    def bind(self, name: str, place: Place) -> int:
        slot = self.slot(name, place)
        self.bound.add(slot)
        return slot

    def is_bound(self, name: str) -> bool:
        return self.slots.get(name) in self.bound

    def is_known_to_fit(self, slot: int, description: Description) -> bool:
        return description is ANY_WORD or (slot == FIRST_VARIABLE and description is self.anchor)

    def word(self, name: str, place: Place) -> int:
        """The slot of a variable that must hold a word here."""
        if not self.is_bound(name):
            known = [other for other in self.slots if self.is_bound(other)]
            raise GreffeError(f"'{name}' stands for no word here{nearest(name, known)}", place)
        return self.slots[name]

    def need_sentence(self, what: str, place: Place) -> None:
        if not self.whole_sentence:
            raise GreffeError(f"{what} is for checks: a syntax rule sees only its trees and their dependents", place)
