"""Chooses the kernel: the one in C where it was built, and otherwise its definition in numpy."""

from importlib import import_module

import numpy as np

from transducer.ranking import projective
from transducer.ranking.kernel import Floats

try:
    kernel = import_module("transducer.ranking._kernel")
except ImportError:
    kernel = import_module("transducer.ranking.kernel")

_best_tree = getattr(kernel, "best_tree", projective.best_tree)


def product(left: Floats, right: Floats) -> Floats:
    """Each row of `left` times each row of `right`, on one thread."""
    out = np.empty((len(left), len(right)), np.float32)
    kernel.product(np.ascontiguousarray(left), right, out)
    return out


def best_tree(regrets: Floats) -> list[int]:
    governors: list[int] = _best_tree(regrets)
    return governors
