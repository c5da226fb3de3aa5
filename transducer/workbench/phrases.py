"""Walks over rules as they were written, and writes their parts back."""

from collections.abc import Hashable, Iterator
from pathlib import Path

from transducer.language.reading.phrase import Phrase
from transducer.language.reading.sources import source_of

# Kind -> what stands before, between and after its parts.
_PUNCTUATION = {
    "absent": ("not ", "", ""),
    "any_of": ("(", "; ", ")"),
    "arc": ("", " => ", ""),
    "condition": ("/", ", ", "/"),
    "disjunction": ("{", "; ", "}"),
    "distinct": ("", " != ", ""),
    "either": ("", " or ", ""),
    "group": ("(", ", ", ")"),
    "dependents": ("(", ", ", ")"),
    "governor": ("", ":", ""),
    "literal": ("[", "", "]"),
    "maybe": ("?", "", ""),
    "negated": ("!", "", ""),
    "node": ("", ":", ""),
    "path": ("", ".", ""),
    "run": ("", ":", ""),
    "shape": ("~", "", ""),
    "span": ("", "", ""),
    "tag": ("", "", ":"),
    "word": ("{", "; ", "}"),
}


def show(phrase: Phrase) -> str:
    """A condition, a tree of a forest or a part of either, on one line."""
    if phrase.text and not phrase.parts:
        return phrase.text
    parts = [show(part) for part in phrase.parts]
    if phrase.kind == "call":
        return f"{parts[0]}({', '.join(parts[1:])})"
    if phrase.kind == "term":
        head = 2 if phrase.first("tag") else 1
        return "".join(parts[:head]) + (f"({'; '.join(parts[head:])})" if parts[head:] else "")
    before, between, after = _PUNCTUATION.get(phrase.kind, ("", " ", ""))
    return before + between.join(parts) + after


def within(phrase: Phrase, *kinds: str) -> Iterator[Phrase]:
    """The phrases of these kinds, at any depth; all of them when no kind is given."""
    pending = [phrase]
    while pending:
        phrase = pending.pop()
        if not kinds or phrase.kind in kinds:
            yield phrase
        pending += phrase.parts[::-1]


def shape(phrase: Phrase) -> Hashable:
    """What two phrases share when they differ only in place and layout."""
    return (phrase.kind, *map(shape, phrase.parts)) if phrase.parts else phrase.text


def written(rule: Phrase) -> str:
    """A rule, pattern or list as it stands in its file, with the comment just above it."""
    lines = source_of(Path(rule.path)).split("\n")
    first, last = rule.line - 1, max((it.line, it.column + len(it.text)) for it in within(rule) if not it.parts)
    while first and lines[first - 1].startswith("--"):
        first -= 1
    # Only closing marks and comments can follow the last word.
    mark = "/" if rule.kind == "pattern" else "]"
    rest = [lines[last[0] - 1][last[1] - 1 :], *lines[last[0] :]]
    closing = next((number for number, line in enumerate(rest) if line.partition("--")[0].rstrip().endswith(mark)), 0)
    return "\n".join(lines[first : last[0] + closing])
