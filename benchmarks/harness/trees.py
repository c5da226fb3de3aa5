"""Trees scored by udeval."""

import io
from collections.abc import Sequence
from typing import Any

from udtools import udeval


def load(blocks: Sequence[str]) -> Any:
    """Each block is a sentence in CoNLL-U, with the blank line that ends it."""
    return udeval.load_conllu(io.StringIO("".join(blocks)), "", {})


def percentages(gold: Sequence[str], found: Sequence[str], metrics: Sequence[str]) -> list[str]:
    scores = udeval.evaluate(load(gold), load(found))
    return [f"{100 * scores[metric].f1:.1f}" for metric in metrics]
