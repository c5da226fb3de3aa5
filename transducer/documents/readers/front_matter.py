"""The settings at the top of a page. Their title and description are prose, and nothing else is."""

import re
from collections.abc import Iterator

from transducer.documents.events import Event, Excerpt, Piece, Unread
from transducer.documents.readers import names

_PROSE_KEYS = names("title subtitle description summary abstract excerpt")
_END = r"(?:\r\n?+|\n)"
_LINES = rf"(?:[^\r\n]*+{_END})*?"
_KEY = r"""(?:["'][^\r\n"']++["']|[\w$@][\w$@. -]*+(?<! )|[\w-]++ ):(?!\S)"""
_FRONT_MATTER = re.compile(
    # Without a key, the first line is a horizontal rule.
    rf"\s*+---\w*+[ \t]*+{_END}(?=(?:\s|#[^\r\n]*+)*+(?:{_KEY}|\{{|---))"
    rf"(?P<yaml>{_LINES})(?:---|\.\.\.)[ \t]*+(?![^\r\n])"
    rf"|\+\+\+[ \t]*+{_END}(?P<toml>{_LINES})\+\+\+[ \t]*+(?![^\r\n])"
    rf'|(?P<json>\{{[ \t]*+{_END}(?=\s*+"){_LINES}\}})(?![^\r\n])'
    rf"|(?P<headers>(?=(?i:title):)(?:[\w-]++:[^\r\n]*+(?:{_END}|\Z))++)"
)
# What TOML and mail-like headers have in common is enough to find a title.
_SETTING = re.compile(
    r"""(?<![^\r\n])(?P<key>\w++)(?:[ \t]*+=[ \t]*+(?P<string>"(?:\\.|[^"\\\r\n])++")|:[ \t]*+(?P<rest>[^\r\n]++))"""
)


def read(text: str) -> tuple[Iterator[Event], int]:
    """The events of the front matter, and where the page itself starts."""
    found = _FRONT_MATTER.match(text)
    if found is None or not found.lastgroup or not found[found.lastgroup].strip():
        return iter(()), found.end() if found else 0
    excerpt = Excerpt([Piece(found[found.lastgroup], *found.span(found.lastgroup))])
    return excerpt.relocate(_events(excerpt.text, found.lastgroup)), found.end()


def _events(text: str, syntax: str) -> Iterator[Event]:
    from transducer.documents.readers import json, yaml
    from transducer.documents.readers.values import Value, prose_of

    if syntax in ("yaml", "json"):
        found = (yaml if syntax == "yaml" else json).values(text)
    else:
        found = (
            Value((it["key"],), json.string(text, *it.span("string")), json.escape)
            if it["string"]
            else Value((it["key"],), [Piece(it["rest"], *it.span("rest"))], str)
            for it in _SETTING.finditer(text)
        )
    for item in found:
        if isinstance(item, Unread):  # Templates make front matter that is not valid, and the page is still read.
            yield item._replace(cause=f"the front matter is {item.cause}", is_fault=False)
        elif not isinstance(item, Value):
            yield item
        elif len(item.keys) == 1 and str(item.keys[0]).lower() in _PROSE_KEYS:
            yield from prose_of(item)
