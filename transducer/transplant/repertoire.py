"""The supertags that each word has in the whole corpus, as far as they concern its link to its governor.

A rare word borrows from its category. The repertoire also knows how far each kind of link reaches: of all the pairs of
words with these categories, this far apart and with as many rival governors between them, the share that are linked.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from transducer.transplant.affinity import Floats, Integers
from transducer.transplant.projection import UNLABELLED, Graft
from transducer.transplant.supertags import ROOT, universal

DISTANCES = (2, 3, 4, 6, 9, 14)
"""Where each band of distances starts, after the first."""
RIVALS = 3
PRIOR_COUNT = 4.0
WORD_WEIGHT = 0.7


class Attachment(NamedTuple):
    """Where a word attaches: to a governor of this category, on this side."""

    governor: str
    head_first: bool


def attachment_of(grafts: Sequence[Graft], word: int, governor: int) -> Attachment:
    return Attachment(grafts[governor - 1].category if governor else ROOT, governor < word)


class Repertoire:
    def __init__(self, corpus: Sequence[Sequence[Graft]]) -> None:
        """Every word has a category; those with a label are counted."""
        names = sorted({it.category for grafts in corpus for it in grafts})
        self._numbers = {name: number for number, name in enumerate([ROOT, *names])}
        size = len(self._numbers)
        self._labels: defaultdict[tuple[str, str, Attachment], Counter[str]] = defaultdict(Counter)
        self._slots: defaultdict[tuple[str, str], Floats] = defaultdict(lambda: np.zeros((size, 2)))
        links, chances = np.zeros((2, size, size, 2, RIVALS, len(DISTANCES) + 1))
        for grafts in corpus:
            contexts = self._contexts(grafts)
            weights = np.array([it.link_confidence if it.label else 0.0 for it in grafts])
            np.add.at(chances, tuple(contexts), weights[:, None])
            for at, graft in enumerate(grafts):
                if graft.label and graft.governor is not None:
                    links[tuple(contexts[:, at, graft.governor])] += weights[at]
                    self._count(graft, attachment_of(grafts, at + 1, graft.governor))
        self._reach = np.log(_shares(links, chances))

    def scores(self, grafts: Sequence[Graft]) -> Floats:
        """By word and governor, the root first: the log of how common the word's supertags that fit this link are."""
        contexts = self._contexts(grafts)
        scores: Floats = self._reach[tuple(contexts)]
        for at, graft in enumerate(grafts):
            usual, own = self._slots["", graft.category] + 0.1, self._slots[graft.form.lower(), graft.category]
            liking = (own * usual.sum() / usual + PRIOR_COUNT) / (own.sum() + PRIOR_COUNT)
            scores[at] += WORD_WEIGHT * np.log(liking[contexts[1, at], contexts[2, at]])
        return scores

    def uses(self, graft: Graft, attachment: Attachment) -> int:
        """How many words of its category attach here with its label."""
        return self._labels["", graft.category, attachment][universal(graft.label)]

    def commonest_label(self, graft: Graft, attachment: Attachment) -> str:
        """The commonest label that fits the attachment: among the word's own, else its category's, else all."""
        for form, category in ((graft.form.lower(), graft.category), ("", graft.category), ("", "")):
            if labels := self._labels[form, category, attachment]:
                return labels.most_common(1)[0][0]
        return UNLABELLED

    def _count(self, graft: Graft, attachment: Attachment) -> None:
        for key in ((graft.form.lower(), graft.category), ("", graft.category), ("", "")):
            self._labels[*key, attachment][universal(graft.label)] += 1
            self._slots[key][self._numbers[attachment.governor], int(attachment.head_first)] += graft.link_confidence

    def _contexts(self, grafts: Sequence[Graft]) -> Integers:
        """By word and governor: their categories, their order, the rivals between them, and their band of distance."""
        categories = np.array([0, *(self._numbers[it.category] for it in grafts)])
        governor = np.arange(len(categories))
        word = governor[1:, None]
        # The root's rivals are the earlier words of the word's own category.
        rival = np.where(governor == 0, categories[word], categories)
        seen = np.cumsum(categories[:, None] == np.arange(len(self._numbers)), axis=0)
        rivals = seen[np.maximum(word, governor) - 1, rival] - seen[np.minimum(word, governor), rival]
        band = np.where(governor == 0, 0, np.digitize(abs(word - governor), DISTANCES))
        parts = categories[word], categories, governor < word, np.clip(rivals, 0, RIVALS - 1), band
        return np.array(np.broadcast_arrays(*parts), np.intp)


def _shares(links: Floats, chances: Floats) -> Floats:
    """The share of chances that are links. A rare context falls back on its distance and on its categories."""
    general = (0, 1, 2)
    shares = (links.sum(general) + 0.1) / (chances.sum(general) + 2)
    expected = (chances * shares).sum((3, 4), keepdims=True)
    shares = shares * (links.sum((3, 4), keepdims=True) + 0.05) / (expected + 0.5)
    smoothed: Floats = (links + PRIOR_COUNT * shares) / (chances + PRIOR_COUNT)
    return smoothed
