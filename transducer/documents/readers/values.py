"""The string values of JSON and YAML: which of them are prose, and how to read it."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from transducer.documents.events import Comment, Escape, Event, Excerpt, Mark, Piece, Role, Unread, amended
from transducer.documents.readers import names
from transducer.documents.readers.code_lines import is_code
from transducer.documents.readers.messages import MESSAGE

MAX_DEPTH = 200
MAX_LENGTH = 1_000_000
TOO_DEEP = f"nested deeper than the limit of {MAX_DEPTH} levels"

_CODE_KEYS = names(
    "args class classname cmd code command commands entrypoint href icon id if image import key path pattern query "
    "regex run script scripts selector shell slug sql src style uri url when"
)
_LANGUAGE_KEY = re.compile(r"(?:ar|de|en|es|fr|it|ja|nl|pl|pt|ru|zh)(?:[-_][A-Za-z]{2,4})?")
_WORDS = re.compile(r"[^\W\d_][,:;'’]?\s*?[\s'’]\S")


class Value(NamedTuple):
    keys: tuple[str | int, ...]
    """The keys and the indexes that lead to it."""
    pieces: list[Piece]
    escape: Escape


Found = Value | Comment | Unread


def read_values(found: Iterable[Found]) -> Iterator[Event]:
    for item in found:
        if not isinstance(item, Value):
            yield item
            continue
        keys = [key for key in item.keys if isinstance(key, str)]
        language = next((key for key in reversed(keys) if _LANGUAGE_KEY.fullmatch(key)), "")
        role = Role.DOUBTFUL if keys and keys[-1].lower() in _CODE_KEYS else Role.PROSE
        yield from amended(prose_of(item), language=language, role=role)


def prose_of(value: Value) -> Iterator[Event]:
    """A value that is one word in lower case is a name, and so may be a few words with no capital, accent or stop."""
    text = "".join(piece.text for piece in value.pieces).strip()
    has_words, is_bare = _WORDS.search(text), text.isascii() and not text[:1].isupper()
    if not (has_words or text.rstrip(".…!?: \xa0").replace("-", "").isalpha()) or (is_bare and not has_words):
        return
    if len(text) > MAX_LENGTH:
        start = value.pieces[0].start
        yield Unread(f"this value is longer than the limit of {MAX_LENGTH:,} characters", start, start + 1)
        return
    lines = text.splitlines()
    if 3 * sum(map(is_code, (MESSAGE.pattern.sub("x", line) for line in lines))) >= max(1, len(lines)):
        return
    role = Role.DOUBTFUL if is_bare and text.count(" ") < 3 and text[-1] not in ".!?" else Role.PROSE
    excerpt = Excerpt(value.pieces)
    yield from amended(excerpt.relocate(MESSAGE.read(excerpt.text)), role=role, escape=value.escape)
    yield Mark.BREAK
