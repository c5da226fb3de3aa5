"""A file or standard input, ready to be checked, and saved again the way it was."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from transducer.checking.issue import Edit
from transducer.decoding import Decoded, decode
from transducer.documents.formats import OFFICE, OFFICE_SUFFIXES, format_to_read, named
from transducer.documents.guard import safe_edits
from transducer.documents.lines import Lines
from transducer.documents.settings import Settings
from transducer.errors import GreffeError
from transducer.files import read_bytes, write_atomically
from transducer.pack import Pack

# What an old code page has in place of a typographic character.
_PLAINER = str.maketrans({"\u202f": "\xa0", "\u2019": "'", "\u2011": "-"})


@dataclass(frozen=True, eq=False)
class Document:
    name: str
    path: Path | None
    format: str
    text: str
    saved: Decoded
    """The text as it was read, and how it was encoded."""
    settings: Settings

    @classmethod
    def open(cls, path: Path, settings: Settings, format: str | None, encoding: str | None) -> "Document":
        if format is None and path.suffix.lower() in OFFICE_SUFFIXES:
            from transducer.documents.readers.office import extract

            text = extract(path, settings.pack)
            return cls(str(path), path, OFFICE, text, Decoded(text, "utf-8"), settings)
        format = format or format_to_read(path.name)
        return replace(cls.from_bytes(read_bytes(path), str(path), settings, format, encoding), path=path)

    @classmethod
    def from_bytes(cls, data: bytes, name: str, settings: Settings, format: str, encoding: str | None) -> "Document":
        if data.startswith(b"{\\rtf"):
            raise GreffeError(f"{name}: is in Rich Text Format; save it as .docx, .odt or plain text")
        declared = named(format).declared_encoding(data)
        saved = decode(data, name, encoding, declared, Pack.find(settings.pack), option="--encoding")
        return cls(name, None, format, saved.text, saved, settings)

    @cached_property
    def lines(self) -> Lines:
        return Lines(self.text)

    @property
    def read_only(self) -> bool:
        return self.format == OFFICE

    def writable(self, text: str) -> str | None:
        """`text` in characters that this document's encoding has; None if there is no way to write it."""
        if self.format in ("html", "xhtml"):
            return text.encode(self.saved.encoding, "xmlcharrefreplace").decode(self.saved.encoding)
        written = "".join(c if self._has(c) else c.translate(_PLAINER) for c in text)
        return written if self._has(written) else None

    def safe_edits(self, edits: Iterable[Edit], *, by_hand: bool = False) -> list[Edit]:
        return safe_edits(self.text, self.format, edits, self.settings.macros, by_hand=by_hand)

    def save(self) -> None:
        if self.path is None or self.text == self.saved.text:
            return
        # This also holds that the encoding gives back the very bytes that were read.
        if read_bytes(self.path) != self.saved.encode(self.saved.text):
            raise GreffeError(f"{self.name}: has changed since it was read, so it is left as it is")
        write_atomically(self.path, self.saved.encode(self.text))

    def _has(self, text: str) -> bool:
        try:
            text.encode(self.saved.encoding)
        except UnicodeEncodeError:
            return False
        return True
