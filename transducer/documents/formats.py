"""The formats of text that Greffe reads, and the prose of a text in one of them."""

import re
from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Any, NamedTuple

from transducer.documents.blocks import Block, Notation
from transducer.documents.disable_comments import PREFIX, Silences
from transducer.documents.events import Comment, Event
from transducer.documents.languages import LanguageGuesser
from transducer.documents.paragraphs import paragraphs
from transducer.errors import GreffeError, nearest
from transducer.pack import Pack


class Format(NamedTuple):
    reader: str
    """A module of `documents.readers`, with a function `read` and perhaps `escape`."""
    suffixes: tuple[str, ...]
    comment: str
    """How a comment is written. One that ends with a line end stands on a line of its own."""
    declaration: bytes | None = None
    """A pattern that finds the encoding which a file declares."""
    sets_spaces: bool = False

    def read(self, text: str) -> Iterator[Event]:
        read: Callable[[str], Iterator[Event]] = self._function("read")
        return read(text)

    def notation(self) -> Notation:
        return Notation(self._function("escape"), self.sets_spaces)

    def declared_encoding(self, data: bytes) -> str | None:
        found = re.search(self.declaration, data[:8192]) if self.declaration else None
        return found[1].decode("ascii") if found else None

    def _function(self, name: str) -> Callable[[str], Any]:
        return getattr(import_module(f"transducer.documents.readers.{self.reader}"), name, str)


FORMATS = {
    "text": Format("plain", (".txt", ".text"), "[{}]"),
    "markdown": Format("markdown", (".md", ".markdown", ".mdown", ".mkd", ".qmd", ".rmd"), "<!-- {} -->"),
    "html": Format(
        "html", (".html", ".htm", ".xhtml"), "<!-- {} -->", rb"(?i)<[?m][^<>]*(?:charset|encoding)=[\"']?([\w-]+)"
    ),
    "latex": Format("latex", (".tex", ".ltx"), "% {}\n", rb"(?m)^[^%\n]*\[([\w-]+)\]\{inputenc\}", sets_spaces=True),
    "po": Format("po", (".po",), "# {}\n", rb"Content-Type:[^\n]*charset=([\w-]+)"),
}
OFFICE_SUFFIXES = (".docx", ".odt")
OFFICE = "office"
"""The text taken out of an office file, a paragraph a line."""

_ALL = FORMATS | {OFFICE: Format("office", (), "[{}]")}
_EDITORS_NAMES = {"plaintext": "text", "tex": "latex", "plaintex": "latex", "gettext": "po", "xhtml": "html"}


def format_of(name: str) -> str | None:
    """The format of a file, by its name or by what an editor calls its language."""
    name = name.lower()
    by_suffix = (key for key, format in FORMATS.items() if name == key or name.endswith(format.suffixes))
    return _EDITORS_NAMES.get(name) or next(by_suffix, None)


def named(format: str) -> Format:
    if format not in _ALL:
        raise GreffeError(f"unknown format '{format}'{nearest(format, FORMATS)}")
    return _ALL[format]


def blocks(text: str, format: str, language: str | None = None) -> Iterator[Block]:
    """The paragraphs of prose. What the markup gives to another `language` (by default the pack's) is left out."""
    syntax = named(format)
    if language is None:
        language = LanguageGuesser(Pack.find()).code
    # A comment may follow the words it is about, so comments are gathered in a pass of their own.
    comments = (event for event in syntax.read(text) if isinstance(event, Comment)) if PREFIX in text else ()
    silences, notation = Silences(text, comments), syntax.notation()
    for pieces in paragraphs(syntax.read(text), language):
        prose = "".join(piece.text for piece in pieces)
        if any(map(str.isalpha, prose)):
            yield Block(prose, pieces, text, notation, silences.cover)
