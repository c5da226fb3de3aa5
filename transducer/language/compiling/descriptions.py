"""Compiles the description of a word, such as `{noun plu; <être> !"est"}`, into a test."""

from functools import reduce
from operator import or_

from transducer.errors import GreffeError
from transducer.language.compiling.scope import Scope
from transducer.language.compiling.signature import Signature, union
from transducer.language.matching.criteria import ANY_WORD, AllOf, AnyOf, Description, Listed, Negated, Shaped, Typed
from transducer.language.matching.expressions import Expression
from transducer.language.reading.phrase import Phrase
from transducer.terms.hierarchy import TOP
from transducer.terms.term import CATEGORY

_MEMBERS = ("STRING", "LEMMA", "CLASS")
_GROUPED = (*_MEMBERS, "NAME")


def describe(phrase: Phrase | None, signature: Signature, *, unifying: bool = False) -> Description:
    """With `unifying`, as in a rule's forest, a bare type asks what the word may be instead of what it is."""
    if phrase is None:
        return ANY_WORD
    match phrase.kind:
        case "word":
            key = (phrase.text, unifying, signature.hides_names(phrase.path))
            known: Description | None = signature.compiled.get(key)
            if known is None:
                known = signature.compiled[key] = _any_of(phrase, signature, unifying)
            return known
        case "any_of":
            return _any_of(phrase, signature, unifying)
        case "all_of":
            return _all_of([describe(part, signature, unifying=unifying) for part in phrase.parts], phrase)
        case "negated":
            return Negated(describe(phrase.parts[0], signature))
        case "maybe":
            return _typed(phrase.parts[0].text, phrase, signature, True)
        case "NAME":
            return _typed(phrase.text, phrase, signature, unifying)
        case "shape":
            return _shaped(phrase.parts[0], signature)
    return Listed(signature.word_list(phrase))


def foreseen(clauses: list[Phrase], scope: Scope) -> dict[int, Description]:
    """For each variable that holds no word yet, the first description that one of these chains gives it."""
    found: dict[int, Description] = {}
    for clause in clauses:
        for node in clause.all("node") if clause.kind == "chain" else []:
            name, word = node.parts[0], node.first("word")
            if word and name is not word and not scope.is_bound(name.text):
                found.setdefault(scope.slot(name.text, node.place), describe(word, scope.signature))
    return found


def _typed(name: str, phrase: Phrase, signature: Signature, unifying: bool) -> Description:
    feature, code = signature.value(name, phrase.place)
    return Typed(feature, code, unifying)


def _shaped(string: Phrase, signature: Signature) -> Description:
    """Shared between rules, which then share what it remembers."""
    key = ("shape", string.text)
    known: Description | None = signature.compiled.get(key)
    if known is None:
        expression = Expression(string)
        if string.path not in signature.sound_files:
            expression.compiled()  # so that a fault is told now
        known = signature.compiled[key] = Shaped(expression)
    return known


def _all_of(parts: list[Description], phrase: Phrase) -> Description:
    if len(parts) == 1:
        return parts[0]
    types: dict[str, int] = {}
    for part in parts:
        for feature, code in part.types.items():
            types[feature] = types.get(feature, TOP) & code
    if not types.get(CATEGORY, TOP):
        raise GreffeError("these categories can never unify; write ';' between the choices", phrase.place)
    lists = [part.words for part in parts if part.words]
    return AllOf(parts, types, min(lists, key=lambda words: len(words.classes), default=None))


def _any_of(phrase: Phrase, signature: Signature, unifying: bool) -> Description:
    if not phrase.parts:
        return ANY_WORD
    if len(phrase.parts) == 1:
        return describe(phrase.parts[0], signature, unifying=unifying)
    lone = [choice.parts[0] for choice in phrase.parts if len(choice.parts) == 1]
    parts = [describe(choice, signature, unifying=unifying) for choice in phrase.parts if len(choice.parts) > 1]
    parts += [describe(it, signature, unifying=unifying) for it in lone if it.kind not in _GROUPED]
    # Lone words make one look-up, and lone types of a feature one disjunction.
    if members := [signature.word_list(it) for it in lone if it.kind in _MEMBERS]:
        parts.append(Listed(union(members)))
    disjunctions: dict[str, int] = {}
    for feature, code in [signature.value(it.text, it.place) for it in lone if it.kind == "NAME"]:
        disjunctions[feature] = disjunctions.get(feature, 0) | code
    parts += [Typed(feature, code, unifying) for feature, code in disjunctions.items()]
    if len(parts) == 1:
        return parts[0]

    shared = [feature for feature in parts[0].types if all(feature in part.types for part in parts)]
    types = {feature: reduce(or_, [part.types[feature] for part in parts]) for feature in shared}
    lists = [part.words for part in parts if part.words]
    return AnyOf(parts, types, union(lists) if len(lists) == len(parts) else None)
