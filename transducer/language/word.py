"""What rules can see of a word. The parser's trees and the nodes of a parsed sentence both offer it."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Protocol

from transducer.terms.term import Term


class Lexical(Protocol):
    """One reading of one token."""

    @property
    def index(self) -> int: ...
    @property
    def typed(self) -> str: ...
    @property
    def written(self) -> str:
        """The form in the text, in lower case, even when the reading is a hypothesis."""

    @property
    def lemma(self) -> str: ...
    @property
    def classes(self) -> frozenset[str]: ...


class Word(Protocol):
    @property
    def reading(self) -> Lexical: ...
    @property
    def term(self) -> Term: ...
    @property
    def label(self) -> str: ...
    @property
    def dependents(self) -> Sequence["Word"]: ...


class Surroundings(Protocol):
    """What only a check can see, since it needs the whole sentence and the lexicon."""

    @property
    def nodes(self) -> Sequence[Word]: ...
    def readings(self, word: Any) -> Iterable[Word]: ...
    def proposals(self, word: Any) -> Iterable[Word]: ...
    def compounds(self, word: Any) -> Iterable[Word]: ...
    def is_idiomatic(self, word: Any) -> bool: ...
    def homonyms(self, word: Any, witness: str) -> Iterable[Word]: ...
    def spelt(self, template: Any, bindings: "Bindings") -> Iterable[Word]: ...


Bindings = list[Any]
"""The value of each variable of a rule, by slot. The first two slots are the engine's."""
SURROUNDINGS = 0
ON_MATCH = 1

Test = Callable[[Any], object]
Search = Callable[[Bindings], object]
"""Tries the rest of a condition; true as soon as one way through it succeeds."""
