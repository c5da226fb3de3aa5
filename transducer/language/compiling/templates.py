"""Compiles the strings of messages and fixes, where `{…}` quotes a word of the match."""

import re
from collections.abc import Iterable

from transducer.errors import GreffeError, Place
from transducer.language.compiling.scope import Scope
from transducer.language.pieces import Attribute, Inflection, Outcome, Span, Template
from transducer.language.reading.phrase import Phrase

_HOLE = re.compile(r"\{([^{}]+)\}")
_PIECE = re.compile(r"(?P<word>[\w-]+)(?:\.\.(?P<last>[\w-]+)|\.(?P<feature>[\w-]+)| as (?P<form>.+))?")
OUTCOMES = ("fix", "wanted")
WRITTEN = "written"
"""One more outcome, unless the case has a variable of that name."""


def template(strings: Iterable[Phrase], scope: Scope, *, in_message: bool = False) -> Template:
    """Several strings are joined by a space, so that a long message can take several lines."""
    pieces: list[str | Span | Attribute | Inflection | Outcome] = []
    for string in strings:
        if pieces:
            pieces.append(" ")
        for position, text in enumerate(_HOLE.split(string.string)):
            if position % 2 == 0:
                pieces.append(text)
            elif in_message and (text in OUTCOMES or (text == WRITTEN and text not in scope.slots)):
                pieces.append(Outcome(text))
            else:
                pieces.append(_hole(text, scope, string.place))
    return tuple(piece for piece in pieces if piece != "")


def inflection(slot: int, wishes: Iterable[str], scope: Scope, place: Place) -> Inflection:
    types: dict[str, int] = {}
    copied = []
    for wish in wishes:
        name, _, feature = wish.partition(".")
        if feature:
            copied.append(Attribute(scope.word(name, place), scope.signature.feature(feature, place)))
        else:
            feature, code = scope.signature.value(name, place)
            # Of `indicative, future` the narrower is meant, and of `present, future` either.
            types[feature] = types.get(feature, 0) & code or types.get(feature, 0) | code
    return Inflection(slot, types, tuple(copied))


def _hole(text: str, scope: Scope, place: Place) -> Span | Attribute | Inflection:
    piece = _PIECE.fullmatch(text)
    if piece is None:
        raise GreffeError(f"cannot read {{{text}}}; expected {{a}}, {{a..b}}, {{a.nbr}} or {{a as plu}}", place)
    slot = scope.word(piece["word"], place)
    if piece["form"]:
        return inflection(slot, piece["form"].split(), scope, place)
    if name := piece["feature"]:
        return Attribute(
            slot,
            name if name in ("capitalised", "lemma", "lex", "sense", "solid") else scope.signature.feature(name, place),
        )
    return Span(slot, scope.word(piece["last"], place) if piece["last"] else slot)
