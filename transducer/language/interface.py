"""All that rules can see: a word (`Linked`), and for a check, the sentence around it (`Surroundings`).

The parser's trees and the nodes of a parsed sentence are both words. The layers above implement these classes, so the
rule language knows neither the parser nor the checker.
"""

from collections.abc import Callable
from typing import Any, Final, Generic, Literal, TypeVar

from transducer.language.pieces import Template
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token
from transducer.terms.term import Term

Bindings = list[Any]
"""The value of each variable of a rule, by slot. The first three slots are the engine's."""
SURROUNDINGS: Final = 0
"""Holds the `Surroundings` of a check. Read it with `surroundings`."""
MATCHES: Final = 1
"""Holds the list that gathers the matches."""
TRIES: Final = 2
"""Holds the number of tries that a costly search has made, or None."""
FIRST_VARIABLE: Final = 3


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
        """The dependents, in the order of the sentence."""
        self.governor: _Kind | None = None
        """None until the sentence is parsed, so syntax rules cannot look upwards."""


Word = Linked[Any]
Witness = Literal["cue", "theme", "possible"]
"""What speaks for a homonym: a set phrase, the theme of the words around, or only that nothing speaks against it."""

Side = Literal["earlier", "later", "previous"]
"""Some other sentences of the paragraph: those before, those after, or only the one just before."""
WordTest = Callable[[Any, Any], bool]
"""Whether a pattern holds of a word, in the surroundings of that word."""


class Surroundings(Generic[_Kind]):
    """What a check may ask of its sentence. A list of words is made of stand-ins, which have the place of `word`."""

    def __init__(self, nodes: list[_Kind]) -> None:
        self.nodes = nodes
        """The words of the sentence, in order."""

    def readings(self, word: _Kind) -> list[_Kind]:
        """`Reading`: the word under each reading that the lexicon has for it."""
        raise NotImplementedError

    def proposals(self, word: _Kind) -> list[_Kind]:
        """`Proposed`: the other words that this one may stand for."""
        raise NotImplementedError

    def compounds(self, word: _Kind) -> list[_Kind]:
        """`Compound`: the listed compounds that differ from this word only by the number of their parts."""
        raise NotImplementedError

    def constructions(self, word: _Kind) -> list[_Kind]:
        """`Construction`: the word in each of its correct uses, with the headword for its lemma."""
        raise NotImplementedError

    def homonyms(self, word: _Kind, witness: Witness) -> list[_Kind]:
        """`Cued`, `Evoked` and `Homonym`: the homonyms of this word that have such a witness."""
        raise NotImplementedError

    def is_idiomatic(self, word: _Kind) -> bool:
        """`Idiomatic`: whether the word stands in one of its set phrases."""
        raise NotImplementedError

    def elsewhere(self, word: _Kind, side: Side, test: WordTest) -> list[_Kind]:
        """`Earlier`, `Later` and `Previous`: the words of other sentences that pass a test."""
        raise NotImplementedError

    def spelt(self, template: Template, bindings: Bindings) -> list[_Kind]:
        """`Word`: the readings of the word that a template spells."""
        raise NotImplementedError

    def is_impossible_date(self, template: Template, bindings: Bindings) -> bool:
        """`NoSuchDate`: whether a template spells the date of a day that does not exist."""
        raise NotImplementedError

    def weekday(self, template: Template, bindings: Bindings) -> list[_Kind]:
        """`Weekday`: the readings of the name of the day on which the date that a template spells falls."""
        raise NotImplementedError


def surroundings(bindings: Bindings) -> Surroundings[Word]:
    """The sentence in which a check is being matched."""
    found: Surroundings[Word] = bindings[SURROUNDINGS]
    return found
