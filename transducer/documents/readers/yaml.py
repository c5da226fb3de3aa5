"""The string values of YAML. PyYAML's scanner tells where each stands, and builds no object."""

import re
from collections.abc import Iterator

import yaml

from transducer.documents.events import OBJECT, Comment, Escape, Event, Piece, Unread
from transducer.documents.readers import json
from transducer.documents.readers.values import MAX_DEPTH, TOO_DEEP, Found, Value, read_values
from transducer.errors import GreffeError

MAX_CHARACTERS = 8_000_000

_OPENING = (
    yaml.BlockMappingStartToken,
    yaml.BlockSequenceStartToken,
    yaml.FlowMappingStartToken,
    yaml.FlowSequenceStartToken,
)
_CLOSING = (yaml.BlockEndToken, yaml.FlowMappingEndToken, yaml.FlowSequenceEndToken)
_COMMENT = re.compile(r"#([^\r\n]*+)")
_FOLD = r"(?P<fold>(?:\r\n?|\n)\s*+)"
_PARTS = {
    '"': re.compile(
        rf"{_FOLD}|\\(?:\r\n?|\n)[ \t]*+|\\(?P<code>x\w\w|u\w{{4}}|U\w{{8}})|\\(?P<sign>.)|(?P<text>[^\\\r\n]++)"
    ),
    "'": re.compile(rf"{_FOLD}|'(?P<sign>')|(?P<text>[^'\r\n]++)"),
}
_UNQUOTED = re.compile(rf"{_FOLD}|(?P<text>[^\r\n]++)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "_": "\xa0"} | {sign: sign for sign in "\"'\\/ "}
_ESCAPES: dict[str, Escape] = {'"': json.escape, "'": lambda text: text.replace("'", "''")}


def read(text: str) -> Iterator[Event]:
    if len(text) > MAX_CHARACTERS:
        raise GreffeError(f"the YAML is longer than the limit of {MAX_CHARACTERS:,} characters; split it")
    return read_values(values(text))


def values(text: str) -> Iterator[Found]:
    """Each string that is neither a key nor tagged with a type."""
    keys: list[str | int] = []
    waiting: list[Comment] = []
    held: list[Value] = []  # The last value waits, since a fault just after it shows that it may be a key.
    done, previous = 0, None
    try:
        for token in yaml.scan(text, yaml.SafeLoader):
            yield from held
            held.clear()
            start, end = token.start_mark.index, token.end_mark.index
            for found in _COMMENT.finditer(text, done, start):
                if "next-line" in found[1]:
                    waiting.append(Comment(found[1], *found.span()))
                else:
                    yield Comment(found[1], *found.span())
            done = max(done, end)
            if isinstance(token, _OPENING):
                keys.append(0)
                if len(keys) > MAX_DEPTH:
                    yield Unread(TOO_DEEP, start, start + 1)
                    return
            elif isinstance(token, _CLOSING):
                del keys[-1:]
            elif isinstance(token, yaml.ScalarToken) and isinstance(previous, yaml.KeyToken):
                keys[-1:] = [token.value]
            elif isinstance(token, yaml.ScalarToken) and not isinstance(previous, yaml.TagToken):
                # A comment cannot stand inside a value, so it is about the whole of the next one.
                yield from (comment._replace(subject=(start, end)) for comment in waiting)
                waiting, style = [], token.style or ""
                held.append(Value(tuple(keys), list(_pieces(text, start, end, style)), _ESCAPES.get(style, str)))
            if not isinstance(token, yaml.AnchorToken):
                previous = token
    except yaml.YAMLError as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", "it has a control character")
        start = min(mark.index if mark else 0, len(text) - 1)
        if not text.startswith(":", start):
            yield from held
        yield Unread(f"not valid YAML: {problem}", start, start + 1)


def _pieces(text: str, start: int, end: int, style: str) -> Iterator[Piece]:
    if style in _PARTS:
        start, end = start + 1, end - 1
    parts = _PARTS.get(style, _UNQUOTED).finditer(text, start, end)
    if style in ("|", ">"):
        next(parts)  # The first line holds only the sign of the style, and perhaps a comment.
    for found in parts:
        if found.lastgroup == "fold":
            lines = len(re.findall(r"\r\n?|\n", found[0]))
            # A line end has no width, so that no fix removes it.
            yield from [Piece("\n" if style == "|" or lines > 1 else " ", found.start(), found.start())] * min(lines, 2)
        elif found.lastgroup == "code":
            code = int(found["code"][1:], 16)
            yield Piece(chr(code) if code < 0xD800 else OBJECT, *found.span())
        elif found.lastgroup:
            yield Piece(_ESCAPED.get(found["sign"], OBJECT) if found.lastgroup == "sign" else found[0], *found.span())
