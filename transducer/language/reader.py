"""Reads the rule language with lark, and turns lark's errors into located ones."""

from functools import cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from transducer.errors import GreffeError, Place
from transducer.language.phrase import Phrase

MAX_DEPTH = 60
MAX_ERRORS = 20

_TERMINALS = {
    "$END": "the end of the file",
    "AMOUNT": "a number",
    "CLASS": "a @class",
    "DOWN": "a -link->",
    "GAP": "'..'",
    "LABELS": "a link label",
    "LEMMA": "a <lemma>",
    "NAME": "a name",
    "NUMBER": "a node number",
    "RUN": "a $forest variable",
    "STRING": 'a "string"',
    "UP": "a <-link-",
}


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("rules.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", start=["file", "term", "condition"], propagate_positions=True)


def read(source: str, path: str, start: str = "file") -> Phrase:
    """Parse a rule file, or with `start` a lone "term" or "condition"."""
    try:
        return _phrase(_parser().parse(source, start=start), path, 0)
    except UnexpectedCharacters as error:
        found, expected = repr(error.char), error.allowed
        place = Place(path, error.line, error.column)
    except UnexpectedToken as error:
        token, expected = error.token, error.accepts or error.expected
        if token.type == "$END":
            found, place = "end of the file", Place(path, token.end_line or 1, token.end_column or 1)
        else:
            found, place = repr(token.value[:40]), Place(path, error.line, error.column)
    choices = ", ".join(sorted(_describe(terminal) for terminal in expected))
    raise GreffeError(f"unexpected {found}; expected {choices}", place, source.split("\n")[place.line - 1])


def read_past_errors(source: str, path: str, problems: list[GreffeError]) -> Phrase:
    """Parse a file, leaving out each faulty statement. A statement is taken to begin with a letter in the margin."""
    lines = source.split("\n")
    for _ in range(MAX_ERRORS):
        try:
            return read("\n".join(lines), path)
        except GreffeError as error:
            problems.append(error)
            _, line, column = error.place or Place(path, 1)
        starts = [number for number, text in enumerate(lines) if text[:1].isalpha()]
        # An error on the very first word of a statement shows that the one before was left open.
        first = max((number for number in starts if (number + 1, 1) < (line, column)), default=0)
        end = min((number for number in starts if number > first), default=len(lines))
        lines[first:end] = [""] * (end - first)
    return read("", path)


def _describe(terminal: str) -> str:
    return _TERMINALS.get(terminal) or f"'{_parser().get_terminal(terminal).pattern.value}'"


def _phrase(tree: Tree[Token] | Token, path: str, depth: int) -> Phrase:
    if isinstance(tree, Token):
        return Phrase(tree.type, tree.value, (), path, tree.line or 1, tree.column or 1)
    line, column = getattr(tree.meta, "line", 1), getattr(tree.meta, "column", 1)
    if depth > MAX_DEPTH:
        raise GreffeError(f"nested more than {MAX_DEPTH} levels deep", Place(path, line, column))
    parts = tuple(_phrase(child, path, depth + 1) for child in tree.children)
    return Phrase(str(tree.data), "", parts, path, line, column)
