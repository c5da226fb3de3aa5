"""Estimates a back-off n-gram model, interpolated with absolute discounting."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import log

import numpy as np

from transducer.realization.ngrams import BACK_OFF, STEP, NGrams, key_of

DISCOUNT = 0.75

Gram = tuple[str, ...]


def estimate(sequences: Iterable[Sequence[str]], order: int, least: int = 1) -> NGrams:
    """N-grams seen fewer than `least` times leave all their share to shorter ones."""
    counts: list[Counter[Gram]] = [Counter() for _ in range(order)]
    for sequence in sequences:
        for length, counter in enumerate(counts, 1):
            counter.update(zip(*(sequence[shift:] for shift in range(length)), strict=False))
    shares: dict[Gram, float] = {}
    for counter in counts:
        totals: Counter[Gram] = Counter()
        for gram, count in counter.items():
            totals[gram[:-1]] += count
        own = {gram: (count - DISCOUNT) / totals[gram[:-1]] for gram, count in counter.items() if count >= least}
        left = dict.fromkeys((gram[:-1] for gram in own), 1.0)
        for gram, share in own.items():
            left[gram[:-1]] -= share
        shares |= {gram: share + left[gram[:-1]] * shares.get(gram[1:], 0.0) for gram, share in own.items()}
        shares |= {(*history, BACK_OFF): share for history, share in left.items() if history}
    costs = {key_of(gram): min(255, max(0, round(-log(share) / STEP))) for gram, share in shares.items()}
    keys = sorted(costs)
    return NGrams(np.array(keys, np.uint32), np.array([costs[key] for key in keys], np.uint8))
