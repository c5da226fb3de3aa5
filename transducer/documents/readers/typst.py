"""Typst, whose markup and code nest in each other. Markup is prose wherever it stands; code is not."""

import re
from collections.abc import Iterator

from transducer.documents.events import OBJECT, Comment, Event, Mark, Piece, Space, Unread, amended, aside, words
from transducer.documents.readers import names
from transducer.documents.readers.inline import deeper
from transducer.documents.readers.outline import with_plain_line_ends

MAX_DEPTH = 50

# The content of these functions is part of the sentence around it.
_INLINE = names("box emph highlight link lower overline quote smallcaps strike strong sub super text underline upper")
_SILENT = names("footnote h index label metadata")
_BLOCKS = names(
    "align bibliography block colbreak columns enum figure grid heading line list outline pad page pagebreak par "
    "parbreak place rect stack table terms v"
)
_STATEMENTS = names("import include let return set show")
_CONTROLS = names("context for if while")

_SHARED = (
    r"//(?P<comment>[^\n]*+)|/\*(?P<block>(?:[^*/]|\*(?!/)|/(?!\*)|/\*(?:[^*]|\*(?!/))*+\*/)*+)\*/"
    r"|(?P<object>(?P<fence>`{3,}+).*?(?P=fence)|``(?!`)|`[^`]++`|\$(?:\\.|[^$\\])*+\$)|(?P<unclosed>/\*|[`$])"
)
_MARKUP = re.compile(
    rf"(?P<name>https?://[^\s\[\]<>]*[\w/]|@\w(?:[\w-]|[.:](?=\w))*+)|{_SHARED}|<[\w:.-]++>"
    r"|(?P<cut>\n[ \t]*+(?=\n)|(?:^|(?<=\[))[ \t]*+(?:(?P<heading>=++)|[-+]|\d++\.|(?P<term>/))[ \t])"
    r"|\\(?:(?P<newline>\s|\Z)|u\{\w*+\}|(?P<escaped>.))|(?P<shorthand>~|---?|-\?)"
    r"|(?P<emphasis>(?<![^\W_])[*_]|[*_](?![^\W_]))|(?P<sign>[\[\]\n:]|#(?=[\w(\[{\"]))",
    re.MULTILINE | re.DOTALL,
)
_STRING = r'"(?P<string>(?:\\.|[^"\\])*+)"'
_CODE = re.compile(
    rf"(?P<prose>\b(?:title|subtitle|caption|alt|abstract|description):\s*+)?{_STRING}|{_SHARED}|(?P<sign>[()\[\]{{}}\n;])",
    re.DOTALL,
)
_HEAD = re.compile(rf"[^\W\d](?:\w|-(?=\w))*+|{_STRING}|[\d.]++[a-z%]*+|")
_FIELD = re.compile(r"\.[^\W\d][\w-]*+")
_ELSE = re.compile(r"\s*+else\b")
_LANGUAGE = re.compile(r'\blang:\s*+"(\w++)"')
_SET_LANGUAGE = re.compile(rf"#set\s++text\([^\n]{{0,500}}?{_LANGUAGE.pattern}")
_SHORTHANDS = {"~": "\xa0", "--": "–", "---": "—", "-?": "\xad"}
_CLOSERS = {"(": ")", "{": "}"}


def read(text: str) -> Iterator[Event]:
    return _Scanner(with_plain_line_ends(text)).markup(0)


def escape(text: str) -> str:
    return re.sub(r"[\\#$*_`@<\[\]~]", r"\\\g<0>", text).replace("\xa0", "~")


class _Scanner:
    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0

    def markup(self, depth: int) -> Iterator[Event]:
        """Read the text or, at a depth above 0, a block of content up to its closing bracket."""
        start, brackets, ends_at, language = self.position, 0, "", ""
        emphases: set[str] = set()

        def styled(events: Iterator[Event]) -> Iterator[Event]:
            return amended(deeper(events) if emphases else events, language=language)

        while token := _MARKUP.search(self.text, self.position):
            self.position, sign = token.end(), token["sign"]
            if sign in ("\n", ":") and sign != ends_at:
                continue
            if sign == "[" or (sign == "]" and (brackets or not depth)):
                brackets = max(0, brackets + (1 if sign == "[" else -1))
                continue
            yield from styled(words(self.text, start, token.start()))
            if sign == "]":
                return
            if sign == "#":
                if setting := _SET_LANGUAGE.match(self.text, token.start()):
                    language = setting[1]
                yield from styled(self._expression(depth + 1))
            elif sign or token["cut"]:
                ends_at = "\n" if token["heading"] else ":" if token["term"] else ""
                emphases.clear()
                yield Mark.BREAK
            elif token["emphasis"]:
                emphases ^= {token[0]}
            else:
                yield from styled(self._leaf(token))
            start = self.position
        self.position = len(self.text)
        yield from styled(words(self.text, start, len(self.text)))

    def _leaf(self, token: re.Match[str]) -> Iterator[Event]:
        kind = token.lastgroup
        if kind in ("comment", "block"):
            yield Comment(token[kind], *token.span())
        elif kind == "unclosed":
            yield from self._give_up(f"this {token[0]} is never closed", token.start())
        elif kind == "newline":
            yield Space(token.end(), token.end(), "\n")
        elif kind in ("escaped", "shorthand"):
            yield Piece(token["escaped"] or _SHORTHANDS[token[0]], *token.span())
        elif token[0].startswith("```") and "\n" in token[0]:
            yield Mark.BREAK
        elif not token[0].startswith("<"):
            yield Piece(OBJECT, *token.span())

    def _expression(self, depth: int) -> Iterator[Event]:
        """What follows a `#`: a statement, or a name with its fields, arguments and blocks of content."""
        start, head = self.position - 1, _HEAD.match(self.text, self.position)
        name, language = head[0] if head else "", ""
        self.position += len(name)
        if name in _STATEMENTS or name in _CONTROLS:
            yield from [Piece(OBJECT, start, self.position)] * (name in _CONTROLS)
            yield from self._code(depth, "\n", ends_with_block=name in _CONTROLS)
            return
        needs_object = name not in _SILENT and name not in _BLOCKS
        if needs_object and name not in _INLINE and not self.text.startswith("#[", start):
            needs_object = False
            yield Piece(OBJECT, start, self.position)
        while True:
            opening, sign = self.position, self.text[self.position : self.position + 1]
            if field := _FIELD.match(self.text, self.position):
                self.position = field.end()
            elif sign == "(" or (sign == "{" and opening == start + 1):
                self.position += 1
                yield from self._code(depth, _CLOSERS[sign])
                language = found[1] if (found := _LANGUAGE.search(self.text, opening, self.position)) else ""
            elif sign == "[":
                content = amended(self._content(depth), language=language)
                yield from deeper(content) if needs_object else aside(content)
                needs_object = False
            else:
                break
        self.position += self.text.startswith(";", self.position)
        if needs_object:
            yield Piece(OBJECT, start, self.position)
        elif name in _BLOCKS or (name not in _INLINE | _SILENT and self._is_block(start)):
            yield Mark.BREAK

    def _is_block(self, start: int) -> bool:
        """Whether the expression that has just been read has several lines of its own."""
        return self.text[start - 1 : start] in "\n" and self.text.find("\n", start, self.position) >= 0

    def _content(self, depth: int) -> Iterator[Event]:
        self.position += 1
        yield from self.markup(depth + 1) if depth < MAX_DEPTH else self._too_deep()

    def _code(self, depth: int, closer: str, ends_with_block: bool = False) -> Iterator[Event]:
        start = self.position - 1
        if depth > MAX_DEPTH:
            yield from self._too_deep()
        while token := _CODE.search(self.text, self.position):
            self.position, sign = token.end(), token["sign"]
            if sign == closer or (closer == "\n" and sign in (";", "]")):
                self.position -= closer == "\n" and sign != ";"
                return
            if sign == "[":
                self.position -= 1
                yield from aside(self._content(depth))
            elif sign in _CLOSERS:
                yield from self._code(depth + 1, _CLOSERS[sign])
            elif token["prose"] and "\\" not in token["string"]:
                yield from aside(amended(words(self.text, *token.span("string")), escape=_escape_string))
            elif token.lastgroup in ("comment", "block", "unclosed"):
                yield from self._leaf(token)
            if ends_with_block and sign in ("[", "{") and not _ELSE.match(self.text, self.position):
                return
        if closer != "\n" and self.position < len(self.text):
            yield Unread(f"this {self.text[start]} is never closed", start, start + 1)
        self.position = len(self.text)

    def _too_deep(self) -> Iterator[Unread]:
        return self._give_up(f"nested deeper than the limit of {MAX_DEPTH} levels", self.position - 1)

    def _give_up(self, cause: str, start: int) -> Iterator[Unread]:
        self.position = len(self.text)
        yield Unread(cause, start, start + 1)


def _escape_string(text: str) -> str:
    return re.sub(r'["\\]', r"\\\g<0>", text)
