"""The pieces of a template: the string of a message or a fix, in which `{…}` quotes a word of the match."""

from typing import NamedTuple


class Span(NamedTuple):
    """`{a}` or `{a..b}`: the text from one word to another."""

    first: int
    last: int


class Attribute(NamedTuple):
    """`{a.nbr}`, `{a.lemma}`, `{a.lex}`, `{a.sense}` or `{a.capitalised}`."""

    slot: int
    name: str


class Inflection(NamedTuple):
    """`{a as pastp b.gnr}`: a word in another form, with given values and values copied from other words."""

    slot: int
    types: dict[str, int]
    copied: tuple[Attribute, ...]


class Outcome(NamedTuple):
    """`{fix}`, the first replacement; `{written}`, what it replaces; `{wanted}`, the values an agreement asks for."""

    name: str


Template = tuple[str | Span | Attribute | Inflection | Outcome, ...]
