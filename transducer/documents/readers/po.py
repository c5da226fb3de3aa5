"""Gettext catalogues: the translations only, without their placeholders, tags and keyboard accelerators."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from transducer.documents.events import OBJECT, Comment, Event, Excerpt, Mark, Piece, Space, words
from transducer.documents.readers.html import entity

_LINE = re.compile(
    r"[ \t]*+(?:#(?P<comment>[^\r\n]*+)"
    r'|(?P<keyword>msg\w++(?:\[\d+\])?)?[ \t]*+"(?P<string>(?:\\[^\r\n]|[^"\\\r\n])*+)")[^\r\n]*|[^\r\n]+'
)
_ESCAPE = re.compile(r"\\(.)|[^\\]+")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", '"': '"', "\\": "\\"}
_NOT_PROSE = re.compile(
    r"(?P<percent>%%)"
    r"|(?P<object>%(?:\(\w+\)|\d+\$)?[-+#0]*+[\d*]*+(?:\.[\d*]+)?(?:hh|ll|[hlzjtL])?[a-zA-Z@]|%\d+|%<\w+>"
    r"|[$%]?\{{1,3}+[^{}\n]*+\}+|\$\(?[A-Za-z_]\w*\)?|(?::[\w:-]{1,40}:)?`{1,3}+[^`]++`+_*|(?<![\w-])--?[A-Za-z][\w=-]*"
    r"|<code>[^<]*+</code>|\b[^\W_]++_[^\W_]++_\w+)"
    r"|(?P<separator>\n\s*\n|\t|</?(?:p|li|br|h\d|td|div)\b[^<>]*+>)"
    r"|(?P<line_end>[ ]?\n[ ]*+)"
    r"|(?P<entity>&#?\w{1,32};)"
    r"|</?[a-zA-Z][^<>]*+>|\(_\w\)|(?P<accelerator>[_&~])(?=[^\W\d_])|\*\*?(?=\w)|(?<=\S)\*\*?"
)
_IDENTIFIER = re.compile(r"\b[^\W_]++_\w+")


@dataclass
class _Entry:
    start: int
    end: int = 0
    comments: list[Comment] = field(default_factory=list)
    strings: dict[str, list[Piece]] = field(default_factory=dict)

    def text(self, keyword: str) -> str:
        return "".join(piece.text for piece in self.strings.get(keyword, ()))


def escape(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"')


def read(text: str) -> Iterator[Event]:
    language = ""
    for entry in _entries(text):
        yield from (comment._replace(subject=(entry.start, entry.end)) for comment in entry.comments)
        original = entry.text("msgid")
        if not original:
            declared = re.search(r"(?m)^Language: *(\S+)", entry.text("msgstr"))
            language = declared[1] if declared else language
            continue
        for keyword, pieces in entry.strings.items():
            if keyword.startswith("msgstr") and entry.text(keyword) not in (original, entry.text("msgid_plural")):
                excerpt = Excerpt(pieces)
                for event in excerpt.relocate(_message(excerpt.text, original)):
                    yield event._replace(language=language) if isinstance(event, Piece) else event
                yield Mark.BREAK


def entry_start(text: str, offset: int) -> int:
    """Where the entry that holds `offset` begins, comments included."""
    return next((entry.start for entry in _entries(text) if offset <= entry.end), 0)


def _entries(text: str) -> Iterator[_Entry]:
    entry, keyword = None, ""
    for line in _LINE.finditer(text):
        is_comment = line["comment"] is not None
        if not is_comment and line["string"] is None:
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


def _message(text: str, original: str) -> Iterator[Event]:
    done = 0
    # A name that the translation takes over from the original has no accelerator in it.
    names = set(_IDENTIFIER.findall(original))
    kept = {index for found in _IDENTIFIER.finditer(text) if found[0] in names for index in range(*found.span())}
    for found in _NOT_PROSE.finditer(text):
        if found["accelerator"] and found.start() in kept:
            continue
        yield from words(text, done, found.start())
        done = found.end()
        if found["object"] or found["percent"]:
            yield Piece(OBJECT if found["object"] else "%", *found.span())
        elif found["separator"]:
            yield Mark.BREAK
        elif found["line_end"]:
            yield Space(done, done, "\n")  # no width, so that no fix removes it
        elif found["entity"]:
            yield from entity(found[0], found.start())
    yield from words(text, done, len(text))
