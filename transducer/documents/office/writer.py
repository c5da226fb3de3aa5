"""What the writers of the two formats share: the parts as trees, and the marks that they are asked to write."""

from abc import ABC, abstractmethod
from datetime import UTC, datetime
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from lxml import etree

from transducer.documents.office.archive import OverLimit
from transducer.documents.office.file import OfficeFile

MAX_TAGS = 3_000_000
"""In all the parts that are loaded. A tree takes some 200 bytes a tag."""

XmlElement: TypeAlias = etree._Element


class Role(Enum):
    KEPT = auto()
    DELETED = auto()
    INSERTED = auto()
    COMMENT_START = auto()
    COMMENT_END = auto()


class Segment(NamedTuple):
    """A part of what a stretch becomes. For either end of a comment's range, `text` is the comment's id."""

    role: Role
    text: str


class Writer(ABC):
    def __init__(self, file: OfficeFile) -> None:
        self.file = file
        self.date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        self._roots: dict[str, XmlElement] = {}
        self._tags = 0
        self._elements = {part: list(self.root(part).iter(etree.Element)) for part in file.parts}
        self._before = {part: _serialised(root) for part, root in self._roots.items()}

    def element(self, part: str, number: int) -> XmlElement:
        """An element by the number that the scanner gave it."""
        return self._elements[part][number]

    def root(self, part: str, empty: str | None = None) -> XmlElement:
        """The tree of a part. A part that the archive lacks is made from `empty`."""
        if part not in self._roots:
            if empty is not None and part not in self.file.archive.names():
                self._roots[part] = etree.fromstring(empty)
            else:
                with self.file.archive.open(part) as stream:
                    self._roots[part] = self._parsed(stream.read())
        return self._roots[part]

    def save(self) -> None:
        """Put the parts back in the archive. A part of text that has not changed keeps its very bytes."""
        for part, root in self._roots.items():
            if (content := _serialised(root)) != self._before.get(part):
                self.file.archive.replace(part, content)

    @abstractmethod
    def holds_comments(self, element: XmlElement) -> bool:
        """Whether word processors show a comment that is attached to the text of this element."""

    @abstractmethod
    def paragraphs_near(self, paragraph: XmlElement) -> list[XmlElement]:
        """Where to put a comment about a paragraph, best first: itself, those around it, then the body's first."""

    @abstractmethod
    def own_comments(self, paragraph: XmlElement) -> list[str]:
        """The comments that Greffe has already left in a paragraph."""

    @abstractmethod
    def new_comment(self, text: str) -> str:
        """Create a comment, with a paragraph for each line of `text`, and give its id."""

    @abstractmethod
    def append_comment(self, paragraph: XmlElement, comment: str) -> None:
        """Attach a comment to the end of a paragraph."""

    @abstractmethod
    def rewrite(self, element: XmlElement, is_tail: bool, segments: list[Segment]) -> None:
        """Put these segments in place of the text of a stretch."""

    def _parsed(self, content: bytes) -> XmlElement:
        self._tags += content.count(b"<")
        if self._tags > MAX_TAGS:
            raise OverLimit(f"its XML has more than {MAX_TAGS:,} tags; split it")
        root = etree.fromstring(content, etree.XMLParser(resolve_entities=False, no_network=True))
        if root.getroottree().docinfo.internalDTD is not None:
            raise ValueError("its XML has a document type declaration, which could define entities")
        # The scanner reads the text on both sides of these as one.
        etree.strip_tags(root, etree.Comment, etree.ProcessingInstruction)
        return root


def _serialised(root: XmlElement) -> bytes:
    return etree.tostring(root.getroottree(), encoding="UTF-8", xml_declaration=True, standalone=True)
