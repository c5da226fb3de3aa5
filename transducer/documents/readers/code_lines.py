"""Lines of code, commands and settings in a text that has no markup to say so, and the prose inside them."""

import re
from collections.abc import Iterator

from transducer.documents.events import OBJECT, Event, Mark, Piece, amended, words
from transducer.documents.readers import names

MAX_LINE = 2000
"""A longer line is a paragraph."""

# The words that start a statement or a command in common languages and shells.
_KEYWORDS = names(
    "apt apt-get async await brew cargo cat cd chmod class conda const cp curl def del docker echo elif enum export "
    "fn for from func function git grep if import include int interface let ln ls make mkdir module mv namespace node "
    "npm npx package pip pip3 print private protected public python python3 raise require return rm source ssh "
    "static struct sudo tar touch type use using val var void wget while yarn yield "
    "ALTER COPY CREATE DELETE DROP ENV FROM INSERT RUN SELECT UPDATE WHERE WORKDIR"
)
_QUOTED = re.compile(
    r'"(?P<double>(?:\\.|[^"\\])*+)"'
    r"|(?:(?<!\w)|(?<=\b[bfru]))'(?P<single>(?:\\.|[^'\\])*+)'(?!\w)"
    r"|\s(?:#|//)\s(?P<comment>.*)|/\*(?P<block>[^*]*+)\*/"
)
_CODE = re.compile(
    r"\s[-+*/:!=<>]?==?\s|\w\s<-\s|=>|&&|\|\||\w\((?!\w{1,3}\))[^()]*+(?:[()]|$)|\w\[\w|[{}]\s*$|\);|\s--?[a-z][\w-]*+(?:[\s=]|$)"
    r'|^\s*(?:[$>]>*\s|\[[a-z][\w.-]*+\]\s*$|#[!a-z]|@\w++$|\./|""[,:)])|\w(?:==|>=|<=|~=)\d|^\s*[\w-]++:.*;$'
)
# A command whose last argument is a string, as `puts "a"`, or whose name has a namespace.
_COMMAND = re.compile(r'\s*+(?:[a-z][\w.]*+(?:\s++"")++[;,]?\s*+$|(?:\w*+::[a-z]\w*+)++\s)', re.ASCII)
_SENTENCE = re.compile(r"(?<!\S)(?:[^\W\d_]++['’,]?\s?(?<![^\s'’])){4}|[^\W\d_]['’][^\W\d_]|[.!?…»]\s*$")
_WRITTEN = re.compile(r"[^\0-\x7f]|[A-Za-z]'[A-Za-z]|(?<![\w.])[A-Z][a-z]*+,? [a-z]|[.!?]\s*+$")
_SETTING = re.compile(
    r"""\s*+(?:-\s++|export\s)?(?:[A-Za-z_][\w.\[\]-]*+\s*+[:+?]?=|(?:[a-z_][a-z0-9_.-]*+|"[\w.-]++"|[a-z]\w*+):(?!\S))"""
    r"\s*+",
    re.ASCII,
)
_PLACEHOLDER = re.compile(r"\{\{? ?\w++ ?\}\}?")
_TAG = re.compile(r"</?[A-Za-z?!][^<>@]*+>")
_TWO_WORDS = re.compile(r"[^\W\d_][,'’]? [^\W\d_]|[^\W\d_]['’][^\W\d_]")
_ESCAPE = re.compile(r"\\(?:(?P<quote>['\"])|(?P<blank>[nrt])|(?P<code>u00[0-9a-fA-F]{2}|x[0-9a-fA-F]{2})|u\w{4}|.)")


def escape_in_code(text: str) -> str:
    """A straight apostrophe may end a string or open one, in a language that the reader cannot tell."""
    return text.replace("'", "’")


def is_code(line: str, continues: bool = False) -> bool:
    """Whether a line is a statement or a command. One that `continues` a sentence needs more than its first word."""
    if len(line) > MAX_LINE:
        return False
    bare = _PLACEHOLDER.sub("x", _QUOTED.sub('""', line))
    first = bare.split(maxsplit=5)
    if not continues and 1 < len(first) <= 5 and first[0] in _KEYWORDS and bare.isascii():
        return not bare.rstrip().endswith((".", "!", "?")) or first[-1] == "."
    if not continues and _COMMAND.match(bare):
        return True
    return bool(_CODE.search(bare)) and not _SENTENCE.search(bare)


def looks_written(line: str) -> bool:
    """Whether a line has, outside its strings, a sign that code lacks: an accent, an elision, a capital or a stop."""
    return len(line) > MAX_LINE or bool(_WRITTEN.search(_QUOTED.sub('""', line)))


def read_code(text: str, start: int, end: int, continues: bool) -> list[Event] | None:
    """The prose of a line of code or of settings; None if the line is not one."""
    line = text[start:end]
    if not continues and len(line) <= MAX_LINE and (key := _SETTING.match(line)):
        value = line[key.end() :]
        if value.startswith(('"', "'", "[", "{")) or is_code(value) or (line.endswith(";") and not line[-2].isspace()):
            found = _strings(text, start + key.end(), end)
        else:
            found = _phrase(text, start + key.end(), end)
    elif line.lstrip().startswith("<") and _TAG.match(line.lstrip()):
        found = _between_tags(text, start, end)
    elif is_code(line, continues):
        found = _strings(text, start, end)
    else:
        return None
    escape = _escape_in_ascii if "\\u" in line and line.isascii() else escape_in_code
    return [Mark.BREAK, *amended(found, escape=escape), Mark.BREAK]


def _escape_in_ascii(text: str) -> str:
    return "".join(sign if sign.isascii() else f"\\u{ord(sign):04x}" for sign in escape_in_code(text))


def _strings(text: str, start: int, end: int) -> Iterator[Event]:
    for found in _QUOTED.finditer(text, start, end):
        first, last = found.span(found.lastgroup or 0)
        is_key = text.startswith(":", found.end())
        if not is_key and (text[first : first + 1].isupper() or text.count(" ", first, last) > 1):
            yield from _phrase(text, first, last)


def _phrase(text: str, start: int, end: int) -> Iterator[Event]:
    """A value or a string is prose if it has two words and is not code in its turn."""
    if not _TWO_WORDS.search(text, start, end) or is_code(text[start:end]):
        return
    for found in _ESCAPE.finditer(text, start, end):
        yield from words(text, start, found.start())
        character = chr(int(found["code"][1:], 16)) if found["code"] else found["quote"] or OBJECT
        yield Mark.BREAK if found["blank"] else Piece(character, *found.span())
        start = found.end()
    yield from words(text, start, end)
    yield Mark.BREAK


def _between_tags(text: str, start: int, end: int) -> Iterator[Event]:
    if _TWO_WORDS.search(_TAG.sub("", text[start:end])):
        for tag in _TAG.finditer(text, start, end):
            yield from words(text, start, tag.start())
            start = tag.end()
        yield from words(text, start, end)
