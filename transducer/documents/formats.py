"""The formats of text that Greffe reads, and the prose of a text in one of them."""

import re
from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Any, NamedTuple

from transducer.documents.blocks import Block, Notation
from transducer.documents.disable_comments import PREFIX, Silences
from transducer.documents.events import Comment, Event, Piece, Unread
from transducer.documents.identifiers import without_identifiers
from transducer.documents.languages import LanguageGuesser
from transducer.documents.macros import NO_MACROS, Macros
from transducer.documents.paragraphs import is_foreign, paragraphs
from transducer.errors import GreffeError, nearest
from transducer.pack import Pack


class Format(NamedTuple):
    reader: str
    """A module of `documents.readers`, with a function `read` and perhaps `escape`."""
    suffixes: tuple[str, ...]
    comment: str | None
    """How a comment is written, if the format has any. One that ends with a line end stands on a line of its own."""
    declaration: bytes | None = None
    """A pattern that finds the encoding which a file declares."""
    sets_spaces: bool = False
    owns_punctuation: bool = False
    has_macros: bool = False
    """Whether `read` also takes the macros that the settings name."""
    is_data: bool = False
    """Most files of this format hold no prose, so a search of a folder takes only those that the settings include."""
    file_names: tuple[str, ...] = ()
    editors_names: tuple[str, ...] = ()
    """What editors call the language, besides the format's own name."""

    def read(self, text: str, macros: Macros = NO_MACROS) -> Iterator[Event]:
        read = self._function("read")
        return without_identifiers(read(text, macros) if self.has_macros else read(text))

    def notation(self) -> Notation:
        return Notation(self._function("escape"), self.sets_spaces, self.owns_punctuation)

    def declared_encoding(self, data: bytes) -> str | None:
        found = re.search(self.declaration, data[:8192]) if self.declaration else None
        return found[1].decode("ascii") if found else None

    def _function(self, name: str) -> Callable[..., Any]:
        return getattr(import_module(f"transducer.documents.readers.{self.reader}"), name, str)


_HTML_COMMENT = "<!-- {} -->"
_HTML_DECLARATION = rb"(?i)<[?m][^<>]*(?:charset|encoding)=[\"']?([\w-]+)"
FORMATS = {
    "text": Format("plain", (".txt", ".text"), "[{}]", editors_names=("plaintext",)),
    "markdown": Format(
        "markdown",
        (".md", ".markdown", ".mdown", ".mkd", ".qmd", ".rmd"),
        _HTML_COMMENT,
        editors_names=("quarto", "rmd", "pandoc"),
    ),
    "mdx": Format("mdx", (".mdx",), "{{/* {} */}}", editors_names=("markdown.mdx",)),
    "html": Format("html", (".html", ".htm"), _HTML_COMMENT, _HTML_DECLARATION, editors_names=("htmldjango",)),
    "xhtml": Format("xhtml", (".xhtml",), _HTML_COMMENT, _HTML_DECLARATION),
    "latex": Format(
        "latex",
        (".tex", ".ltx"),
        "% {}\n",
        rb"(?m)^[^%\n]*\[([\w-]+)\]\{inputenc\}",
        sets_spaces=True,
        has_macros=True,
        editors_names=("tex", "plaintex"),
    ),
    "typst": Format("typst", (".typ",), "/* {} */"),
    "asciidoc": Format("asciidoc", (".adoc", ".asciidoc"), "// {}\n", editors_names=("adoc", "asciidoctor")),
    "org": Format("org", (".org",), "@@comment:{}@@"),
    "rst": Format("rst", (".rst", ".rest"), ".. {}\n\n", editors_names=("restructuredtext",)),
    "notebook": Format("notebook", (".ipynb",), _HTML_COMMENT, editors_names=("ipynb", "jupyter")),
    "srt": Format("subtitles", (".srt",), None, editors_names=("subrip",)),
    "vtt": Format("subtitles", (".vtt",), "NOTE {}\n\n", editors_names=("webvtt",)),
    "commit": Format(
        "commit",
        (),
        "# {}\n",
        file_names=("COMMIT_EDITMSG", "MERGE_MSG", "SQUASH_MSG", "TAG_EDITMSG"),
        editors_names=("gitcommit", "git-commit"),
    ),
    "po": Format("po", (".po",), "# {}\n", rb"Content-Type:[^\n]*charset=([\w-]+)", editors_names=("gettext",)),
    "json": Format("json", (".json", ".jsonc", ".arb"), None, is_data=True, editors_names=("jsonc",)),
    "yaml": Format("yaml", (".yml", ".yaml"), "# {}\n", is_data=True),
}
OFFICE_SUFFIXES = (".docx", ".odt")
OFFICE = "office"
"""The text taken out of an office file, a paragraph a line."""
UNKNOWN = "unknown"
"""A file whose suffix names no format. It is read as plain text, with more care."""

_ALL = FORMATS | {OFFICE: Format("office", (), "[{}]"), UNKNOWN: Format("unknown", (), "[{}]", owns_punctuation=True)}


def format_of_file(name: str) -> str | None:
    """The format of a file, by its name, its path or its address."""
    name = re.split(r"[/\\]", name)[-1]
    matching = (key for key, it in FORMATS.items() if name in it.file_names or name.lower().endswith(it.suffixes))
    return next(matching, None)


def format_to_read(name: str, language: str = "") -> str:
    """The format of a file that the user wants checked, whatever its name. An editor may tell its `language`."""
    has_suffix = re.search(r"[^/\\]\.\w+$", name)
    return format_of_file(name) or format_of(language) or (UNKNOWN if has_suffix else "text")


def format_of(name: str) -> str | None:
    """The format of a file, by its name or by what an editor calls its language."""
    matching = (key for key, format in FORMATS.items() if name.lower() in (key, *format.editors_names))
    return next(matching, None) or format_of_file(name)


def named(format: str) -> Format:
    if format not in _ALL:
        raise GreffeError(f"unknown format '{format}'{nearest(format, FORMATS)}")
    return _ALL[format]


def blocks(
    text: str,
    format: str,
    language: str | None = None,
    macros: Macros = NO_MACROS,
    on_unread: Callable[[Unread], None] | None = None,
) -> Iterator[Block]:
    """The paragraphs of prose. What the markup gives to another `language` (by default the pack's) is left out."""
    syntax = named(format)
    if language is None:
        language = LanguageGuesser(Pack.find()).code
    # A comment may follow the words it is about, so comments are gathered in a pass of their own.
    comments = (event for event in syntax.read(text, macros) if isinstance(event, Comment)) if PREFIX in text else ()
    silences, notation = Silences(text, comments), syntax.notation()
    events = syntax.read(text, macros)
    for pieces in paragraphs(_telling_unread(events, language, on_unread) if on_unread else events, language):
        prose = "".join(piece.text for piece in pieces)
        if any(map(str.isalpha, prose)):
            yield Block(prose, pieces, text, notation, silences.cover)


def _telling_unread(events: Iterator[Event], language: str, tell: Callable[[Unread], None]) -> Iterator[Event]:
    """Pass the events on, and tell of what is not read. A text that is all marked as foreign may be wrongly marked."""
    foreign, has_native = None, False
    for event in events:
        if isinstance(event, Unread):
            tell(event)
        elif not has_native and isinstance(event, Piece) and event.text[0].isalpha():
            foreign, has_native = foreign or event, not is_foreign(event, language)
        yield event
    if foreign and not has_native:
        tell(Unread(f"its markup gives it the language '{foreign.language}'", foreign.start, foreign.end, False))
