"""A token: a piece of the text as given, and the form under which it is looked up."""

from typing import NamedTuple


class Token(NamedTuple):
    text: str
    start: int
    end: int
    form: str
    """The text as the lexicon spells it; case is kept."""
    kind: str
    """One of "word", "number", "punct", "symbol" and "opaque" (an address, a path, an identifier)."""


def new_token(text: str, start: int, end: int, form: str, kind: str) -> Token:
    """Compiled, this is several times quicker than the class, whose constructor is Python."""
    return tuple.__new__(Token, (text, start, end, form, kind))
