"""Tracked changes and comments in WordprocessingML (ECMA-376, part 1, section 17.13)."""

import posixpath
from copy import deepcopy
from functools import cached_property
from itertools import count, islice

from lxml import etree

from transducer.documents.office.file import OfficeFile
from transducer.documents.office.word import AUTHOR
from transducer.documents.office.writer import Role, Segment, Writer, XmlElement

_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments"
_STRICT_RELATIONSHIP = "http://purl.oclc.org/ooxml/officeDocument/relationships/comments"
_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


class WordWriter(Writer):
    def __init__(self, file: OfficeFile) -> None:
        super().__init__(file)
        self._body = self.root(file.parts[0])
        self._namespace = etree.QName(self._body).namespace or ""
        roots = [self._comments, *map(self.root, file.parts)]
        # Comments, changes and bookmarks all take their ids from one series.
        taken = {element.get(self._w("id")) for root in roots for element in root.iter(etree.Element)}
        self._ids = (name for name in map(str, count(1)) if name not in taken)

    def holds_comments(self, element: XmlElement) -> bool:
        """Word allows none in a header, a footer, a text box or a control for plain text.

        It allows one in a note, but LibreOffice 7.4 then crashes as it opens the file.
        """
        plain_text = f"{self._w('sdtPr')}/{self._w('text')}"
        barred = element.iterancestors(*map(self._w, ("hdr", "ftr", "footnote", "endnote", "txbxContent", "sdt")))
        return all(it.tag == self._w("sdt") and it.find(plain_text) is None for it in barred)

    def paragraphs_near(self, paragraph: XmlElement) -> list[XmlElement]:
        first = islice(filter(self.holds_comments, self._body.iter(self._w("p"))), 1)
        note = next(paragraph.iterancestors(self._w("footnote"), self._w("endnote")), paragraph)
        call = self._calls.get((f"{note.tag}Reference", note.get(self._w("id"))), paragraph)
        return [paragraph, *call.iterancestors(self._w("p")), *first]

    def own_comments(self, paragraph: XmlElement) -> list[str]:
        ids = (reference.get(self._w("id")) for reference in paragraph.iter(self._w("commentReference")))
        return [self._own_comments[name] for name in ids if name in self._own_comments]

    def new_comment(self, text: str) -> str:
        comment = self._signed("comment")
        comment.set(self._w("initials"), AUTHOR[0])
        for number, line in enumerate(text.split("\n")):
            paragraph = etree.SubElement(comment, self._w("p"))
            if number == 0:
                paragraph.append(self._run(None, self._new("annotationRef")))
            paragraph.append(self._run(None, self._text("t", line)))
        self._comments.append(comment)
        return comment.get(self._w("id"), "")

    def append_comment(self, paragraph: XmlElement, comment: str) -> None:
        for role in (Role.COMMENT_START, Role.COMMENT_END):
            paragraph.extend(self._written(Segment(role, comment), None))

    def rewrite(self, element: XmlElement, is_tail: bool, segments: list[Segment]) -> None:
        if len(element):
            raise ValueError("a piece of its text holds other elements, which a change would lose")
        run = element.getparent()
        assert run is not None
        properties = run.find(self._w("rPr"))
        written = [new for segment in segments for new in self._written(segment, properties)]
        # What precedes the text in its run stays there, and what follows it moves to a run of its own.
        if following := list(element.itersiblings()):
            written.append(self._run(properties, *following))
        for new in reversed(written):
            run.addnext(new)
        run.remove(element)
        if all(child is properties for child in run):
            _remove(run)
        for new in written:
            self._lift_out_of_insertion(new)

    def _written(self, segment: Segment, properties: XmlElement | None) -> list[XmlElement]:
        role, text = segment
        if role is Role.KEPT:
            return [self._run(properties, self._text("t", text))]
        if role is Role.COMMENT_START:
            return [self._new("commentRangeStart", id=text)]
        if role is Role.COMMENT_END:
            return [self._new("commentRangeEnd", id=text), self._run(None, self._new("commentReference", id=text))]
        change = self._signed("del" if role is Role.DELETED else "ins")
        change.append(self._run(properties, self._text("delText" if role is Role.DELETED else "t", text)))
        return [change]

    def _lift_out_of_insertion(self, element: XmlElement) -> None:
        """Insertions do not nest, so ours cuts another person's in two. So does a comment, to outlive their change."""
        outer = element.getparent()
        is_comment = element.find(self._w("commentReference")) is not None or "commentRange" in str(element.tag)
        if outer is None or outer.tag != self._w("ins") or not (is_comment or element.tag == outer.tag):
            return
        if following := list(element.itersiblings()):
            rest = etree.Element(outer.tag)
            rest.attrib.update(outer.attrib)
            rest.set(self._w("id"), next(self._ids))
            rest.extend(following)
            outer.addnext(rest)
        outer.addnext(element)
        if len(outer) == 0:
            _remove(outer)

    def _run(self, properties: XmlElement | None, *content: XmlElement) -> XmlElement:
        run = self._new("r")
        if properties is not None:
            run.append(deepcopy(properties))
            for tracked in run.iter(self._w("rPrChange")):
                tracked.set(self._w("id"), next(self._ids))
        run.extend(content)
        return run

    def _text(self, name: str, text: str) -> XmlElement:
        element = self._new(name)
        element.text = text
        element.set(_XML_SPACE, "preserve")
        return element

    def _signed(self, name: str) -> XmlElement:
        return self._new(name, id=next(self._ids), author=AUTHOR, date=self.date)

    def _new(self, name: str, **attributes: str) -> XmlElement:
        qualified = {self._w(key): value for key, value in attributes.items()}
        return etree.Element(self._w(name), qualified, nsmap={"w": self._namespace})

    def _w(self, name: str) -> str:
        return f"{{{self._namespace}}}{name}"

    @cached_property
    def _calls(self) -> dict[tuple[str, str | None], XmlElement]:
        """The marks in the body that call a note, by their tag and the note's id."""
        calls = self._body.iter(self._w("footnoteReference"), self._w("endnoteReference"))
        return {(call.tag, call.get(self._w("id"))): call for call in calls}

    @cached_property
    def _own_comments(self) -> dict[str | None, str]:
        return {
            comment.get(self._w("id")): "\n".join(
                "".join(text.text or "" for text in paragraph.iter(self._w("t")))
                for paragraph in comment.iter(self._w("p"))
            )
            for comment in self._comments
            if comment.get(self._w("author")) == AUTHOR
        }

    @cached_property
    def _comments(self) -> XmlElement:
        """The part that holds the comments. If it is new, the package is told of it."""
        folder, body = posixpath.split(self.file.parts[0])
        links = self.root(f"{folder}/_rels/{body}.rels", f'<Relationships xmlns="{_PACKAGE}/relationships"/>')
        link = next((it for it in links if it.get("Type") in (_RELATIONSHIP, _STRICT_RELATIONSHIP)), None)
        if link is None:
            kind = _STRICT_RELATIONSHIP if "purl.oclc.org" in self._namespace else _RELATIONSHIP
            attributes = {"Id": "rIdGreffeComments", "Type": kind, "Target": "comments.xml"}
            link = etree.SubElement(links, f"{{{_PACKAGE}/relationships}}Relationship", attributes)
        path = posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))
        types = self.root("[Content_Types].xml", f'<Types xmlns="{_PACKAGE}/content-types"/>')
        if all(known.get("PartName") != path for known in types):
            attributes = {"PartName": path, "ContentType": _COMMENTS_TYPE}
            etree.SubElement(types, f"{{{_PACKAGE}/content-types}}Override", attributes)
        empty = etree.tostring(self._new("comments"), encoding="unicode")
        return self.root(path.removeprefix("/"), empty)


def _remove(element: XmlElement) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)
