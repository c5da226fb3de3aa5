"""Compiles the arguments that stand for psi-terms: `1.sem`, `plu`, `{sin; plu}`, `"dog"`, `[UL(…)]`, `Unif(…)`."""

from collections.abc import Callable
from typing import NamedTuple

from transducer.errors import GreffeError
from transducer.language.compiling.psi import build_term
from transducer.language.compiling.scope import Scope
from transducer.language.interface import Bindings
from transducer.language.reading.phrase import Phrase
from transducer.terms.hierarchy import TOP, meet
from transducer.terms.printing import show_sort
from transducer.terms.term import Path, Term, flat
from transducer.terms.unification import Clash, follow, unify

Value = Callable[[Bindings], Term | Clash]
WORD_ATTRIBUTES = {"lex": "written", "lemma": "lemma"}


class Location(NamedTuple):
    """A path in the term of a word."""

    slot: int
    path: Path


def arguments(call: Phrase, least: int, most: int | None = None) -> tuple[Phrase, ...]:
    name, *given = call.parts
    if len(given) < least or (most is not None and len(given) > most):
        count = least if least == most else f"at least {least}" if most is None else f"{least} to {most}"
        raise GreffeError(f"{name.text} takes {count} arguments, not {len(given)}", name.place)
    return tuple(given)


def bare_name(argument: Phrase, what: str) -> str:
    if argument.kind != "path" or len(argument.parts) > 1:
        raise GreffeError(f"expected {what}", argument.place)
    return argument.parts[0].text


def variable(argument: Phrase, scope: Scope) -> int:
    return scope.word(bare_name(argument, "a variable"), argument.place)


def feature_names(given: tuple[Phrase, ...], scope: Scope) -> tuple[str, ...]:
    return tuple(scope.signature.feature(bare_name(it, "a feature"), it.place) for it in given)


def is_location(argument: Phrase, scope: Scope) -> bool:
    if argument.kind != "path":
        return False
    return len(argument.parts) > 1 or argument.parts[0].kind == "NUMBER" or scope.is_bound(argument.parts[0].text)


def location(argument: Phrase, scope: Scope) -> Location:
    if argument.kind != "path":
        raise GreffeError("expected a word or one of its features, such as 1.nbr", argument.place)
    name, *steps = argument.parts
    path = tuple(it.text if it.text in WORD_ATTRIBUTES else scope.signature.feature(it.text, it.place) for it in steps)
    return Location(scope.word(name.text, name.place), path)


def spelling(argument: Phrase, scope: Scope) -> Callable[[Bindings], str] | None:
    """What `a.lex` or `a.lemma` reads, if the argument is one of them."""
    if is_location(argument, scope):
        slot, path = location(argument, scope)
        if len(path) == 1 and (attribute := WORD_ATTRIBUTES.get(path[0])):
            return lambda bindings: getattr(bindings[slot].reading, attribute)
    return None


def value(argument: Phrase, scope: Scope) -> Value:
    if spelt := spelling(argument, scope):
        return lambda bindings: flat(spelt(bindings))
    if is_location(argument, scope):
        slot, path = location(argument, scope)
        return lambda bindings: follow(bindings[slot].term, path)
    if argument.kind == "call":
        if argument.parts[0].text != "Unif":
            raise GreffeError("only Unif(…) gives a value", argument.place)
        return unification(argument, scope)
    term = _constant(argument, scope)
    return lambda bindings: term


def unification(call: Phrase, scope: Scope) -> Value:
    given = arguments(call, 2, 2)
    first, second = (value(argument, scope) for argument in given)
    ranges = [_range(argument, scope) for argument in given]
    if not meet(*ranges):
        one, other = (show_sort(sort, scope.signature.hierarchy) for sort in ranges)
        raise GreffeError(f"this condition can never unify: {one} and {other} have no common type", call.place)

    def unified(bindings: Bindings) -> Term | Clash:
        one, other = first(bindings), second(bindings)
        if isinstance(one, Clash):
            return one
        return other if isinstance(other, Clash) else unify(one, other)

    return unified


def _range(argument: Phrase, scope: Scope) -> int | str:
    """The widest type that the argument could have in any sentence. It shows a unification that must fail."""
    if is_location(argument, scope):
        return scope.signature.features.get(argument.parts[-1].text, TOP) if len(argument.parts) > 1 else TOP
    return TOP if argument.kind == "call" else _constant(argument, scope).sort


def _constant(argument: Phrase, scope: Scope) -> Term:
    if argument.kind == "literal":
        return build_term(argument.parts[0], scope.signature)
    if argument.kind == "STRING":
        return flat(argument.string)
    names = [argument.parts[0]] if argument.kind == "path" else []
    if argument.kind == "word" and all(len(choice.parts) == 1 for choice in argument.parts):
        names = [choice.parts[0] for choice in argument.parts]
    if not names or any(name.kind != "NAME" for name in names):
        raise GreffeError("expected a type, a {choice; of; types}, a string or a [psi-term]", argument.place)
    code = 0
    for name in names:
        code |= scope.signature.hierarchy.code(name.text, name.place)
    return flat(code)
