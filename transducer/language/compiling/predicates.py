"""The built-in conditions: filters, which test words already found, and generators, which find other readings."""

from collections.abc import Callable
from functools import partial

from transducer.errors import GreffeError
from transducer.language.compiling.scope import Scope
from transducer.language.compiling.templates import template
from transducer.language.compiling.values import arguments, feature_names, spelling, unification, value, variable
from transducer.language.interface import FIRST_VARIABLE, SURROUNDINGS, Bindings, Side, Witness, Word, surroundings
from transducer.language.matching.relations import phrase_of
from transducer.language.matching.steps import Generator, Predicate, Search
from transducer.language.pieces import Template
from transducer.language.reading.phrase import Phrase
from transducer.terms.hierarchy import TOP
from transducer.terms.term import Term
from transducer.terms.unification import subsumes


def distinct(one: int, other: int) -> Predicate:
    return lambda bindings: _index(bindings[one]) != _index(bindings[other])


def in_order(first: int, second: int, between: int) -> Predicate:
    return lambda bindings: 0 < _index(bindings[second]) - _index(bindings[first]) <= between + 1


def every_word(bindings: Bindings) -> list[Word]:
    return surroundings(bindings).nodes


def edge(head: Phrase, scope: Scope, end: int) -> Generator:
    """Finds the first word (`end` is 0) or the last (-1) of the phrase that a word heads."""
    slot = variable(head, scope)
    return lambda bindings: [phrase_of(bindings[slot], every_word(bindings))[end]]


def elsewhere(given: Phrase, scope: Scope, side: Side, pattern: Search, size: int) -> Generator:
    """Finds the words of other sentences for which a pattern holds. Its search needs `size` slots."""
    slot = variable(given, scope)

    def test(word: Word, sentence: object) -> bool:
        bindings: Bindings = [None] * size
        bindings[SURROUNDINGS], bindings[FIRST_VARIABLE] = sentence, word
        return pattern.run(bindings)

    return lambda bindings: surroundings(bindings).elsewhere(bindings[slot], side, test)


def _index(word: Word) -> int:
    return word.reading.index


def _term(word: Word) -> Term:
    return word.term


def _unif(call: Phrase, scope: Scope) -> Predicate:
    unified = unification(call, scope)
    first, second = [spelling(argument, scope) for argument in call.parts[1:]]
    if first and second:
        return lambda bindings: first(bindings) == second(bindings)
    return lambda bindings: isinstance(unified(bindings), Term)


def _is(call: Phrase, scope: Scope) -> Predicate:
    unification(call, scope)  # refuses what could never hold
    found, wanted = (value(argument, scope) for argument in call.parts[1:])

    def holds(bindings: Bindings) -> bool:
        specific, general = found(bindings), wanted(bindings)
        return isinstance(general, Term) and isinstance(specific, Term) and subsumes(general, specific)

    return holds


def _clash(call: Phrase, scope: Scope) -> Predicate:
    given = arguments(call, 3)
    one, other = variable(given[0], scope), variable(given[1], scope)
    features = feature_names(given[2:], scope)

    def holds(bindings: Bindings) -> bool:
        first, second = _term(bindings[one]).types, _term(bindings[other]).types
        return any(not first.get(feature, TOP) & second.get(feature, TOP) for feature in features)

    return holds


def _idiomatic(call: Phrase, scope: Scope) -> Predicate:
    scope.need_sentence("looking for a set phrase", call.place)
    slot = variable(arguments(call, 1, 1)[0], scope)
    return lambda bindings: surroundings(bindings).is_idiomatic(bindings[slot])


def _reading(given: Phrase, scope: Scope) -> Generator:
    slot = variable(given, scope)
    return lambda bindings: surroundings(bindings).readings(bindings[slot])


def _proposed(given: Phrase, scope: Scope) -> Generator:
    slot = variable(given, scope)
    return lambda bindings: surroundings(bindings).proposals(bindings[slot])


def _compound(given: Phrase, scope: Scope) -> Generator:
    slot = variable(given, scope)
    return lambda bindings: surroundings(bindings).compounds(bindings[slot])


def _construction(given: Phrase, scope: Scope) -> Generator:
    slot = variable(given, scope)
    return lambda bindings: surroundings(bindings).constructions(bindings[slot])


def _homonym(witness: Witness, given: Phrase, scope: Scope) -> Generator:
    slot = variable(given, scope)
    return lambda bindings: surroundings(bindings).homonyms(bindings[slot], witness)


def _word(given: Phrase, scope: Scope) -> Generator:
    pieces = _text(given, scope, 'the word to look up, such as "{a}-{b}"')
    return lambda bindings: surroundings(bindings).spelt(pieces, bindings)


def _no_such_date(call: Phrase, scope: Scope) -> Predicate:
    scope.need_sentence("reading a date", call.place)
    pieces = _text(arguments(call, 1, 1)[0], scope, 'a date, such as "{day} {month}"')
    return lambda bindings: surroundings(bindings).is_impossible_date(pieces, bindings)


def _weekday(given: Phrase, scope: Scope) -> Generator:
    pieces = _text(given, scope, 'a date, such as "{day} {month} {year}"')
    return lambda bindings: surroundings(bindings).weekday(pieces, bindings)


def _text(given: Phrase, scope: Scope, expected: str) -> Template:
    if given.kind != "STRING":
        raise GreffeError(f"expected {expected}", given.place)
    return template([given], scope)


PHRASE = "Phrase"
SIDES: dict[str, Side] = {"Earlier": "earlier", "Later": "later", "Previous": "previous"}
FILTERS: dict[str, Callable[[Phrase, Scope], Predicate]] = {
    "Clash": _clash,
    "Idiomatic": _idiomatic,
    "Is": _is,
    "NoSuchDate": _no_such_date,
    "Unif": _unif,
}
GENERATORS: dict[str, Callable[[Phrase, Scope], Generator]] = {
    "Compound": _compound,
    "Construction": _construction,
    "Cued": partial(_homonym, "cue"),
    "Evoked": partial(_homonym, "theme"),
    "Homonym": partial(_homonym, "possible"),
    "Proposed": _proposed,
    "Reading": _reading,
    "Weekday": _weekday,
    "Word": _word,
}
