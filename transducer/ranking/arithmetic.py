"""Chooses the kernel: the one in C where it was built, and otherwise its definition in numpy."""

from importlib import import_module
from typing import Final

import numpy as np

from transducer.ranking.kernel import Floats

try:
    kernel = readout = import_module("transducer.ranking._kernel")
except ImportError:
    kernel, readout = import_module("transducer.ranking.kernel"), import_module("transducer.ranking.readout")

_FLOAT: Final = np.dtype(np.float32)
_empty: Final = np.empty


def matrix(rows: int, columns: int) -> Floats:
    """For the kernel to write a result into."""
    out: Floats = _empty((rows, columns), _FLOAT)
    return out
