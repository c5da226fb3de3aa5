"""The examples that stand inside rules."""

import re
from typing import NamedTuple

from transducer.errors import GreffeError, Place
from transducer.language.compiling.signature import Signature
from transducer.language.reading.phrase import Phrase

_FAULT = re.compile(r"\[([^\[\]]+?) >(?: ([^\[\]]*))?\]")


class Fault(NamedTuple):
    """`[dort > dorment]` in a faulty example: the exact span of the issue, and its first replacement."""

    start: int
    end: int
    fix: str


class Link(NamedTuple):
    label: str
    governor: str
    dependent: str
    accepted: frozenset[str] = frozenset()
    """The labels that `label` stands for: as in a condition, it may be a choice, and takes in its subtypes."""


class Example(NamedTuple):
    kind: str
    """"faulty", "correct", or "example" for a syntax rule."""
    text: str
    faults: tuple[Fault, ...]
    links: tuple[Link, ...]
    known_to_fail: bool
    place: Place


def examples(owner: Phrase, signature: Signature) -> tuple[Example, ...]:
    return tuple(_example(part, signature) for part in owner.all("faulty", "correct", "example", "known"))


def _example(phrase: Phrase, signature: Signature) -> Example:
    if phrase.kind == "known":
        return _example(phrase.parts[0], signature)._replace(known_to_fail=True)
    text, faults = phrase.parts[0].string, []
    while phrase.kind == "faulty" and (mark := _FAULT.search(text)):
        faults.append(Fault(mark.start(), mark.start() + len(mark[1]), mark[2] or ""))
        text = text[: mark.start()] + mark[1] + text[mark.end() :]
    if phrase.kind == "faulty" and not faults:
        raise GreffeError("a faulty example marks its error and the fix: [wrong > right]", phrase.place)
    links = tuple(
        Link(label.text, governor.string, dependent.string, signature.labels_under(label.text, label.place))
        for label, governor, dependent in (link.parts for link in phrase.all("link"))
    )
    return Example(phrase.kind, text, tuple(faults), links, False, phrase.place)
