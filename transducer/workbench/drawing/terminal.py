"""Draws dependency trees, and tables, for a terminal. Whatever the sentence holds stays text."""

from collections.abc import Iterable, Iterator
from unicodedata import combining, east_asian_width

from transducer.language.compiling.signature import Signature
from transducer.parsing.sentence import Node, Sentence
from transducer.terms.printing import show_sort, show_term
from transducer.terms.term import CATEGORY, Term


def draw_text(sentence: Sentence, signature: Signature | None = None, *, rules: bool = False) -> str:
    """A word a line, in order, with its link and category; a signature adds its features, `rules` what attached it."""
    rows = []
    for root in sentence.roots:
        for branch, node in _branches(root, "", "", ""):
            word = node.token.text + (f" → {node.entry.form}" if "guessed" in node.reading.classes else "")
            row = [branch + word, node.label, show_types(node.term, signature) if signature else node.entry.category]
            rows.append([*row, node.rule.name if rules and node.rule else ""])
    return table(rows)


def show_types(term: Term, signature: Signature) -> str:
    """A word's term as a description says it, `noun mas plu`, hypertag aside; in full when it is nested."""
    if len(term.nodes) > len(term.types) + 1:
        return show_term(term, signature.hierarchy)
    features = sorted((it for it in term.types if it not in signature.dimensions), key=lambda it: it != CATEGORY)
    return " ".join(show_sort(term.types[feature], signature.hierarchy) for feature in features)


def table(rows: Iterable[Iterable[str]]) -> str:
    """Rows of as many cells each, in aligned columns."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(display_width, column)) for column in zip(*cells, strict=True)]
    padded = (
        [cell + " " * (width - display_width(cell)) for cell, width in zip(row, widths, strict=True)] for row in cells
    )
    return "\n".join("  ".join(row).rstrip() for row in padded)


def printable(text: str) -> str:
    """On one line, and without what would drive a terminal or break XML."""
    return "".join(c if c.isprintable() or c in "\u00a0\u202f" else " " if c.isspace() else "\ufffd" for c in text)


def _branches(node: Node, above: str, own: str, below: str) -> Iterator[tuple[str, Node]]:
    """The lines of a subtree, given what stands before those above its root, the root's own and those below."""
    left = [it for it in node.dependents if it.index < node.index]
    right = node.dependents[len(left) :]
    for it in left:
        outer, fork = ("   ", "┌─ ") if it is left[0] else ("│  ", "├─ ")
        yield from _branches(it, above + outer, above + fork, above + "│  ")
    yield own, node
    for it in right:
        outer, fork = ("   ", "└─ ") if it is right[-1] else ("│  ", "├─ ")
        yield from _branches(it, below + "│  ", below + fork, below + outer)


def display_width(text: str) -> int:
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)
