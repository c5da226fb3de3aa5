"""The string values of JSON, with or without comments. It is scanned, since `json` gives no positions."""

import json
import re
from collections.abc import Iterator

from transducer.documents.events import OBJECT, Comment, Event, Piece, Unread
from transducer.documents.readers.values import MAX_DEPTH, TOO_DEEP, Found, Value, read_values

_TOKEN = re.compile(
    r'(?P<string>"(?:[^"\\\r\n]++|\\.)*+")(?P<colon>\s*+:)?|//(?P<comment>[^\r\n]*+)|/\*(?P<block>(?s:.*?))(?:\*/|\Z)'
    r"""|'(?:[^'\\\r\n]++|\\.)*+'|[\[\]{},"]"""
)
_ESCAPE = re.compile(r"\\u(?P<code>[0-9a-fA-F]{4})|\\(?P<sign>.)|[^\\]++")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", '"': '"', "\\": "\\", "/": "/"}


def read(text: str) -> Iterator[Event]:
    return read_values(values(text))


def escape(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)[1:-1]


def escape_in_ascii(text: str) -> str:
    return json.dumps(text)[1:-1]


def values(text: str, only: str | None = None) -> Iterator[Found]:
    """Each string that is not a key, or `only` those under some key."""
    escaping = escape_in_ascii if text.isascii() and "\\u" in text else escape
    keys: list[str | int] = []
    for token in _TOKEN.finditer(text):
        sign = token[0][0]
        if token["colon"]:
            keys[-1:] = [token["string"][1:-1]]
        elif token["string"]:
            if only is None or only in keys:
                yield Value(tuple(keys), string(text, *token.span()), escaping)
        elif sign == "/":
            yield Comment(token["comment"] or token["block"] or "", *token.span())
        elif sign == '"' or (sign in "[{" and len(keys) == MAX_DEPTH):
            yield Unread("not valid JSON: this string is never closed" if sign == '"' else TOO_DEEP, *token.span())
            return
        elif sign in "[{":
            keys.append(0 if sign == "[" else "")
        elif sign in "]}":
            del keys[-1:]
        elif sign == "," and keys and isinstance(keys[-1], int):
            keys[-1] += 1
    if keys:
        yield Unread("not valid JSON: a bracket is never closed", len(text) - 1, len(text))


def string(text: str, start: int, end: int) -> list[Piece]:
    """The characters of the string `text[start:end]`, which has its quotes."""
    return [Piece(_meaning(found), *found.span()) for found in _ESCAPE.finditer(text, start + 1, end - 1)]


def _meaning(found: re.Match[str]) -> str:
    if found["code"]:
        code = int(found["code"], 16)
        return OBJECT if 0xD800 <= code <= 0xDFFF else chr(code)
    return _ESCAPED.get(found["sign"], OBJECT) if found["sign"] else found[0]
