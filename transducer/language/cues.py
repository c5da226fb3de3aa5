"""Cheap signs without which a condition cannot match from a word, so that most cases are never tried on most words.

A cue is a set of facts, one of which must be true of the word. Only what every way through the condition asks for
counts, so passing over a case for want of a cue never changes a result.
"""

from collections.abc import Iterator, Sequence

from transducer.language.descriptions import describe
from transducer.language.phrase import Phrase
from transducer.language.signature import Signature
from transducer.language.word import Word

Cue = frozenset[str]

_PROPOSED = "?"
_OWN_LINK, _DEPENDENT_LINK = "<", ">"
_BEFORE, _AFTER = "-", "+"
_RARITY = {_PROPOSED: 0, _BEFORE: 1, _AFTER: 1, _OWN_LINK: 2, _DEPENDENT_LINK: 2}
_MAX_DEPTH = 3


def facts(words: Sequence[Word], index: int, *, has_proposals: bool) -> list[str]:
    word = words[index]
    found = [_OWN_LINK + word.label, *[_DEPENDENT_LINK + it.label for it in word.dependents]]
    if has_proposals:
        found.append(_PROPOSED)
    if index > 0:
        reading = words[index - 1].reading
        found += (_BEFORE + reading.written, _BEFORE + reading.lemma)
    if index + 1 < len(words):
        reading = words[index + 1].reading
        found += (_AFTER + reading.written, _AFTER + reading.lemma)
    return found


def cue(clause: Phrase, variable: str, signature: Signature, depth: int = 0) -> Cue | None:
    """The rarest cue that a clause sets for the word of a variable, if it sets any."""
    cues = (it for it in _cues(clause, variable, signature, depth) if it)
    return min(cues, key=lambda it: (max(_RARITY[fact[0]] for fact in it), len(it)), default=None)


def _cues(clause: Phrase, variable: str, signature: Signature, depth: int) -> Iterator[Cue | None]:
    if clause.kind in ("condition", "group"):
        for part in clause.parts:
            yield from _cues(part, variable, signature, depth)
    elif clause.kind == "either":
        yield _of_every(clause.parts, variable, signature, depth)
    elif clause.kind == "chain":
        for at, node in enumerate(clause.parts):
            if node.kind == "node" and node.parts[0].text == variable:
                yield _beside(clause.parts[at - 1], signature, before=True) if at else None
                yield _beside(clause.parts[at + 1], signature, before=False) if at + 1 < len(clause.parts) else None
    elif clause.kind == "call":
        name, *given = clause.parts
        names = [it.parts[0].text if it.kind == "path" and len(it.parts) == 1 else None for it in given]
        if name.text == "Proposed" and names[0] == variable:
            yield frozenset([_PROPOSED])
        elif name.text in signature.patterns and variable in names and depth < _MAX_DEPTH:
            _, parameters, *choices = signature.patterns[name.text].parts
            yield _of_every(choices, parameters.parts[names.index(variable)].text, signature, depth + 1)


def _of_every(choices: Sequence[Phrase], variable: str, signature: Signature, depth: int) -> Cue | None:
    joined: Cue = frozenset()
    for choice in choices:
        if (own := cue(choice, variable, signature, depth)) is None:
            return None
        joined |= own
    return joined


def _beside(part: Phrase, signature: Signature, *, before: bool) -> Cue | None:
    """The cue set by what stands next to the variable in a chain: a neighbour, or a link."""
    if part.kind == "node":
        words = describe(part.first("word"), signature).words
        side = _BEFORE if before else _AFTER
        return frozenset(side + it for it in words.forms | words.lemmas) if words and not words.classes else None
    choice = part.text.strip("<->").rstrip("+")
    if part.kind == "GAP" or not choice or choice[-1] in "*?":
        return None
    side = _OWN_LINK if (part.kind == "DOWN") == before else _DEPENDENT_LINK
    return frozenset(side + label for label in signature.labels_under(choice, part.place))
