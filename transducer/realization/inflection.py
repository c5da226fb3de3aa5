"""Chooses among the forms of a word: those that have the values wanted, and of them the most like what it was."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from transducer.hypotheses.spelling.speller import NORMS
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token
from transducer.parsing.parser import Parser
from transducer.realization.conventions import Conventions, Values
from transducer.terms.hierarchy import TOP
from transducer.terms.term import CATEGORY

UNKNOWN = "unknown"


@dataclass(slots=True, eq=False)
class OutputWord:
    """A word of the sentence being made."""

    entry: Entry
    label: str
    values: Values = field(default_factory=dict)
    """All that is known of it, which may be more than its form shows."""
    governor: "OutputWord | None" = field(default=None, repr=False)
    forms: Sequence[Entry] = field(default=(), repr=False)
    """The forms that agreement may give the word."""
    open: frozenset[str] = frozenset()
    """The features that agreement may set."""
    token: Token | None = None
    """In rewriting, the token whose place it has."""
    changed: bool = True

    @property
    def relation(self) -> str:
        return self.label.partition(":")[0]


def fits(values: Values, wanted: Values) -> bool:
    return not clashes(values, wanted)


def clashes(values: Values, wanted: Values) -> int:
    return sum(not values.get(feature, TOP) & code for feature, code in wanted.items())


class Inflector:
    def __init__(self, parser: Parser, conventions: Conventions) -> None:
        self.conventions = conventions
        self.lexicon = parser.reader.lexicon
        guesses = conventions.settings.table("guesses")
        self._guessable, self._regular = guesses.words("categories"), guesses.pattern("regular")
        self._endings = guesses.texts("endings")
        self._types = lru_cache(4096)(lambda category, tags: parser.grammar.signature.types([category, *tags]))

    def values(self, entry: Entry) -> Values:
        return self._types(entry.category, entry.tags)

    def forms(self, lemma: str, category: str) -> list[Entry]:
        """The full forms of a lemma in this category; euphony brings the others back where they are due."""
        paradigm = self.lexicon.paradigm(Entry("", lemma, category, frozenset()))
        return [
            it for it in paradigm if it.form and it.category == category and not it.tags & self.conventions.variants
        ]

    def guesses(self, entry: Entry) -> list[Entry]:
        """The forms that an unknown lemma has if it is regular."""
        if entry.category not in self._guessable or not self._regular.match(entry.lemma):
            return []
        return [
            Entry(entry.lemma + ending, entry.lemma, entry.category, frozenset({UNKNOWN, tag}))
            for tag, ending in self._endings.items()
        ]

    def guessed(self, entry: Entry) -> Entry:
        """An unknown word as a form of a regular lemma, if it can be one."""
        lemmas = sorted((entry.form.removesuffix(it) for it in self._endings.values()), key=len)
        forms = (it for lemma in lemmas for it in self.guesses(entry._replace(lemma=lemma)))
        return next((it for it in forms if it.form == entry.form), entry)

    def sisters(self, entry: Entry, category: str | None = None) -> list[Entry]:
        """The forms that rewriting may put in an entry's place, those of its series included."""
        if UNKNOWN in entry.tags:
            return self.guesses(entry)
        category, inverted = category or entry.category, self.conventions.inverted
        forms = [it for lemma in self.conventions.series(category, entry.lemma) for it in self.forms(lemma, category)]
        forms = forms or [it for it in self.lexicon.paradigm(entry) if it.category == category]
        kept = [it for it in forms if (inverted in it.tags) == (inverted in entry.tags)]
        return sorted(kept, key=lambda it: (it.lemma != entry.lemma, bool(it.tags & NORMS - entry.tags)))

    def closest(self, forms: Iterable[Entry], wanted: Values, like: Values | None = None) -> Entry | None:
        """Of the forms that fit, the first that is most like `like`, then like the pack's defaults."""
        fitting = (it for it in forms if fits(self.values(it), wanted))
        return min(fitting, key=lambda it: self.distance(it, like or {}), default=None)

    def distance(self, entry: Entry, like: Values) -> tuple[int, int]:
        values = self.values(entry)
        return clashes(values, like), clashes(values, self.conventions.defaults)

    def inflect(self, word: OutputWord, wanted: Values) -> bool:
        """Give a word these values, if it has a form for them. It keeps its category and what else it can."""
        kept = {feature: code for feature, code in word.values.items() if feature not in self.conventions.agreeing}
        entry = self.closest(word.forms, kept | wanted, word.values | wanted)
        if entry is not None:
            word.entry, word.values, word.changed = entry, self.narrowed(entry, word.values | wanted), True
        return entry is not None

    def narrowed(self, entry: Entry, known: Values) -> Values:
        """An entry's values, and what else is known that they do not contradict."""
        own = self.values(entry)
        return own | {
            feature: both
            for feature, code in known.items()
            if feature != CATEGORY and (both := own.get(feature, TOP) & code)
        }
