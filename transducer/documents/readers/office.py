"""Word (.docx) and OpenDocument (.odt) files, read as a text with one paragraph a line.

The paragraphs of the body come first, empty ones included; then notes, text boxes, headers and footers.
The XML is streamed out of the archive, within limits on its size and depth, and may declare no entity.
"""

import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from xml.parsers import expat

from transducer.documents.events import OBJECT, Event, Mark, Space
from transducer.documents.readers import names, plain
from transducer.errors import GreffeError

MAX_UNPACKED_BYTES = 128 * 2**20
MAX_DEPTH = 200
MAX_PARTS = 1000

_LINE_BREAK = "\u2028"
_PARTS = re.compile(r"(word/document\d*|content)\.xml|(?:word/(?:footnotes|endnotes|header\d*|footer\d*)|styles)\.xml")
_NAMESPACES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "w",
    "urn:oasis:names:tc:opendocument:xmlns:text:1.0": "text",
}
_PARAGRAPHS = frozenset(("w:p", "text:p", "text:h"))
_CHARACTERS = {
    "w:tab": "\t", "w:br": _LINE_BREAK, "w:cr": _LINE_BREAK, "w:noBreakHyphen": "\u2011", "w:softHyphen": "\xad",
    "w:sym": OBJECT, "text:tab": "\t", "text:line-break": _LINE_BREAK,
}  # fmt: skip
_OBJECTS = frozenset(("oMath", "w:object", "object"))
_HIDDEN = names(
    "w:del w:moveFrom w:tabs Fallback text:tracked-changes text:note-citation text:number annotation binary-data "
    "title desc"
)
_CODE_STYLE = re.compile(r"(?i)source_?(20_)?(code|text)|verbatim|preformatted|^code|htmlcode")


def read(text: str) -> Iterator[Event]:
    for line in re.finditer(f"([^\n{_LINE_BREAK}]*)(.?)", text, re.DOTALL):
        yield from plain.read(text, *line.span(1))
        yield Space(*line.span(2), "\n") if line[2] == _LINE_BREAK else Mark.BREAK


def extract(path: Path) -> str:
    """The paragraphs of an office file, one a line."""
    try:
        with zipfile.ZipFile(path) as archive:
            found = [(match, part) for part in archive.infolist() if (match := _PARTS.fullmatch(part.filename))]
            parts = [part for match, part in sorted(found, key=lambda pair: (not pair[0][1], pair[1].filename))]
            if not any(match[1] for match, _ in found):
                raise ValueError("it has neither word/document.xml nor content.xml")
            # zipfile never gives more of a part than the size announced here.
            if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES or len(parts) > MAX_PARTS:
                raise ValueError(f"it unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB or {MAX_PARTS} parts of text")
            if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
                raise ValueError("it is packed in a way that office files are not")
            return "".join(f"{line}\n" for part in parts for line in _Part().paragraphs(archive, part))
    except OSError as error:
        raise GreffeError(f"{path}: cannot be read: {error.strerror or error}") from error
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, LookupError, expat.ExpatError) as error:
        raise GreffeError(f"{path}: is damaged, protected by a password or not an office file: {error}") from error
    except ValueError as error:
        raise GreffeError(f"{path}: is refused: {error}") from error


class _Part:
    def __init__(self) -> None:
        self._elements: list[str] = []
        self._open: list[list[str]] = []  # a note or a text box is a paragraph inside a paragraph
        self._body: list[str] = []
        self._inner: list[str] = []
        self._hidden_from: int | None = None

    def paragraphs(self, archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> list[str]:
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        with archive.open(part) as stream:
            while chunk := stream.read(2**22):  # large, because expat scans an unfinished tag again at each chunk
                parser.Parse(chunk)
        parser.Parse(b"", True)
        return self._body + self._inner

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        name = _short(qualified)
        self._elements.append(name)
        depth = len(self._elements)
        if depth > MAX_DEPTH:
            raise ValueError(f"its XML is nested more than {MAX_DEPTH} deep")
        if self._hidden_from is not None:
            return
        values = {_short(key): value for key, value in attributes.items()}
        style = values.get("w:val" if name in ("w:pStyle", "w:rStyle") else "text:style-name", "")
        if name in _PARAGRAPHS:
            self._open.append([])
        if name in _OBJECTS or _CODE_STYLE.search(style):
            self._add(OBJECT)
            # Word names a style two levels below the run or paragraph that has it.
            self._hidden_from = depth - 2 if name in ("w:pStyle", "w:rStyle") else depth
        elif name in _HIDDEN:
            self._hidden_from = depth
        elif name == "text:s":
            count = values.get("text:c", "1")
            self._add(" " * (min(int(count), 80) if count.isdecimal() else 1))
        elif name in _CHARACTERS:
            self._add(_CHARACTERS[name])

    def _end(self, qualified: str) -> None:
        if self._hidden_from is not None and len(self._elements) <= self._hidden_from:
            self._hidden_from = None
        if self._elements.pop() in _PARAGRAPHS and self._hidden_from is None and self._open:
            text = "".join(self._open.pop())
            (self._inner if self._open else self._body).append(text)

    def _text(self, text: str) -> None:
        element = self._elements[-1]
        if self._hidden_from is None and (element == "w:t" or element.startswith("text:")):
            self._add(re.sub(r"[\r\n]" if element == "w:t" else r"[ \t\r\n]+", " ", text))

    def _add(self, text: str) -> None:
        if self._open:
            self._open[-1].append(text)


def _short(qualified: str) -> str:
    namespace, _, name = qualified.rpartition(" ")
    return f"{_NAMESPACES[namespace]}:{name}" if namespace in _NAMESPACES else name


def _refuse_doctype(*_declaration: object) -> None:
    raise ValueError("its XML has a document type declaration, which could define entities")
