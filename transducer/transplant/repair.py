"""Makes each projected sentence complete and consistent.

Complete: every word has a supertag and a governor, in one projective tree. Consistent: a word's governor stands on the
side where its supertag wants it. Each word takes its commonest supertag that fits, and a transplanted link has a bonus;
the best tree under these scores settles all words at once.
"""

from collections.abc import Sequence

import numpy as np

from transducer.morphology.treebank import Row
from transducer.ranking.projective import best_tree
from transducer.transplant.categories import PUNCTUATION, Tagger
from transducer.transplant.projection import Graft
from transducer.transplant.repertoire import Attachment, Repertoire, attachment_of
from transducer.transplant.supertags import ROOT, universal

TRANSPLANTED_BONUS = 3.5
"""The bonus, in nats, of a link that was carried across with full confidence."""
MIN_USES = 3
"""A supertag used this often is trusted in the target, even where the source has its governor on the other side."""
UNFIT_COST = 50.0


def repair(corpus: Sequence[Sequence[Graft]]) -> list[list[Row]]:
    """A tree for each sentence. None may be empty."""
    tagger = Tagger(corpus)
    tagged = [list(map(_with_category, grafts, tagger.categories(grafts))) for grafts in corpus]
    transplanted = Repertoire(tagged)
    consistent = [[_consistent(grafts, word, transplanted) for word in range(1, len(grafts) + 1)] for grafts in tagged]
    repertoire = Repertoire(consistent)
    return [_tree(grafts, repertoire) for grafts in consistent]


def _with_category(graft: Graft, category: str) -> Graft:
    """A word that the corpus gives another category was perhaps paired wrongly, so its link counts for less."""
    if graft.category in (category, ""):
        return graft._replace(category=category)
    return graft._replace(category=category, label="", link_confidence=graft.link_confidence / 2)


def _consistent(grafts: Sequence[Graft], word: int, repertoire: Repertoire) -> Graft:
    """The word, without its label if that label has its governor on the other side in both languages."""
    graft = grafts[word - 1]
    if graft.governor is None:
        return graft
    attachment = attachment_of(grafts, word, graft.governor)
    fits = attachment.head_first == graft.head_first or repertoire.uses(graft, attachment) >= MIN_USES
    return graft if fits else graft._replace(label="")


def _tree(grafts: Sequence[Graft], repertoire: Repertoire) -> list[Row]:
    scores = repertoire.scores(grafts)
    for at, graft in enumerate(grafts):
        if graft.governor is not None:
            scores[at, graft.governor] += TRANSPLANTED_BONUS * graft.link_confidence
        if graft.category == PUNCTUATION:
            scores[:, at + 1] -= UNFIT_COST
            scores[at, 0] -= UNFIT_COST
    rows = []
    for word, (graft, governor) in enumerate(zip(grafts, best_tree((-scores).astype(np.float32)), strict=True), 1):
        label = _label(graft, governor, attachment_of(grafts, word, governor), repertoire)
        rows.append(Row(word, graft.form, "_", graft.category, {}, governor, label, {}))
    return rows


def _label(graft: Graft, governor: int, attachment: Attachment, repertoire: Repertoire) -> str:
    if governor == 0:
        return ROOT
    if graft.category == PUNCTUATION:
        return "punct"
    if graft.label and (governor == graft.governor or repertoire.uses(graft, attachment) >= MIN_USES):
        return universal(graft.label)
    return repertoire.commonest_label(graft, attachment)
