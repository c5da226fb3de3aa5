"""Aligns words without supervision, up to two to two.

Affinities tell which words go together, and position settles the rest: neighbours tend to translate neighbours. Each
sentence is read as a chain of jumps through the other (a hidden Markov model), both ways round, and a pair is believed
as far as both readings agree. Affinities and jumps are then counted again, for a few rounds. Last, a search takes the
surest pairs first, and lets a pairing grow by a neighbouring word on either side.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from transducer.transplant.affinity import Affinities, Floats, Integers
from transducer.transplant.corpus import ReportProgress, Rows

ROUNDS = 4
UNPAIRED = 0.5
"""The affinity of a word for no partner at all."""
LONGEST_JUMP = 8
USUAL_JUMPS: Floats = 25 / (1 + np.abs(np.arange(-LONGEST_JUMP, LONGEST_JUMP + 1) - 1.0)) ** 2
"""The counts that jumps start from: mostly to the next word."""
PAIRING_FLOOR = 0.15
GROWING_FLOOR = 0.3


class Pairing(NamedTuple):
    """One or two neighbouring words of each sentence, counted from 0, the surest first."""

    source: tuple[int, ...]
    target: tuple[int, ...]
    confidence: float = 1.0


Alignment = list[Pairing]


def align(sources: Sequence[Rows], targets: Sequence[Sequence[str]], progress: ReportProgress) -> list[Alignment]:
    """An alignment for each pair of sentences; an empty one where either is empty."""
    full = [at for at, (rows, forms) in enumerate(zip(sources, targets, strict=True)) if rows and forms]
    alignments: list[Alignment] = [[] for _ in sources]
    if not full:
        return alignments
    progress("aligning", 0.0)
    affinities = Affinities([sources[at] for at in full], [targets[at] for at in full])
    beliefs = [_agreed(it, USUAL_JUMPS) for it in affinities.first()]
    for done in range(1, ROUNDS):
        progress("aligning", done / ROUNDS)
        jumps = _count_jumps(beliefs)
        beliefs = [_agreed(it, jumps) for it in affinities.given(beliefs)]
    for at, belief in zip(full, beliefs, strict=True):
        alignments[at] = pairings(belief)
    return alignments


def pairings(belief: Floats) -> Alignment:
    """The pairings of one sentence, from the probability of each pair of words."""
    found: Alignment = []
    of_source: dict[int, int] = {}
    of_target: dict[int, int] = {}
    for i, j in sorted(np.argwhere(belief >= PAIRING_FLOOR).tolist(), key=lambda cell: -belief[cell[0], cell[1]]):
        if i not in of_source and j not in of_target:
            of_source[i] = of_target[j] = len(found)
            found.append(Pairing((i,), (j,), float(belief[i, j])))
        elif belief[i, j] < GROWING_FLOOR:
            continue
        elif i not in of_source and _beside(i, (pairing := found[of_target[j]]).source):
            of_source[i] = of_target[j]
            found[of_target[j]] = pairing._replace(source=(*pairing.source, i))
        elif j not in of_target and _beside(j, (pairing := found[of_source[i]]).target):
            of_target[j] = of_source[i]
            found[of_source[i]] = pairing._replace(target=(*pairing.target, j))
    return sorted(found)


def _beside(word: int, words: tuple[int, ...]) -> bool:
    return len(words) == 1 and abs(word - words[0]) == 1


def _agreed(affinity: Floats, jumps: Floats) -> Floats:
    belief: Floats = np.sqrt(_chain(affinity, jumps) * _chain(affinity.T, jumps).T)
    return belief


def _chain(affinity: Floats, jumps: Floats) -> Floats:
    """For each row's word, the probability that it translates each column's, by the forward-backward algorithm."""
    length, width = affinity.shape
    kinds = _jump_kinds(width)
    moves = jumps[kinds]
    moves /= moves.sum(1, keepdims=True)
    start = 1 / np.arange(1.0, width + 1)
    paired, before = np.empty((2, length, width))
    arriving = place = start / start.sum()
    for word in range(length):
        # A word that translates nothing leaves the chain where it was.
        before[word], paired[word] = place * UNPAIRED, arriving * affinity[word]
        place = paired[word] + before[word]
        place /= place.sum()
        arriving = place @ moves
    after = np.ones((length, width))
    for word in range(length - 1, 0, -1):
        rest = moves @ (affinity[word] * after[word]) + UNPAIRED * after[word]
        after[word - 1] = rest / rest.sum()
    belief: Floats = paired * after / ((paired + before) * after).sum(1, keepdims=True)
    return belief


def _jump_kinds(width: int) -> Integers:
    places = np.arange(width)
    kinds: Integers = np.clip(places - places[:, None], -LONGEST_JUMP, LONGEST_JUMP) + LONGEST_JUMP
    return kinds


def _count_jumps(beliefs: Sequence[Floats]) -> Floats:
    counts = USUAL_JUMPS.copy()
    for belief in beliefs:
        counts += np.bincount(_jump_kinds(belief.shape[1]).ravel(), (belief[:-1].T @ belief[1:]).ravel(), len(counts))
    counts[[0, -1]] /= LONGEST_JUMP  # each stands for all the longer jumps too
    return counts
