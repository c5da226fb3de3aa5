"""Gettext catalogues: the translations only, without their placeholders, tags and keyboard accelerators."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from transducer.documents.events import OBJECT, Comment, Event, Excerpt, Mark, Piece, Role, Unread, amended
from transducer.documents.readers.inline import Inline
from transducer.documents.readers.messages import PLACEHOLDERS

_LINE = re.compile(
    r"[ \t]*+(?:#(?P<comment>[^\r\n]*+)"
    r'|(?P<keyword>msg\w++(?:\[\d+\])?)?[ \t]*+"(?P<string>(?:\\[^\r\n]|[^"\\\r\n])*+)")[^\r\n]*|[^\r\n]+'
)
_ESCAPE = re.compile(r"\\(.)|[^\\]+")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", '"': '"', "\\": "\\"}
_MESSAGE = Inline(rf"{PLACEHOLDERS} | \(_\w\) | [_&~](?=[^\W\d_])")  # and accelerators
_IDENTIFIER = re.compile(r"\b[^\W_]++_\w+")
_WORD = re.compile(r"[^\W\d_]{4,}")
_PLAIN_WORD = re.compile(rf"(?<![\w:{{%$])(?<!%\(){_WORD.pattern}")  # not the name of a placeholder
_MARKED = re.compile(f"{OBJECT}|''")
_PART = re.compile(rf"(?P<name>{OBJECT}++)|(?P<quotes>'')|[^\W\d_]++|.", re.DOTALL)
_JAVA = re.compile(r",.*(?<!no-)java-format")
_CREDITS = ("translator-credits", "translator_credits", "Your names", "Your emails")


@dataclass
class _Entry:
    start: int
    end: int = 0
    comments: list[Comment] = field(default_factory=list)
    faults: list[Unread] = field(default_factory=list)
    strings: dict[str, list[Piece]] = field(default_factory=dict)

    def text(self, keyword: str) -> str:
        return "".join(piece.text for piece in self.strings.get(keyword, ()))


def escape(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"')


def _escape_for_java(text: str) -> str:
    """Java's MessageFormat takes a single apostrophe to open a quotation."""
    return escape(text).replace("'", "''")


def read(text: str) -> Iterator[Event]:
    language = ""
    for entry in _entries(text):
        yield from (comment._replace(subject=(entry.start, entry.end)) for comment in entry.comments)
        yield from entry.faults
        original = entry.text("msgid")
        if not original:
            declared = re.search(r"(?m)^Language: *(\S+)", entry.text("msgstr"))
            language = declared[1] if declared else language
            continue
        if original in _CREDITS:
            continue
        is_java = any(_JAVA.match(comment.text) for comment in entry.comments)
        for keyword, pieces in entry.strings.items():
            if keyword.startswith("msgstr") and entry.text(keyword) not in (original, entry.text("msgid_plural")):
                events = _message(pieces, f"{original} {entry.text('msgid_plural')}", is_java)
                yield from amended(events, language=language, escape=_escape_for_java if is_java else None)
                yield Mark.BREAK


def entry_start(text: str, offset: int) -> int:
    """Where the entry that holds `offset` begins, comments included."""
    return next((entry.start for entry in _entries(text) if offset <= entry.end), 0)


def _entries(text: str) -> Iterator[_Entry]:
    entry, keyword = None, ""
    for line in _LINE.finditer(text):
        is_comment = line["comment"] is not None
        if not is_comment and line["string"] is None:
            if line[0].strip(" \t\x1a"):
                entry = entry or _Entry(line.start())
                if not entry.faults:
                    entry.faults.append(Unread("not valid in a catalogue: expected a string in quotes", *line.span()))
            continue
        if entry is None or (keyword.startswith("msgstr") and (is_comment or line["keyword"] in ("msgctxt", "msgid"))):
            if entry is not None:
                yield entry
            entry, keyword = _Entry(line.start()), ""
        entry.end = line.end()
        if is_comment:
            entry.comments.append(Comment(line["comment"].lstrip("."), *line.span()))
            continue
        keyword = line["keyword"] or keyword
        entry.strings.setdefault(keyword, []).extend(
            Piece(_ESCAPED.get(found[1], OBJECT) if found[1] else found[0], *found.span())
            for found in _ESCAPE.finditer(text, *line.span("string"))
        )
    if entry is not None:
        yield entry


def _message(pieces: list[Piece], original: str, is_java: bool) -> Iterator[Event]:
    """What the translation takes over from the original is kept: a name is an object, and a word is doubtful."""
    excerpt, names = Excerpt(pieces), set(_IDENTIFIER.findall(original))
    text = _IDENTIFIER.sub(lambda found: OBJECT * len(found[0]) if found[0] in names else found[0], excerpt.text)
    shared = set(_PLAIN_WORD.findall(original))
    for event in _MESSAGE.read(text):
        yield from excerpt.relocate(_parts(event, shared, is_java) if isinstance(event, Piece) else [event])


def _parts(piece: Piece, shared: set[str], is_java: bool) -> Iterator[Piece]:
    """The piece cut around the masked names, Java's doubled apostrophes and the `shared` words that it holds."""
    if not piece.literal or not (_MARKED.search(piece.text) or shared.intersection(_WORD.findall(piece.text))):
        yield piece
        return
    for found in _PART.finditer(piece.text):
        part = piece.part(*found.span())
        if found["name"] or (found["quotes"] and is_java):
            part = part._replace(text=found[0][0])
        yield part._replace(role=max(part.role, Role.DOUBTFUL)) if found[0] in shared else part
