"""LaTeX, scanned once from left to right, so that a half-written file is read as well as a whole one.

A command that `latex_macros` does not list is, with the arguments that touch it, one word of any category.
"""

import re
import unicodedata
from collections.abc import Iterator

from transducer.documents.events import OBJECT, Comment, Event, Mark, Piece, Space
from transducer.documents.readers import latex_macros as macros

_LINE_END = r"(?:\r\n?+|\n)"
_BLANK = rf"[ \t]*+{_LINE_END}[ \t]*+{_LINE_END}"
_TOKEN = re.compile(
    rf"%(?P<comment>[^\r\n]*+)(?:(?!{_BLANK}){_LINE_END}[ \t]*+)?"
    rf"|(?P<separator>{_BLANK}\s*+|&|\\\\\*?(?:\[[^\[\]]*+\])?)"
    r"|(?P<space>[ \t\r\n]++)"
    r"|(?P<object>\$\$(?:\\.|[^$\\])*+\$\$|\$(?:\\.|(?!\n\s*\n)[^$\\])*+\$"
    r"|\\\((?:\\[^()]|[^\\])*+\\\)|\\\[(?:\\[^\[\]]|[^\\])*+\\\]"
    r"|\\(?:verb\*?|lstinline)(?P<fence>[^\w\s{\[])[^\r\n]*?(?P=fence)|\\(?:url|path)\{[^{}]*+\})"
    r"|\\(?P<accent>[`'^~=.\"]|[urHvck](?![a-zA-Z]))[ ]*"
    r"(?P<base>\{(?:\\[ij] ?|[a-zA-Z])\}|\\[ij]\b(?: |\{\})?|[a-zA-Z])"
    r"|\\(?P<edge>begin|end)\s*\{(?P<environment>[^{}]*+)\}"
    r"|(?P<definition>\\[egx]?def\s*\\[^{}\r\n]*+)"
    r"|\\(?P<command>[a-zA-Z]++|.)(?:(?<=[a-zA-Z])\*)?"
    r"|(?P<ligature>~|---?|``|''|<<|>>)"
    r"|[^\\%&$~{} \t\r\n`'<>-]++|.",
    re.DOTALL,
)
_BRACES = re.compile(r"\\(?:url|href)\{[^{}]*+\}|\\.|%[^\r\n]*|[{}]", re.DOTALL)
_OPTION = re.compile(r"\[[^\[\]]*+\]|<[\d+,-]++>")
_BARE_ARGUMENT = re.compile(r"\s*+(?:(?=\{)|\\[a-zA-Z@]++)")
_AFTER_WORD = re.compile(rf"\{{\}}|(?!{_BLANK})[ \t\r\n]*+")
_DOCUMENT = re.compile(r"(?:^|\r)[^%\r\n]*?\\begin\s*\{document\}", re.MULTILINE)
_ESCAPES = str.maketrans({"\xa0": "~", "\u202f": r"\,"} | {sign: "\\" + sign for sign in "%&$#_{}"})


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def read(text: str) -> Iterator[Event]:
    scanner = _Scanner(text)
    body = _DOCUMENT.search(text)
    if body is not None:  # of the preamble, only the comments and the title count
        yield from (event for event in scanner.read(0, body.end()) if isinstance(event, Comment))
        if title := re.compile(r"(?:^|\r)[^%\r\n]*?\\title\{", re.MULTILINE).search(text, 0, body.end()):
            events = scanner.read(title.end(), scanner.partners.get(title.end() - 1, title.end()))
            yield from (event for event in events if not isinstance(event, Comment))
            yield Mark.BREAK
    yield from scanner.read(body.end() if body else 0, len(text))


class _Scanner:
    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0
        self.on_closing: dict[int, Mark] = {}
        self.partners: dict[int, int] = {}
        opened = []
        for found in _BRACES.finditer(text):
            if found[0] == "{":
                opened.append(found.start())
            elif found[0] == "}" and opened:
                self.partners[opened.pop()] = found.start()

    def read(self, start: int, end: int) -> Iterator[Event]:
        self.position = start
        while self.position < end and (token := _TOKEN.match(self.text, self.position, end)):
            start, self.position = token.span()
            if token["comment"] is not None:
                yield Comment(token["comment"].lstrip("%"), start, token.end("comment"))
            elif token["separator"]:
                yield Mark.BREAK
            elif token["space"]:
                yield Space(*token.span())
            elif token["object"]:
                yield Piece(OBJECT, *token.span())
            elif token["accent"]:
                letter = token["base"].strip("{\\ }") + macros.ACCENTS[token["accent"]]
                yield Piece(unicodedata.normalize("NFC", letter), *token.span())
            elif token["edge"]:
                yield from self._environment(token["edge"], token["environment"], start)
            elif token["definition"]:
                self._skip_arguments(1)
            elif token["command"]:
                yield from self._command(token["command"], start)
            elif token["ligature"]:
                yield Piece(macros.LIGATURES[token[0]], *token.span())
            elif start in self.on_closing:
                yield self.on_closing.pop(start)
            elif token[0] not in "{}":
                yield Piece(token[0], *token.span())

    def _command(self, name: str, start: int) -> Iterator[Event]:
        if name in macros.CHARACTERS:
            character = macros.CHARACTERS[name]
            # TeX eats the space after a command: that is how a letter is written in the middle of a word.
            if character.isalpha() or self.text.startswith("{}", self.position):
                self._pass_eaten_space()
            yield Piece(character, start, self.position)
        elif name in macros.SPACES:
            yield Space(self.position, self.position)
        elif name in macros.INLINE:
            self._skip_arguments(macros.INLINE[name])
            if name.isalpha() and not macros.INLINE[name] and self.text.endswith("{", 0, start):
                self._pass_eaten_space()
        elif name in macros.BREAKS:
            self._skip_arguments(macros.BREAKS[name])
            yield Mark.BREAK
        elif name in macros.HEADINGS or name in macros.NOTES:
            self._skip_arguments(0)
            is_note = name in macros.NOTES
            if self.position in self.partners:
                self.on_closing[self.partners[self.position]] = Mark.CLOSE_ASIDE if is_note else Mark.BREAK
                yield Mark.OPEN_ASIDE if is_note else Mark.BREAK
        else:
            self._skip_arguments(0)
            while self.position in self.partners:
                self._skip_arguments(1)
            yield Piece(OBJECT, start, self.position)

    def _environment(self, edge: str, name: str, start: int) -> Iterator[Event]:
        kind = name.removesuffix("*")
        if edge == "end":
            self.position = len(self.text) if name == "document" else self.position
        elif kind in macros.MATHS or kind in macros.NOT_PROSE:
            closing = f"\\end{{{name}}}"
            found = self.text.find(closing, self.position)
            self.position = len(self.text) if found < 0 else found + len(closing)
            if kind in macros.MATHS:
                yield Piece(OBJECT, start, self.position)
                return
        else:
            self._skip_arguments(macros.ENVIRONMENT_ARGUMENTS.get(kind, 0) + (name == "tabular*"))
            if self.position in self.partners:  # the title of a frame or a block
                self.on_closing[self.partners[self.position]] = Mark.BREAK
        yield Mark.BREAK

    def _pass_eaten_space(self) -> None:
        if after := _AFTER_WORD.match(self.text, self.position):
            self.position = after.end()

    def _skip_arguments(self, count: int) -> None:
        """Pass `count` mandatory arguments, and the optional ones before, between and after them."""
        for remaining in range(count, -1, -1):
            while option := _OPTION.match(self.text, self.position):
                self.position = option.end()
            if remaining and (argument := _BARE_ARGUMENT.match(self.text, self.position)):
                self.position = argument.end()
                if not argument[0].strip():
                    self.position = self.partners.get(self.position, self.position) + 1
