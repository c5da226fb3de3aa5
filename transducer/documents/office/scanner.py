"""Streaming the XML of an office file into paragraphs, within limits. A subclass knows the elements of one format."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple
from xml.parsers import expat

from transducer.documents.office.archive import Archive, OverLimit
from transducer.documents.office.styles import Look, Styles, language_of

MAX_DEPTH = 200
MAX_CHARACTERS = 10_000_000
MAX_ITEMS = 1_000_000
"""Paragraphs, stretches and styles together."""
LINE_BREAK = "\u2028"
"""A new line inside a paragraph."""

_CHUNK_BYTES = 2**22  # Chunks are large because expat scans an unfinished tag again at each one.
_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "w",
    "urn:oasis:names:tc:opendocument:xmlns:text:1.0": "text",
    "urn:oasis:names:tc:opendocument:xmlns:drawing:1.0": "draw",
    "urn:oasis:names:tc:opendocument:xmlns:style:1.0": "style",
}


class Origin(NamedTuple):
    """Where text stands in a part. Elements are numbered from 0, in the order in which they open."""

    element: int
    is_tail: bool = False
    """Whether the text follows the element's end tag, and not its start tag."""


class Stretch(NamedTuple):
    """Characters of a paragraph that come from one place of its XML."""

    text: str
    origin: Origin | None = None
    """None for text that cannot be cut, such as a tab or what stands for a formula."""
    is_editable: bool = False
    language: str = ""


class Paragraph(NamedTuple):
    part: str
    element: int
    stretches: list[Stretch]


@dataclass(slots=True)
class OpenElement:
    """An element whose end tag is still to come. It inherits its look and its lock from its parent."""

    name: str
    number: int
    look: Look = field(default_factory=Look)
    is_locked: bool = False
    """Whether a tracked change inside it could be lost."""


class Scanner(ABC):
    paragraph_names: frozenset[str]
    skipped_names: frozenset[str]
    """The elements whose whole content is left out."""

    def __init__(self) -> None:
        self.styles = Styles()
        self.stack: list[OpenElement] = []
        self._characters = self._items = 0

    def scan(self, archive: Archive, part: str) -> list[Paragraph]:
        """The paragraphs of a part. Those inside another, as notes and text boxes are, come last."""
        self._part = part
        self.stack = [OpenElement("", -1)]
        self._elements = self._skipped_depth = 0
        self._pending: list[str] = []
        self._origin = Origin(0)
        self._open: list[Paragraph] = []
        self._outer: list[Paragraph] = []
        self._inner: list[Paragraph] = []
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartElementHandler, parser.EndElementHandler = self._on_start, self._on_end
        parser.CharacterDataHandler = self._on_text
        with archive.open(part) as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                parser.Parse(chunk)
        parser.Parse(b"", True)
        return self._outer + self._inner

    @abstractmethod
    def start(self, element: OpenElement, attributes: dict[str, str]) -> None:
        """Meet a start tag. The element is already on top of the stack."""

    @abstractmethod
    def end(self, element: OpenElement) -> None:
        """Meet an end tag. The element is still on top of the stack."""

    @abstractmethod
    def text(self, element: OpenElement, text: str, origin: Origin) -> None:
        """Meet text that stands directly in `element`."""

    def add(self, text: str, origin: Origin | None = None, *, is_editable: bool = True) -> None:
        """Add to the open paragraph, with the look of the current element."""
        element = self.stack[-1]
        if self._open and text and not element.look.get("hidden"):
            self.count(len(text))
            is_editable = is_editable and origin is not None and not element.is_locked
            self._open[-1].stretches.append(Stretch(text, origin, is_editable, language_of(element.look)))

    def count(self, characters: int = 0) -> None:
        """Account for one more thing that is kept in memory."""
        self._characters += characters
        self._items += 1
        if self._characters > MAX_CHARACTERS or self._items > MAX_ITEMS:
            raise _too_much_text()

    def _on_start(self, qualified: str, attributes: dict[str, str]) -> None:
        self._flush()
        parent = self.stack[-1]
        element = OpenElement(_short(qualified), self._elements, parent.look, parent.is_locked)
        self._origin = Origin(element.number)
        self._elements += 1
        if len(self.stack) > MAX_DEPTH:
            raise ValueError(f"its XML is nested more than {MAX_DEPTH} deep")
        self.stack.append(element)
        if self._skipped_depth:
            self._skipped_depth += 1
            return
        if element.name in self.paragraph_names:
            self.count()
            self._open.append(Paragraph(self._part, element.number, []))
            element.look = {}
        self.start(element, {_short(key): value for key, value in attributes.items()})
        self._skipped_depth = int(element.name in self.skipped_names)

    def _on_end(self, _qualified: str) -> None:
        self._flush()
        element = self.stack[-1]
        self._origin = Origin(element.number, is_tail=True)
        if self._skipped_depth:
            self._skipped_depth -= 1
        else:
            self.end(element)
            if element.name in self.paragraph_names:
                paragraph = self._open.pop()
                (self._inner if self._open else self._outer).append(paragraph)
        self.stack.pop()

    def _on_text(self, text: str) -> None:
        if self._open and not self._skipped_depth:
            self._pending.append(text)

    def _flush(self) -> None:
        """Hand over the text between two tags, which expat may have given in several pieces."""
        if self._pending:
            if sum(map(len, self._pending)) > MAX_CHARACTERS:
                raise _too_much_text()
            self.text(self.stack[-1], "".join(self._pending), self._origin)
            self._pending.clear()


def _too_much_text() -> OverLimit:
    return OverLimit(f"its text has more than {MAX_CHARACTERS:,} characters or {MAX_ITEMS:,} pieces; split it")


@lru_cache(maxsize=512)
def _short(qualified: str) -> str:
    """A name with the usual prefix of its namespace, or alone if the namespace is not one of `_PREFIXES`."""
    namespace, _, name = qualified.rpartition(" ")
    return f"{_PREFIXES[namespace]}:{name}" if namespace in _PREFIXES else name


def _refuse_doctype(*_declaration: object) -> None:
    raise ValueError("its XML has a document type declaration, which could define entities")
