"""What rules can see of a word. The parser's trees and the nodes of a parsed sentence are both words."""

from typing import Any, Final, Generic, TypeVar

from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token
from transducer.terms.term import Term

Bindings = list[Any]
"""The value of each variable of a rule, by slot. The first two slots are the engine's."""
SURROUNDINGS: Final = 0
"""Holds the sentence, for a check: a checking.context.Context."""
MATCHES: Final = 1
"""Holds the list that gathers the matches."""
FIRST_VARIABLE: Final = 2


class Reading:
    """One way to take a token: a lexicon entry of its own, or of a word that it may stand for."""

    __slots__ = ("classes", "cost", "entry", "index", "lemma", "term", "token", "typed", "written")

    def __init__(
        self, index: int, token: Token, entry: Entry, written: str, classes: frozenset[str], term: Term, cost: float
    ) -> None:
        self.index = index
        self.token = token
        self.entry = entry
        self.typed: str = token.form
        self.written = written
        """The form in the text, in lower case, even when the reading is a hypothesis."""
        self.lemma: str = entry.lemma
        self.classes = classes
        self.term = term
        self.cost = cost


_Kind = TypeVar("_Kind")


class Linked(Generic[_Kind]):
    """A word, and its links to others of its own kind."""

    __slots__ = ("dependents", "governor", "label", "reading", "term")

    def __init__(self, reading: Reading, term: Term, label: str, dependents: list[_Kind]) -> None:
        self.reading = reading
        self.term = term
        """The reading's term, with what the rules have added."""
        self.label = label
        self.dependents = dependents
        """In the order of the sentence."""
        self.governor: _Kind | None = None
        """Known only once the sentence is parsed."""


Word = Linked[Any]
