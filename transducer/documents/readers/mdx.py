"""MDX: Markdown with JSX tags, expressions in braces, imports and exports, and without indented code."""

from collections.abc import Iterator

from transducer.documents.events import Event
from transducer.documents.readers import markdown


def read(text: str) -> Iterator[Event]:
    return markdown.read(text, has_jsx=True)


def escape(text: str) -> str:
    return markdown.escape(text).replace("{", r"\{")
