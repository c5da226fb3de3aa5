"""One reading of a word form."""

from typing import NamedTuple

PHRASE = "phrase"
"""The class of an entry of several words that the tokenizer keeps together."""


class Entry(NamedTuple):
    form: str
    lemma: str
    category: str
    tags: frozenset[str]
    """Feature values (two values of one feature mean either, none means any) and word classes."""
    cost: float = 0.0
    """In nats: how much rarer this reading is than the commonest reading of its form."""


def new_entry(form: str, lemma: str, category: str, tags: frozenset[str], cost: float) -> Entry:
    """Compiled, this is several times quicker than the class, whose constructor is Python."""
    return tuple.__new__(Entry, (form, lemma, category, tags, cost))
