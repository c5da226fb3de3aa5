"""Reads the rule language with lark, and turns lark's errors into located ones."""

from functools import cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from transducer.errors import GreffeError, Place
from transducer.language.reading.phrase import ROW, Layout, Phrase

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
_SLIPS = {
    '"': 'this string is not closed on its line; write \\" for a quote inside it',
    "#": "unexpected '#'; a comment begins with --",
    **dict.fromkeys("'‘“”„«", 'a string stands between straight quotes: "…"'),
}


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("rules.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", start=["file", "term", "condition"], propagate_positions=True)


def read(source: str, path: str, start: str = "file") -> Phrase:
    """Parse a rule file, or with `start` a lone "term" or "condition"."""
    return Phrase(lay_out(source, path, start), path)


def lay_out(source: str, path: str, start: str = "file") -> Layout:
    try:
        return _flattened(_parser().parse(source, start=start), source, path)
    except UnexpectedCharacters as error:
        found, expected = error.char, error.allowed
        place = Place(path, error.line, error.column)
    except UnexpectedToken as error:
        token, expected = error.token, error.accepts or error.expected
        if token.type == "$END":
            found, place = "", Place(path, token.end_line or 1, token.end_column or 1)
        else:
            found, place = token.value[:40], Place(path, error.line, error.column)
    choices = ", ".join(sorted(_describe(terminal) for terminal in expected))
    cause = _SLIPS.get(found) or f"unexpected {repr(found) if found else 'end of the file'}; expected {choices}"
    raise GreffeError(cause, place, source.split("\n")[place.line - 1])


def read_past_errors(source: str, path: str) -> tuple[Layout, list[GreffeError]]:
    """Parse a file, leaving out each faulty statement. A statement is taken to begin with a letter in the margin."""
    lines, errors = source.split("\n"), list[GreffeError]()
    while len(errors) < MAX_ERRORS:
        try:
            return lay_out("\n".join(lines), path), errors
        except GreffeError as error:
            errors.append(error)
            _, line, column = error.place or Place(path, 1)
        starts = [number for number, text in enumerate(lines) if text[:1].isalpha()]
        # An error on the very first word of a statement shows that the one before was left open.
        first = max((number for number in starts if (number + 1, 1) < (line, column)), default=0)
        end = min((number for number in starts if number > first), default=len(lines))
        lines[first:end] = [""] * (end - first)
    return lay_out("", path), errors


def _describe(terminal: str) -> str:
    return _TERMINALS.get(terminal) or f"'{_parser().get_terminal(terminal).pattern.value}'"


def _flattened(root: Tree[Token], source: str, path: str) -> Layout:
    strings: dict[str, int] = {}
    rows: list[int] = []

    def add(tree: Tree[Token] | Token, depth: int) -> None:
        if isinstance(tree, Token):
            kind, text, line, column, parts = tree.type, tree.value, tree.line or 1, tree.column or 1, []
        else:
            kind, line, column = str(tree.data), getattr(tree.meta, "line", 1), getattr(tree.meta, "column", 1)
            text, parts = source[tree.meta.start_pos : tree.meta.end_pos] if kind == "word" else "", tree.children
        if depth > MAX_DEPTH:
            raise GreffeError(f"nested more than {MAX_DEPTH} levels deep", Place(path, line, column))
        row = len(rows)
        rows.extend([*(strings.setdefault(it, len(strings)) for it in (kind, text)), line, column, 0])
        for part in parts:
            add(part, depth + 1)
        rows[row + ROW - 1] = len(rows)

    add(root, 0)
    return Layout(list(strings), rows)
