"""What formatting says about checking a text: that it is hidden, that it is code, or that it is in some language."""

import re
from typing import TypedDict

NO_LANGUAGE = "zxx"
"""The ISO 639 code for text in no language. Code gets it too, and so does text that its writer exempts from checks."""

_MAX_ANCESTORS = 20
# The whole names that Word, LibreOffice and pandoc give to styles of code. A word processor in another language
# translates the id of a built-in style and keeps its name, so an id counts only when the file gives no name.
_CODE_NAMES = re.compile(
    r"(source|inline|html)?code(block|char|car|source|html)?|verbatimchar|sourcetext|preformattedtext|teletype"
    r"|macro(text)?|html(preformatted|typewriter|keyboard|sample|variable)|prformathtml"
)


class Look(TypedDict, total=False):
    """A key that is absent is inherited."""

    hidden: bool
    language: str
    exempt: bool


class Styles:
    def __init__(self) -> None:
        self._looks: dict[str, Look] = {}
        self.parents: dict[str, str] = {}
        self.names: dict[str, str] = {}

    def define(self, style: str) -> Look:
        """Start a style afresh. The caller fills in the look that it gets."""
        self.parents.pop(style, None)
        self._looks[style] = {}
        return self._looks[style]

    def look(self, style: str) -> Look:
        """The look of a style, with all that it inherits."""
        look: Look = {}
        for _ in range(_MAX_ANCESTORS):  # A damaged file may make a style its own ancestor.
            look = self._looks.get(style, {}) | look
            if _CODE_NAMES.fullmatch(re.sub(r"_20_|[\W_]", "", self.names.get(style, style).lower())):
                look["exempt"] = True
            if style not in self.parents:
                break
            style = self.parents[style]
        return look


def language_of(look: Look) -> str:
    return NO_LANGUAGE if look.get("exempt") else re.split("[-_]", look.get("language", "").lower())[0]
