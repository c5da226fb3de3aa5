"""Tracked changes and comments in OpenDocument (ODF 1.3, part 3, sections 5.5 and 14.1).

Inserted text stands in its paragraph between two marks. Deleted text leaves one mark there, and moves to a list of
changes with the spans and links that were around it, from which it gets its formatting back when it is restored.
"""

import re
from itertools import count, islice, takewhile

from lxml import etree

from transducer.documents.office.file import OfficeFile
from transducer.documents.office.word import AUTHOR
from transducer.documents.office.writer import Role, Segment, Writer, XmlElement

_NAMESPACES = {
    "office": "urn:oasis:names:tc:opendocument:xmlns:office:1.0",
    "text": "urn:oasis:names:tc:opendocument:xmlns:text:1.0",
    "style": "urn:oasis:names:tc:opendocument:xmlns:style:1.0",
    "draw": "urn:oasis:names:tc:opendocument:xmlns:drawing:1.0",
    "dc": "http://purl.org/dc/elements/1.1/",
    "xml": "http://www.w3.org/XML/1998/namespace",
}
# A reader drops a space that begins a paragraph or follows another, unless it is written as an element.
_FRAGILE_SPACE = re.compile(r"((?<![^ ]) )")

Content = list[str | XmlElement]


def _tag(name: str) -> str:
    prefix, _, local = name.partition(":")
    return f"{{{_NAMESPACES[prefix]}}}{local}"


_PARAGRAPHS = (_tag("text:p"), _tag("text:h"))


class OpenDocumentWriter(Writer):
    def __init__(self, file: OfficeFile) -> None:
        super().__init__(file)
        self._content = self.root("content.xml")
        keys = [_tag(name) for name in ("text:id", "xml:id", "office:name")]
        taken = {it.get(key) for part in file.parts for it in self.root(part).iter(etree.Element) for key in keys}
        self._ids = (name for number in count(1) if (name := f"greffe{number}") not in taken)
        self._annotations: dict[str, XmlElement] = {}

    def holds_comments(self, element: XmlElement) -> bool:
        """LibreOffice drops a comment in a drawn shape, and a list of changes holds only deleted text."""
        return next(element.iterancestors(_tag("draw:*"), _tag("text:tracked-changes")), None) is None

    def paragraphs_near(self, paragraph: XmlElement) -> list[XmlElement]:
        first = islice(filter(self.holds_comments, self._content.iter(*_PARAGRAPHS)), 1)
        return [paragraph, *paragraph.iterancestors(*_PARAGRAPHS), *first]

    def own_comments(self, paragraph: XmlElement) -> list[str]:
        return [
            "\n".join("".join(map(str, line.itertext())) for line in annotation.iter(*_PARAGRAPHS))
            for annotation in paragraph.iter(_tag("office:annotation"))
            if annotation.findtext(_tag("dc:creator")) == AUTHOR
        ]

    def new_comment(self, text: str) -> str:
        name = next(self._ids)
        lines = [_new("text:p", line) for line in text.split("\n")]
        self._annotations[name] = _new("office:annotation", *self._signature(), *lines)
        return name

    def append_comment(self, paragraph: XmlElement, comment: str) -> None:
        paragraph.append(self._annotations.pop(comment))

    def rewrite(self, element: XmlElement, is_tail: bool, segments: list[Segment]) -> None:
        is_spaces = not is_tail and element.tag == _tag("text:s")
        parent = element.getparent() if is_tail or is_spaces else element
        assert parent is not None
        content = [item for segment in segments for item in self._written(segment, parent)]
        if is_spaces:
            content.append(element.tail or "")
            previous = element.getprevious()
            parent.remove(element)
            _insert(parent, previous, content)
        elif is_tail:
            element.tail = None
            _insert(parent, element, content)
        else:
            element.text = None
            _insert(parent, None, content)

    def _written(self, segment: Segment, parent: XmlElement) -> Content:
        role, text = segment
        if role is Role.KEPT:
            return _spaced(text)
        if role is Role.COMMENT_START:
            annotation = self._annotations.pop(text)
            annotation.set(_tag("office:name"), text)
            return [annotation]
        if role is Role.COMMENT_END:
            return [_mark("office:annotation-end", "office:name", text)]
        if role is Role.DELETED:
            name = self._track(parent, "text:deletion", _dressed(text, parent))
            return [_mark("text:change", "text:change-id", name)]
        name = self._track(parent, "text:insertion")
        start, end = (_mark(edge, "text:change-id", name) for edge in ("text:change-start", "text:change-end"))
        return [start, *_spaced(text), end]

    def _track(self, place: XmlElement, kind: str, *content: XmlElement) -> str:
        """Add a change to the list that serves `place`, and give its id."""
        name = next(self._ids)
        region = _new("text:changed-region", _new(kind, _new("office:change-info", *self._signature()), *content))
        region.set(_tag("xml:id"), name)
        region.set(_tag("text:id"), name)
        _changes_around(place).append(region)
        return name

    def _signature(self) -> list[XmlElement]:
        return [_new("dc:creator", AUTHOR), _new("dc:date", self.date.removesuffix("Z"))]


def _changes_around(place: XmlElement) -> XmlElement:
    """The list of changes of the body, or of the header or footer that holds `place`."""
    owner = next(place.iterancestors(_tag("office:text"), _tag("style:*")), None)
    if owner is None:
        raise ValueError("it is not a text document")
    changes = owner.find(_tag("text:tracked-changes"))
    if changes is None:
        # Without this attribute, the writer's own next edits would be tracked too.
        changes = _mark("text:tracked-changes", "text:track-changes", "false")
        owner.insert(int(owner[0].tag == _tag("office:forms")), changes)
    return changes


def _dressed(text: str, parent: XmlElement) -> XmlElement:
    """A paragraph that holds `text` inside copies of the spans and links that are around it in `parent`."""
    lineage = [parent, *parent.iterancestors()]
    inline = list(takewhile(lambda element: element.tag not in _PARAGRAPHS, lineage))
    content = _spaced(text)
    for element in inline:
        if element.tag in (_tag("text:span"), _tag("text:a")):
            copy = etree.Element(element.tag)
            copy.attrib.update(element.attrib)
            _insert(copy, None, content)
            content = [copy]
    paragraph = _new("text:p", *content)
    if style := lineage[len(inline)].get(_tag("text:style-name")):
        paragraph.set(_tag("text:style-name"), style)
    return paragraph


def _spaced(text: str) -> Content:
    return [_new("text:s") if piece == " " else piece for piece in _FRAGILE_SPACE.split(text) if piece]


def _insert(parent: XmlElement, previous: XmlElement | None, content: Content) -> None:
    """Add text and elements to `parent`, after the child `previous` and its tail, or else before all children."""
    for item in content:
        if not isinstance(item, str):
            parent.insert(0 if previous is None else parent.index(previous) + 1, item)
            previous = item
        elif previous is None:
            parent.text = (parent.text or "") + item
        else:
            previous.tail = (previous.tail or "") + item


def _new(name: str, *content: str | XmlElement) -> XmlElement:
    prefix = name.partition(":")[0]
    element = etree.Element(_tag(name), nsmap={prefix: _NAMESPACES[prefix]})
    _insert(element, None, list(content))
    return element


def _mark(name: str, attribute: str, value: str) -> XmlElement:
    element = _new(name)
    element.set(_tag(attribute), value)
    return element
