"""Carries categories, labels and links across an alignment.

If two source words are linked and each is paired, their partners are linked. Where a governor has no partner, its
dependents go to the nearest word above it that has one. What comes out may have holes; `repair` fills them.
"""

from typing import NamedTuple

from transducer.transplant.alignment import Alignment
from transducer.transplant.corpus import Rows

INDIRECT = 0.4
"""What is left of a link's confidence each time that it passes over a word without a partner."""
UNLABELLED = "dep"


class Graft(NamedTuple):
    """What a target word receives from the source. Words are counted from 1, and the root's governor is 0."""

    form: str
    category: str = ""
    confidence: float = 0.0
    label: str = ""
    governor: int | None = None
    link_confidence: float = 0.0
    head_first: bool = False
    """Whether the governor came first in the source."""


def project(source: Rows, forms: list[str], alignment: Alignment) -> list[Graft]:
    grafts = [Graft(form) for form in forms]
    partners = {i + 1: (it.target[0] + 1, it.confidence) for it in alignment for i in it.source} | {0: (0, 1.0)}
    for pairing in alignment:
        # Of two source words, the one that governs the other speaks for both.
        row = next(source[i] for i in pairing.source if source[i].head - 1 not in pairing.source)
        first, above, confidence = pairing.target[0], row.head, pairing.confidence
        while above not in partners or above - 1 in pairing.source:
            above, confidence = source[above - 1].head, confidence * INDIRECT
        governor, sure = partners[above]
        label = row.deprel if above == row.head and row.deprel != UNLABELLED else ""
        grafts[first] = Graft(
            forms[first], row.upos, pairing.confidence, label, governor, confidence * sure, above < row.id
        )
        for second in pairing.target[1:]:
            grafts[second] = Graft(forms[second], governor=first + 1, link_confidence=pairing.confidence * INDIRECT)
    return grafts
