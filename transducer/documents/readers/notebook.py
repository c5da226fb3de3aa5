"""Jupyter notebooks: the Markdown cells, and nothing else."""

from collections import defaultdict
from collections.abc import Iterator

from transducer.documents.disable_comments import with_subjects
from transducer.documents.events import Escape, Event, Excerpt, Piece, Unread, amended
from transducer.documents.readers import json, markdown
from transducer.documents.readers.values import Value


def read(text: str) -> Iterator[Event]:
    kinds: dict[tuple[str | int, ...], str] = {}
    sources: dict[tuple[str | int, ...], list[Piece]] = defaultdict(list)
    escape_json: Escape = json.escape
    for item in json.values(text, only="cell_type"):
        if isinstance(item, Value):
            kinds[item.keys[:-1]] = "".join(piece.text for piece in item.pieces)
        elif isinstance(item, Unread):
            yield item
    for item in json.values(text, only="source"):
        if isinstance(item, Value) and kinds.get(cell := item.keys[: item.keys.index("source")]) == "markdown":
            sources[cell] += item.pieces
            escape_json = item.escape
    for pieces in filter(None, sources.values()):
        excerpt = Excerpt(pieces)
        events = amended(with_subjects(excerpt.text, list(markdown.read(excerpt.text))), escape=markdown.escape)
        yield from excerpt.relocate(_in_json(event, escape_json) for event in events)
    if text.strip() and '"cells"' not in text:
        yield Unread("not a notebook: it has no cells", 0, 1)


def _in_json(event: Event, outer: Escape) -> Event:
    if isinstance(event, Piece) and (inner := event.escape):
        return event._replace(escape=lambda text: outer(inner(text)))
    return event
