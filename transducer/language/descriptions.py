"""Compiles the description of a word, such as `{noun plu; <être> !"est"}`, into a test."""

from collections.abc import Callable
from functools import lru_cache, reduce
from typing import TYPE_CHECKING, NamedTuple

from transducer.errors import GreffeError
from transducer.language.phrase import Phrase
from transducer.language.signature import CATEGORY, Signature, WordList
from transducer.language.word import Test
from transducer.terms.hierarchy import TOP

if TYPE_CHECKING:
    from regex import Pattern

REGEX_SECONDS = 0.5
_MEMBERS = ("STRING", "LEMMA", "CLASS")


class Description(NamedTuple):
    test: Test
    types: dict[str, int]
    """For each feature, the values that a matching word may have."""
    words: WordList | None = None
    """The forms, lemmas and classes of which a matching word has one, if the description names any."""

    @property
    def category(self) -> int:
        return self.types.get(CATEGORY, TOP)


ANY_WORD = Description(lambda word: True, {})


def describe(phrase: Phrase | None, signature: Signature, *, unifying: bool = False) -> Description:
    """With `unifying`, as in a rule's forest, a bare type asks what the word may be instead of what it is."""
    if phrase is None:
        return ANY_WORD
    match phrase.kind:
        case "word":
            key = (phrase.text, unifying)
            if key not in signature.compiled:
                signature.compiled[key] = _any_of(phrase, signature, unifying)
            known: Description = signature.compiled[key]
            return known
        case "any_of":
            return _any_of(phrase, signature, unifying)
        case "all_of":
            return _all_of([describe(part, signature, unifying=unifying) for part in phrase.parts], phrase)
        case "negated":
            test = describe(phrase.parts[0], signature).test
            return Description(lambda word: not test(word), {})
        case "maybe":
            return _typed(*signature.value(phrase.parts[0].text, phrase.place), unifying=True)
        case "NAME":
            return _typed(*signature.value(phrase.text, phrase.place), unifying=unifying)
        case "shape":
            return _shaped(phrase.parts[0])
    return _listed(signature.word_list(phrase))


def compile_regex(string: Phrase) -> "Pattern[str]":
    import regex

    source = string.text[1:-1]
    # The library unrolls counted repeats, so nested ones would exhaust memory before any time-out applies.
    counts = [int(count[:9]) or 1 for count in regex.findall(r"(?<!\\[pPN])\{\s*(\d+)[\s\d,]*\}", source)]
    if reduce(int.__mul__, counts, 1) > 100_000:
        raise GreffeError("the repeat counts of this regular expression are too large", string.place)
    try:
        return regex.compile(source)
    except (regex.error, ValueError, KeyError, OverflowError, RecursionError) as error:
        raise GreffeError(f"bad regular expression: {error}", string.place) from None


def runaway(string: Phrase) -> GreffeError:
    return GreffeError("this regular expression takes too long; avoid a repeat inside a repeat", string.place)


def _typed(feature: str, code: int, *, unifying: bool) -> Description:
    outside = ~code
    if unifying:
        return Description(lambda word: word.term.types.get(feature, TOP) & code, {feature: code})
    return Description(lambda word: not word.term.types.get(feature, TOP) & outside, {feature: code})


def _shaped(string: Phrase) -> Description:
    pattern = compile_regex(string)

    @lru_cache(256)
    def fits(typed: str) -> bool:
        try:
            return bool(pattern.fullmatch(typed, timeout=REGEX_SECONDS))
        except TimeoutError:
            raise runaway(string) from None

    return Description(lambda word: fits(word.reading.typed), {})


def _listed(words: WordList) -> Description:
    forms, lemmas, classes = words
    tests: list[Test] = []
    if forms:
        tests.append(lambda word: word.reading.written in forms)
    if lemmas:
        tests.append(lambda word: word.reading.lemma in lemmas)
    if classes or not tests:
        tests.append(lambda word: not classes.isdisjoint(word.reading.classes))
    return Description(balanced(tests, _or), {}, words)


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
    narrowest = min(lists, key=lambda words: len(words.classes), default=None)
    return Description(balanced([part.test for part in parts], _and), types, narrowest)


def _any_of(phrase: Phrase, signature: Signature, unifying: bool) -> Description:
    if not phrase.parts:
        return ANY_WORD
    if len(phrase.parts) == 1:
        return describe(phrase.parts[0], signature, unifying=unifying)
    lone = [choice.parts[0] for choice in phrase.parts if len(choice.parts) == 1]
    parts = [describe(choice, signature, unifying=unifying) for choice in phrase.parts if len(choice.parts) > 1]
    parts += [describe(it, signature, unifying=unifying) for it in lone if it.kind not in (*_MEMBERS, "NAME")]
    # Lone words make one look-up, and lone types of a feature one disjunction.
    if members := [signature.word_list(it) for it in lone if it.kind in _MEMBERS]:
        parts.append(_listed(reduce(WordList.union, members)))
    disjunctions: dict[str, int] = {}
    for feature, code in (signature.value(it.text, it.place) for it in lone if it.kind == "NAME"):
        disjunctions[feature] = disjunctions.get(feature, 0) | code
    parts += [_typed(feature, code, unifying=unifying) for feature, code in disjunctions.items()]

    shared = [feature for feature in parts[0].types if all(feature in part.types for part in parts)]
    types = {feature: reduce(int.__or__, (part.types[feature] for part in parts)) for feature in shared}
    lists = [part.words for part in parts if part.words]
    words = reduce(WordList.union, lists) if len(lists) == len(parts) else None
    return Description(balanced([part.test for part in parts], _or), types, words)


def balanced(tests: list[Test], join: Callable[[Test, Test], Test]) -> Test:
    """Join tests two by two, so that a long list does not make a deep call."""
    half = len(tests) // 2
    return join(balanced(tests[:half], join), balanced(tests[half:], join)) if half else tests[0]


def _and(first: Test, second: Test) -> Test:
    return lambda word: first(word) and second(word)


def _or(first: Test, second: Test) -> Test:
    return lambda word: first(word) or second(word)
