"""Headings that links name by their words. A fix of such a heading would break the links, so it is doubtful."""

import re
from collections.abc import Iterable
from urllib.parse import unquote

from transducer.documents.events import Role


class Anchors:
    def __init__(self, targets: Iterable[str]) -> None:
        self._named = {_letters(unquote(target)) for target in targets}

    def role(self, heading: str) -> Role:
        return Role.DOUBTFUL if _letters(heading) in self._named else Role.PROSE


def _letters(name: str) -> str:
    """Tools differ in what they make of the spaces, signs and numbers of a heading, and agree on its letters."""
    return re.sub(r"[\W\d_]+", "", name.lower())
