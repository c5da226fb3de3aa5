"""HTML, scanned rather than parsed: `html.parser` tells neither where an entity ends nor where an attribute is."""

import re
from collections.abc import Iterator
from html import escape as escape_html
from html import unescape

from transducer.documents.events import OBJECT, Comment, Event, Mark, Piece, Space, words
from transducer.documents.readers import names

TEMPLATE = r"\{\{[^{}]*+\}\}|\{%[^{}]*?%\}"
_MARKUP = re.compile(
    r"<!--(?P<comment>.*?)(?:-->|\Z)"
    r"|<(?P<closing>/?)(?P<name>[a-zA-Z][^\s/<>]*+)(?P<attributes>(?:=\s*+\"[^\"]*+\"|=\s*+'[^']*+'|[^<>]){0,9999}+)>"
    rf"|(?P<object><\?(?!xml).*?(?:\?>|\Z)|{TEMPLATE}|\\\([^\n]{{1,500}}?\\\)|\$\$[^$]++\$\$)"
    r"|<[!?][^<>]*+>"
    r"|(?P<entity>&#?\w{1,32};?)",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([^\s=]++)(?:\s*=\s*(?:"(?P<quoted>[^"]*)"|'([^']*)'|(\S*)))?""")

_INLINE = names(
    "a abbr acronym b bdi bdo big cite data del dfn em font i ins mark nobr q s small span strike strong sub sup "
    "time u wbr"
)
_OBJECTS = names("code kbd math samp svg tt var")
_EMPTY_OBJECTS = frozenset(("img", "input"))
_NOT_PROSE = names("pre script style textarea")
_PROSE_ATTRIBUTES = frozenset(("alt", "title", "placeholder", "aria-label"))


def read(text: str) -> Iterator[Event]:
    return Scanner().read(text, 0, len(text))


def escape(text: str) -> str:
    return escape_html(text, quote=False).replace('"', "&quot;").replace("\xa0", "&nbsp;").replace("\u202f", "&#8239;")


class Scanner:
    """Remembers which elements are open, since Markdown hands it one tag at a time."""

    def __init__(self) -> None:
        self._hidden: list[str] = []  # the element whose content is not prose, once for each level
        self._spans: list[tuple[str, str]] = []  # the open inline elements and their languages

    def read(self, text: str, start: int, end: int) -> Iterator[Event]:
        while found := _MARKUP.search(text, start, end):
            yield from self.filter(words(text, start, found.start()))
            start = found.end()
            if found["name"]:
                yield from self._tag(found)
                if self._hidden in (["script"], ["style"]):  # raw text: a "<" in there opens nothing
                    closing = re.compile(f"(?i)</{self._hidden[0]}").search(text, start, end)
                    start = closing.start() if closing else end
            elif found["comment"] is not None:
                yield Comment(found["comment"], *found.span())
            elif found["object"]:
                yield from self.filter(iter([Piece(OBJECT, *found.span())]))
            elif found["entity"]:
                yield from self.filter(entity(found[0], found.start()))
        yield from self.filter(words(text, start, end))

    def filter(self, events: Iterator[Piece | Space]) -> Iterator[Event]:
        """Text as the open elements make it: hidden, or in another language."""
        language = self._spans[-1][1] if self._spans else ""
        for event in () if self._hidden else events:
            yield event._replace(language=language) if language and isinstance(event, Piece) else event

    def _tag(self, tag: re.Match[str]) -> Iterator[Event]:
        name, opens = tag["name"].lower(), not tag["closing"] and not tag["attributes"].endswith("/")
        if self._hidden:
            if name == self._hidden[0] and opens:
                self._hidden.append(name)
            elif name == self._hidden[0] and tag["closing"]:
                self._hidden.pop()
            return
        attributes = {found[1].lower(): found for found in _ATTRIBUTE.finditer(tag.string, *tag.span("attributes"))}
        values = {key: found[2] or found[3] or found[4] or "" for key, found in attributes.items()}
        if name in _OBJECTS or name in _EMPTY_OBJECTS or (name in _INLINE and values.get("translate") == "no"):
            if not tag["closing"]:
                yield Piece(OBJECT, *tag.span())
            self._hidden = [name] * (opens and name not in _EMPTY_OBJECTS)
        elif name == "br":
            yield Space(tag.end(), tag.end(), "\n")  # no width, so that no fix removes it
        elif name not in _INLINE:
            yield Mark.BREAK
            self._spans.clear()
            self._hidden = [name] * (opens and name in _NOT_PROSE)
        elif opens and name != "wbr":
            self._spans.append((name, values.get("lang") or (self._spans[-1][1] if self._spans else "")))
        elif self._spans and self._spans[-1][0] == name:
            self._spans.pop()
        for key, found in attributes.items():
            is_prose = key in _PROSE_ATTRIBUTES or (key == "content" and values.get("name") == "description")
            if is_prose and found["quoted"] and "<" not in found["quoted"]:
                yield Mark.OPEN_ASIDE
                yield from Scanner().read(tag.string, *found.span("quoted"))
                yield Mark.CLOSE_ASIDE


def entity(written: str, start: int) -> Iterator[Piece | Space]:
    meant, end = unescape(written), start + len(written)
    if len(meant) == 1:
        yield Piece(meant, start, end)
    elif meant == written:
        yield Piece(OBJECT if written.endswith(";") else written, start, end)
    elif meant:  # an old entity without its semicolon, and the letters after it
        yield Piece(meant[0], start, end - len(meant) + 1)
        yield Piece(meant[1:], end - len(meant) + 1, end)
