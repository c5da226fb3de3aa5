"""Greffe: a grammar and spelling checker built on a dependency-tree transducer.

Start with `checking/pipeline.py`, which calls the stages in order. The public names are imported when first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from transducer.checking.checker import Checker
    from transducer.checking.issue import Issue
    from transducer.errors import GreffeError
    from transducer.hypotheses.spelling.speller import Speller
    from transducer.rewriting.rewriter import Rewriter

__all__ = ["Checker", "GreffeError", "Issue", "Rewriter", "Speller"]

# Imported on first use, so that a program pays only for the layers it needs.
_HOMES = {
    "Checker": "checking.checker",
    "GreffeError": "errors",
    "Issue": "checking.issue",
    "Rewriter": "rewriting.rewriter",
    "Speller": "hypotheses.spelling.speller",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
