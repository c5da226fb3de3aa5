"""A back-off n-gram model, stored as the hashes of its n-grams and their costs."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from transducer.morphology.lexicon import Lexicon
from transducer.morphology.universal import Universal
from transducer.realization.maxent import hashed

STEP = 1 / 12
"""A cost is stored as a whole number of such steps, in nats."""
EDGE = "<s>"
BACK_OFF = "<b>"
"""The cost of shortening a history is stored under that history followed by this mark."""
UNSEEN = 16.0
NUMBER = "0"


def key_of(gram: Sequence[str]) -> int:
    return hashed("\t".join(gram))


class NGrams:
    def __init__(self, keys: NDArray[np.uint32], costs: NDArray[np.uint8]) -> None:
        """`keys` are sorted."""
        self.keys = keys
        self.costs = costs
        self.cost = lru_cache(50_000)(self._cost)

    def attraction(self, first: str, second: str) -> float:
        """How much likelier the first word makes the second, in nats."""
        return self.cost((second,)) - self.cost((first, second))

    def _cost(self, gram: tuple[str, ...]) -> float:
        """The cost of an n-gram's last item, given the others."""
        if (known := self._stored(gram)) is not None:
            return known
        if len(gram) == 1:
            return UNSEEN
        return (self._stored((*gram[:-1], BACK_OFF)) or 0.0) + self.cost(gram[1:])

    def _stored(self, gram: Sequence[str]) -> float | None:
        key = np.uint32(key_of(gram))
        at = int(self.keys.searchsorted(key))
        return int(self.costs[at]) * STEP if at < len(self.keys) and self.keys[at] == key else None


def model_words(form: str, lexicon: Lexicon, universal: Universal) -> tuple[str, ...]:
    """A form as the word model sees it: blind to inflection, elision and contraction, which come after order."""
    if form[:1].isdigit():
        return (NUMBER * (4 if len(form) == 4 else 1),)
    entries = lexicon.lookup(form.lower())
    for entry in entries:
        if parts := universal.words(entry.form, entry.category):
            return tuple(part.lemma for part in parts)
    return (entries[0].lemma if entries else form.lower(),)
