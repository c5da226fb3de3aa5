"""LaTeX, scanned from left to right, so that a half-written file is read as well as a whole one.

`latex_macros` says what commands and environments hold. A command that is not known is one word of any category, and
an environment that is not known holds code if it looks so. What looks like prose in either is doubtful.
"""

import re
import unicodedata
from collections.abc import Iterator

from transducer.documents.events import OBJECT, Comment, Event, Mark, Piece, Role, Space, Unread
from transducer.documents.macros import NO_MACROS, Macros
from transducer.documents.readers import latex_macros as tables
from transducer.documents.readers.code_lines import is_code
from transducer.documents.readers.latex_definitions import Definitions
from transducer.documents.readers.latex_source import TOKEN, Source

SAMPLE = 1000
"""How many characters of an unknown argument or environment tell whether it is prose."""

_ESCAPES = str.maketrans({"\xa0": "~", "\u202f": r"\,"} | {sign: "\\" + sign for sign in "%&$#_{}"})
_MARKS = {"p": (Mark.BREAK, Mark.BREAK), "n": (Mark.OPEN_ASIDE, Mark.CLOSE_ASIDE)}
_MARKS["d"] = _MARKS["n"]
_WORDS = re.compile(r"(?:[^\W\d_]{1,30}+(?:,?\s++|['’])){2}[^\W\d_]")
_PROSE_KEY = re.compile(rf"\b(?:{'|'.join(tables.PROSE_KEYS)})\s*+=\s*+(?=\{{)")
_TITLE = re.compile(r"\[(?=[^\[\]=]*?[^\W\d_]\}?[ '’][^\W\d_])(?:[^\[\]{}=]|\{[^{}\[\]]*+\})++\]")
_ARITY = re.compile(r"\s*+\[(\d)\](\s*+\[)?")
_NOT_CODE = re.compile(r"\$[^$]*+\$|\\[a-zA-Z].*+")
_DEFINES_ENVIRONMENT = re.compile(r"(?:(?:re|lst)?newenvironment|(?:New|Renew|Declare|Provide)Document\w++)$")


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def read(text: str, macros: Macros = NO_MACROS) -> Iterator[Event]:
    source, definitions = Source(text), Definitions(text, macros)
    scanner = _Scanner(source, definitions)
    if "{document}" in text:
        # Only a scan tells whether the document begins, or a listing quotes its first line.
        preamble = list(scanner.read(0, len(text), in_preamble=True))
        if scanner.has_begun:
            yield from preamble
            yield from scanner.read(scanner.position, len(text))
            return
    yield from _Scanner(source, definitions).read(0, len(text))


class _Scanner:
    def __init__(self, source: Source, definitions: Definitions, learns: bool = True) -> None:
        self._source, self._text, self._definitions, self._learns = source, source.text, definitions, learns
        self.position = 0
        self.has_begun = False
        # At each closing brace of an argument: its mark, the signature that is left, and where to go on.
        self._on_closing: dict[int, tuple[Mark | None, str, int]] = {}
        self._doubt_until = self._wanted_until = 0

    def read(self, start: int, end: int, in_preamble: bool = False) -> Iterator[Event]:
        self.position = start
        while self.position < end and (token := TOKEN.match(self._text, self.position, end)):
            self.position = token.end()
            for event in self._events(token):
                if in_preamble and token.start() >= self._wanted_until and not isinstance(event, Comment):
                    continue
                is_doubtful = token.start() < self._doubt_until
                yield event._replace(role=Role.DOUBTFUL) if is_doubtful and isinstance(event, Piece) else event
            if in_preamble and self.has_begun:
                return

    def _events(self, token: re.Match[str]) -> Iterator[Event]:
        kind, start = token.lastgroup, token.start()
        if kind is None and start in self._on_closing:
            mark, signature, self.position = self._on_closing.pop(start)
            yield from [mark] if mark else []
            yield from self._arguments(signature)
        elif kind is None:
            yield from [] if token[0] in "{}" else [Piece(token[0], *token.span())]
        elif kind == "space":
            yield Space(*token.span())
        elif kind == "comment":
            yield Comment(token["comment"].lstrip("%"), start, token.end("comment"))
        elif kind in ("separator", "chunk"):
            yield Mark.BREAK
        elif kind in ("object", "ligature"):
            yield Piece(tables.LIGATURES.get(token[0], OBJECT), *token.span())
        elif kind == "base":
            letter = token["base"].strip("{\\ }") + tables.ACCENTS[token["accent"]]
            yield Piece(unicodedata.normalize("NFC", letter), *token.span())
        elif kind == "environment":
            yield from self._environment(token["edge"], token["environment"], start)
        elif kind == "command":
            yield from self._command(token["command"], start)
        else:
            self._definition(token)

    def _command(self, name: str, start: int) -> Iterator[Event]:
        known = self._definitions
        if name in tables.CHARACTERS:
            if tables.CHARACTERS[name].isalpha() or self._text.startswith("{}", self.position):
                self.position = self._source.after_eaten_space(self.position)
            yield Piece(tables.CHARACTERS[name], start, self.position)
        elif name in tables.SPACES:
            yield Space(self.position, self.position)
        elif name in tables.TYPEWRITER and (closing := self._source.partners.get(start - 1)):
            self.position = closing
            yield Piece(OBJECT, start, closing)
        elif name in known.inline:
            if name.isalpha() and not known.inline[name] and self._text.endswith("{", 0, start):
                self.position = self._source.after_eaten_space(self.position)
            yield from self._arguments(self._signature(known.inline[name], "i"), name in known.learnt)
        elif name in known.breaks:
            if name in tables.IN_PREAMBLE:
                self._wanted_until = self._after_arguments(len(known.breaks[name]))
            yield Mark.BREAK
            yield from self._title(name)
            yield from self._arguments(known.breaks[name])
        elif _DEFINES_ENVIRONMENT.match(name):
            self.position = self._after_arguments(3 + name.endswith("Environment"))
        else:
            yield Piece(OBJECT, start, self.position)
            if known.objects.get(name):
                yield from self._arguments(self._signature(known.objects[name], "-"))
                return
            yield from self._arguments(signature := self._unknown_signature())
            if not signature and (group := self._source.argument(self.position)):  # A space stands before it.
                self._doubt_until = max(self._doubt_until, group[1])

    def _environment(self, edge: str, name: str, start: int) -> Iterator[Event]:
        prose, closing = self._definitions.prose, self._source.end_of(name, self.position)
        is_maths, signature = name.removesuffix("*") in tables.MATHS, prose.get(name, prose.get(name.rstrip("*")))
        if name == "document":
            self.position = len(self._text) if edge == "end" else self.position
            self.has_begun |= edge == "begin"
        elif edge == "end":
            pass
        elif is_maths or self._definitions.holds_code(name) or (signature is None and self._looks_like_code(closing)):
            self.position = closing[1] if closing else len(self._text)
            if closing is None:
                yield Unread(f"the environment {name} is never closed", start, start + 1)
            elif is_maths:
                yield Piece(OBJECT, start, self.position)
                return
        else:
            yield Mark.BREAK
            if signature is None:
                self._doubt_until = max(self._doubt_until, closing[0] if closing else len(self._text))
            yield from self._title(name)
            yield from self._arguments(signature or self._unknown_signature())
            return
        yield Mark.BREAK

    def _title(self, name: str) -> Iterator[Event]:
        """An optional argument of several words and no `key=value`."""
        if name in self._definitions.titled and (title := _TITLE.match(self._text, self.position)):
            yield from _Scanner(self._source, self._definitions, learns=False).read(title.start() + 1, title.end() - 1)
            yield Mark.BREAK

    def _definition(self, token: re.Match[str]) -> None:
        arity = _ARITY.match(self._text, self.position) if token["declared"] else None
        count = int(arity[1]) if arity else (token["parameters"] or "").count("#")
        if body := self._source.argument(self.position):
            self.position = body[1]
            if self._learns and count:
                events = list(_Scanner(self._source, self._definitions, learns=False).read(*body))
                parameters = range(2 if arity and arity[2] else 1, count + 1)
                name = token["declared"] or token["defined"]
                self._definitions.learn(name, parameters, self._text[slice(*body)], events)

    def _arguments(self, signature: str, doubts_a_word: bool = False) -> Iterator[Mark]:
        """Pass the arguments that are not prose, up to the first that is. Its closing brace takes up the others."""
        self.position = self._source.after_options(self.position)
        for index, letter in enumerate(signature):
            span = self._source.argument(self.position)
            if span is None or (letter != "-" and span[0] not in self._source.partners):
                return
            first, self.position = span
            if letter == "k" and (key := _PROSE_KEY.search(self._text, *span)):
                first, letter = key.end(), "n"
            if letter in "ipnd" and first in self._source.partners:
                last, marks = self._source.partners[first], _MARKS.get(letter)
                self._on_closing[last] = marks[1] if marks else None, signature[index + 1 :], self.position
                # A writer's macro often gives a style to a name or to a foreign word.
                if letter == "d" or (doubts_a_word and self._text.find(" ", first, last) < 0):
                    self._doubt_until = max(self._doubt_until, last)
                self.position = first + 1
                yield from marks[:1] if marks else ()
                return
            if index == len(signature) - 1 and self._text.startswith("[", self.position):
                self.position = self._source.after_options(self.position)

    def _signature(self, listed: str, letter: str) -> str:
        """The settings name a command without its signature. Its last argument is then `letter`, and so is a phrase."""
        if listed != "*":
            return listed
        return self._unknown_signature()[:-1].replace("d", "n" if letter == "i" else "-") + letter

    def _unknown_signature(self) -> str:
        signature, position = "", self._source.after_options(self.position)
        while last := self._source.partners.get(position):
            sample = _NOT_CODE.sub("", self._text[position + 1 : min(last, position + SAMPLE)].replace("\\", " "))
            signature += "d" if _WORDS.search(sample) and "=" not in sample and not is_code(sample) else "-"
            position = self._source.after_options(last + 1)
        return signature

    def _after_arguments(self, count: int) -> int:
        position = self.position
        for _ in range(count):
            position = span[1] if (span := self._source.argument(position)) else position
        return position

    def _looks_like_code(self, closing: tuple[int, int] | None) -> bool:
        sample = self._text[self.position : min(closing[0], self.position + SAMPLE)] if closing else ""
        lines = [line for line in sample.splitlines()[1:] if line.strip(" \t{}")]
        return 3 * sum("\\" not in line and is_code(_NOT_CODE.sub("x", line)) for line in lines) >= max(1, len(lines))
