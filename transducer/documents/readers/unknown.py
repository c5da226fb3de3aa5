"""A file of no known format is read as plain text, but any of its lines may be code or stand in a string."""

from collections.abc import Iterator

from transducer.documents.events import Event
from transducer.documents.readers import plain
from transducer.documents.readers.code_lines import escape_in_code as escape

__all__ = ["escape", "read"]


def read(text: str) -> Iterator[Event]:
    return plain.read(text, may_be_code=True)
