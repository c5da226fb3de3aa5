"""HTML's character references, which several other formats borrow."""

from collections.abc import Iterator
from html import unescape

from transducer.documents.events import OBJECT, Piece


def entity(written: str, start: int) -> Iterator[Piece]:
    meant, end = unescape(written), start + len(written)
    if len(meant) == 1:
        yield Piece(meant, start, end)
    elif meant == written:
        yield Piece(OBJECT if written.endswith(";") else written, start, end)
    elif meant:  # An old entity needs no semicolon, so letters may follow it.
        yield Piece(meant[0], start, end - len(meant) + 1)
        yield Piece(meant[1:], end - len(meant) + 1, end)
