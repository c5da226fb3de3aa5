"""Compiles what a check does about a match: the fixes, such as Agree, Replace or InsertBefore."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from transducer.errors import GreffeError, nearest
from transducer.language.compiling.descriptions import describe
from transducer.language.compiling.scope import Scope
from transducer.language.compiling.templates import inflection, template
from transducer.language.compiling.values import arguments, feature_names, variable
from transducer.language.pieces import Inflection, Span, Template
from transducer.language.reading.phrase import Phrase


class Agreement(NamedTuple):
    """The target shares some features with a controller, or has fixed values for them."""

    target: int
    controller: int | None
    features: tuple[str, ...]
    values: dict[str, int]


class Replacement(NamedTuple):
    span: Span
    texts: tuple[Template, ...]
    inflects: bool = False
    """True for Substitute, whose texts are dictionary forms that take the inflection of what they replace."""


class Deletion(NamedTuple):
    span: Span


class Gap(NamedTuple):
    """The place just before a word, or just after it."""

    slot: int
    after: bool


class Insertion(NamedTuple):
    gap: Gap
    texts: tuple[Template, ...]


class Movement(NamedTuple):
    span: Span
    gap: Gap


class Respelling(NamedTuple):
    slot: int


class Acceptance(NamedTuple):
    """The case vouches for a hypothesis of the ranker about this word, and explains it."""

    slot: int
    slip: str


SLIPS = ("missing", "stray", "mistaken", "swapped")

Fix = Acceptance | Agreement | Inflection | Replacement | Deletion | Insertion | Movement | Respelling


def compile_fix(call: Phrase, scope: Scope) -> Fix:
    name = call.parts[0].text
    if name not in _FIXES:
        raise GreffeError(f"unknown fix '{name}'{nearest(name, _FIXES)}", call.place)
    return _FIXES[name](call, scope)


def _accept(call: Phrase, scope: Scope) -> Acceptance:
    word, slip = arguments(call, 2, 2)
    name = slip.parts[0].text if slip.kind == "path" and len(slip.parts) == 1 else ""
    if name not in SLIPS:
        raise GreffeError(f"expected one of {', '.join(SLIPS)}{nearest(name, SLIPS)}", slip.place)
    return Acceptance(variable(word, scope), name)


def _agree(call: Phrase, scope: Scope) -> Agreement:
    given = arguments(call, 2)
    target = variable(given[0], scope)
    if given[1].kind != "word":
        return Agreement(target, variable(given[1], scope), feature_names(arguments(call, 3)[2:], scope), {})
    values = describe(arguments(call, 2, 2)[1], scope.signature).types
    if not values or not all(values.values()):
        raise GreffeError("expected the values to agree with, such as {mas plu}", given[1].place)
    return Agreement(target, None, tuple(values), values)


def _inflect(call: Phrase, scope: Scope) -> Inflection:
    word, *wishes = arguments(call, 2)
    for wish in wishes:
        if wish.kind != "path":
            raise GreffeError("expected a type such as plu, or another word's feature such as s.nbr", wish.place)
    written = [".".join(part.text for part in wish.parts) for wish in wishes]
    return inflection(variable(word, scope), written, scope, call.place)


def _replace(call: Phrase, scope: Scope) -> Replacement:
    where, *texts = arguments(call, 1)
    return Replacement(_span(where, scope), _texts(texts, "the replacement", scope))


def _insert(call: Phrase, scope: Scope, *, after: bool) -> Insertion:
    where, *texts = arguments(call, 2)
    return Insertion(Gap(variable(where, scope), after), _texts(texts, "the text to insert", scope))


def _move(call: Phrase, scope: Scope, *, after: bool) -> Movement:
    what, where = arguments(call, 2, 2)
    return Movement(_span(what, scope), Gap(variable(where, scope), after))


def _texts(texts: list[Phrase], what: str, scope: Scope) -> tuple[Template, ...]:
    for text in texts:
        if text.kind != "STRING":
            raise GreffeError(f"expected {what}, in quotes", text.place)
    return tuple(template([text], scope) for text in texts)


def _span(where: Phrase, scope: Scope) -> Span:
    if where.kind != "span":
        return Span(variable(where, scope), variable(where, scope))
    first, gap, *last = where.parts
    # In `1..2` the reader takes the last number for the width of a gap.
    if not (name := gap.text[2:] + "".join(it.text for it in last)):
        raise GreffeError("expected the last word of the span, as in a..b", gap.place)
    return Span(scope.word(first.text, first.place), scope.word(name, (last or [gap])[0].place))


_FIXES: dict[str, Callable[[Phrase, Scope], Fix]] = {
    "Accept": _accept,
    "Agree": _agree,
    "Delete": lambda call, scope: Deletion(_span(arguments(call, 1, 1)[0], scope)),
    "Inflect": _inflect,
    "InsertAfter": partial(_insert, after=True),
    "InsertBefore": partial(_insert, after=False),
    "MoveAfter": partial(_move, after=True),
    "MoveBefore": partial(_move, after=False),
    "Replace": _replace,
    "Substitute": lambda call, scope: _replace(call, scope)._replace(inflects=True),
    "Respell": lambda call, scope: Respelling(variable(arguments(call, 1, 1)[0], scope)),
}
