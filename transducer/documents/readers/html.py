"""HTML and its templates, scanned: `html.parser` tells neither where an entity ends nor where an attribute is."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from html import escape as escape_html
from typing import NamedTuple

from transducer.documents.events import OBJECT, Comment, Event, Mark, Piece, Role, Space, Unread, amended, aside, words
from transducer.documents.readers import front_matter, names
from transducer.documents.readers.entities import entity

TEMPLATE = r"\{\{(?:[^{}]|\{[^{}]*+\})*+\}\}\}?|\{%(?:[^%{]|%(?!\})|\{(?!%))*+%\}|<%(?:[^%<]|%(?!>)|<(?!%))*+%>"
RAW_TAGS = "highlight|comment|capture|javascript|schema|style|stylesheet|mermaid|katex|math|code|codeblock|plantuml"
"""The template tags whose content, up to their end tag, is not prose."""
BRACES = r"\{(?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\})*+\}"
"""An expression of JSX, or of a template, with up to four levels of braces."""

_IN_TAG = rf"{BRACES}|<%[^%]*+%>|<\?[^?]*+\?>"
_VALUE = rf'"(?:{_IN_TAG}|[^"])*+"|"[^"]*+"|' + rf"'(?:{_IN_TAG}|[^'])*+'"
TAG = rf"<(?P<closing>/?)(?P<name>[a-zA-Z][\w:.-]*+)(?P<attributes>(?:=\s*+(?:{_VALUE})|{_IN_TAG}|[^<>]){{0,9999}}+)>"
_MARKUP = re.compile(
    r"<!--(?P<comment>.*?)(?:-->|(?P<unclosed>\Z))|\{#(?P<remark>[^#{}]*+)#\}"
    rf"|{TAG}|\{{%-?\s*+(?P<raw>{RAW_TAGS})\b[^%]*+%\}}"
    r"|(?P<structure>\{%-?\s*+(?:(?:end)?(?:block|for|macro|with)|extends|load|include|set|empty)\b[^%]*+%\})"
    # Other templates have single braces or an @, and Markdown's code may stand in HTML.
    r"|(?P<code>\$?\{[/#:$a-z][^{}\n]*+\}|(?<!\w)@\w++ ?\([^\n]{0,300}\)|```(?:[^`]|`(?!``))*+```|`[^`\n<>]++`)"
    rf"|(?P<object><\?(?!xml).*?(?:\?>|\Z)|{TEMPLATE}|\\\([^\n]{{1,500}}?\\\)|\\\[[^\[\]]++(?<=\\)\]|\$\$[^$]++\$\$)"
    r"|<!\[CDATA\[.*?(?:\]\]>|\Z)|<[!?][^<>]*+>"
    r"|(?P<entity>&#?\w{1,32};?)",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(rf"{_IN_TAG}|(?P<key>[^\s={{]++)(?:\s*=\s*(?P<value>{_VALUE}|{BRACES}|\S*))?")
_COMPONENT = re.compile(r"(?!(?i:body|br|div|h\d|head|html|li|ol|p|table|td|th|title|tr|ul)$)[A-Z]\w*[a-z]")
_XML = re.compile(r"<\?xml|\sxmlns\b")

_INLINE = names(
    "a abbr acronym b bdi bdo big cite data del dfn em font i ins mark nobr q s small span strike strong sub sup "
    "time u wbr"
)
_CODE = names("code kbd samp tt var")
_OBJECTS = _CODE | names("img input math svg")
_NOT_PROSE = names("math pre script style svg textarea xmp")
_EMPTY = names("area base br col embed hr img input link meta source track wbr")
_ENDED_BY = {"li": ("li",), "dt": ("dt", "dd"), "dd": ("dt", "dd"), "td": ("td", "th"), "th": ("td", "th")}
_PROSE_ATTRIBUTES = names("alt title placeholder aria-label caption description")
_CODE_CLASSES = names("katex material-icons material-symbols-outlined mermaid notranslate sourceCode")
_NEXT_LINK = re.compile(r"(?i)\s*+<a\s")
_NO_LANGUAGE = "zxx"  # the standard code for content that is in no language


class _Element(NamedTuple):
    name: str
    language: str = ""
    role: Role = Role.PROSE


def read(text: str) -> Iterator[Event]:
    scanner, (events, start) = Scanner(), front_matter.read(text)
    yield from events
    events = scanner.read(text, start, len(text))
    yield from amended(events, escape=escape_xml) if _XML.search(text, 0, 2000) else events
    yield from scanner.close()


def escape(text: str) -> str:
    return escape_xml(text).replace("&#160;", "&nbsp;")


def escape_xml(text: str) -> str:
    return escape_html(text, quote=False).replace('"', "&quot;").replace("\xa0", "&#160;").replace("\u202f", "&#8239;")


class Scanner:
    """Remembers which elements are open, since Markdown hands it one tag at a time."""

    def __init__(self) -> None:
        self._hidden: list[str] = []  # the element whose content is not prose, once for each level
        self._open = [_Element("")]
        self._counts: Counter[str] = Counter()
        self._hidden_at = 0

    @property
    def is_hiding(self) -> bool:
        return bool(self._hidden)

    def read(self, text: str, start: int, end: int) -> Iterator[Event]:
        while found := _MARKUP.search(text, start, end):
            yield from self.filter(words(text, start, found.start()))
            start = found.end()
            if found["name"]:
                yield from self._tag(found)
                if self._hidden in (["script"], ["style"]):  # A "<" in there opens nothing.
                    closing = re.compile(f"(?i)</{self._hidden[0]}").search(text, start, end)
                    start = closing.start() if closing else end
            elif found["raw"]:
                closing = re.compile(rf"\{{%-?\s*+(end)?{found['raw']}\b[^%]*+%\}}").search(text, start, end)
                start = closing.end() if closing and closing[1] else start
                yield Mark.BREAK
            elif found["unclosed"] is not None:
                yield Unread("this comment is never closed", found.start(), found.start() + 1)
            elif comment := found["comment"] or found["remark"]:
                yield Comment(comment, *found.span())
            elif found["structure"]:
                yield Mark.BREAK
            elif found["object"] or found["code"]:
                yield from self.filter([Piece(OBJECT, *found.span())])
            elif found["entity"]:
                yield from self.filter(entity(found[0], found.start()))
        yield from self.filter(words(text, start, end))

    def close(self) -> Iterator[Unread]:
        if self._hidden:
            yield Unread(f"<{self._hidden[0]}> is never closed", self._hidden_at, self._hidden_at + 1)

    def filter(self, events: Iterable[Event]) -> Iterator[Event]:
        """Text as the open elements make it: hidden, doubtful, or in another language."""
        _, language, role = self._open[-1]
        if self._hidden:
            return iter(())
        return amended(events, language=language, role=role) if language or role > Role.PROSE else iter(events)

    def _tag(self, tag: re.Match[str]) -> Iterator[Event]:
        name = tag["name"].lower()
        opens = not tag["closing"] and not tag["attributes"].endswith("/") and name not in _EMPTY
        if self._hidden:
            if name == self._hidden[0] and opens:
                self._hidden.append(name)
            elif name == self._hidden[0] and tag["closing"]:
                self._hidden.pop()
            return
        found = (it for it in _ATTRIBUTE.finditer(tag.string, *tag.span("attributes")) if it["value"])
        attributes = {it["key"].lower(): it for it in found}
        values = {key: it["value"].strip("\"'") for key, it in attributes.items()}
        is_component = bool(_COMPONENT.match(tag["name"]))
        if name == "br":
            yield Space(tag.end(), tag.end(), "\n")  # It has no width, so that no fix removes it.
        elif (name in _OBJECTS or (is_component and not opens)) and not tag["closing"]:
            yield Piece(OBJECT, *tag.span())
        elif name not in _INLINE and name not in _OBJECTS and not is_component:
            yield Mark.BREAK
        elif name == "a" and tag["closing"] and _NEXT_LINK.match(tag.string, tag.end()):
            yield Mark.BREAK  # The links of a menu make no sentence.
        if tag["closing"]:
            self._end(name)
        elif opens and (name in _NOT_PROSE or (is_component and "code" in name) or (name in _CODE and _is_closed(tag))):
            self._hidden, self._hidden_at = [name], tag.start()
            return
        elif name not in _CODE:
            self._start(name, values)
        for key, it in attributes.items():
            is_prose = key in _PROSE_ATTRIBUTES or (key == "content" and values.get("name") == "description")
            if is_prose and it["value"][0] == it["value"][-1] == '"' and "<" not in it["value"]:
                yield from aside(self.filter(Scanner().read(tag.string, it.start("value") + 1, it.end("value") - 1)))
        if not (opens or tag["closing"]):
            self._end(name)

    def _start(self, name: str, values: dict[str, str]) -> None:
        if name not in _INLINE and name not in _OBJECTS and name != "br":  # A block ends those that need no end tag.
            while self._open[-1].name in _INLINE and self._counts["p"]:
                self._end(self._open[-1].name)
            if self._open[-1].name in ("p", *_ENDED_BY.get(name, ())):
                self._end(self._open[-1].name)
        _, language, role = self._open[-1]
        declared = values.get("lang") or values.get("xml:lang") or ""
        if re.fullmatch(r"[A-Za-z]{2,3}(?:[-_][\w-]+)?", declared):  # A template may compute the language.
            language = declared
        if values.get("translate") == "no" or not _CODE_CLASSES.isdisjoint(values.get("class", "").split()):
            # On a whole page, this only keeps browsers from offering a translation.
            language, role = (language, Role.DOUBTFUL) if name in ("html", "body") else (_NO_LANGUAGE, role)
        self._open.append(_Element(name, language, role))
        self._counts[name] += 1

    def _end(self, name: str) -> None:
        while self._counts[name]:
            ended = self._open.pop().name
            self._counts[ended] -= 1
            if ended == name:
                break


def _is_closed(tag: re.Match[str]) -> bool:
    """A writer who names a tag such as <code> may forget to escape it, and must not lose the rest of the page."""
    following = re.compile(rf"(?i)<(/?){re.escape(tag['name'])}\b").search(tag.string, tag.end())
    return bool(following and following[1])
