"""Reads weighted syntax rules off the projected trees.

A rule joins two categories in one order. Its dependent may be told apart by its marker: the conjunction or the
preposition that hangs on it. Its prior is the log of the share of such pairs of words that are linked, fitted as a line
over their distance. Its examples are the shortest phrases of the corpus that show it.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from transducer.morphology.treebank import Row
from transducer.transplant.corpus import Rows
from transducer.transplant.notation import CATEGORIES, quoted
from transducer.transplant.treebank import UNALIGNED

MARKERS = ("cc", "mark", "case")
"""The links of markers. A word that has several markers is known by the first in this order."""
SINGLE = frozenset({"nsubj", "obj", "cop", "cc", "det"})
"""Links that a governor has once at most."""
FUNCTION_WORDS = frozenset({"ADP", "CCONJ", "SCONJ", "PUNCT"})
"""These govern only the rest of a fixed phrase; any other link from them is a slip."""
WORDS_PER_USE = 3000
"""A rule is kept only if the corpus uses it at least once in this many words."""
FARTHEST = 15
BONUS = 1.5
"""This is added to every prior, so that a likely link is cheaper than waiting."""
CANDIDATES = 8
MIN_EXAMPLE_WORDS = 3
DOUBT = 6.0
"""In an example, a word that was never aligned is as bad as this many more words."""


class Shape(NamedTuple):
    dependent: str
    marker: str
    governor: str
    head_first: bool


class CorpusExample(NamedTuple):
    text: str
    governor: str
    dependent: str


class InducedRule(NamedTuple):
    shape: Shape
    label: str
    uses: int
    prior: float
    per_word: float
    markers: tuple[str, ...]
    """The markers that other rules ask for on dependents of this category."""
    examples: tuple[CorpusExample, ...]

    @property
    def name(self) -> str:
        dependent, marker, governor, head_first = self.shape
        words = [marker, CATEGORIES[dependent], "after" if head_first else "before", CATEGORIES[governor]]
        return "-".join(filter(None, words))

    def __str__(self) -> str:
        """The rule in the rule language, with its first example."""
        dependent, governor = (f"{{{CATEGORIES[it]}}}" for it in (self.shape.dependent, self.shape.governor))
        if self.shape.head_first:
            below, above, forest, tree = 2, 1, f"1:{governor}, 2:{dependent}", f"1 (2 as {self.label})"
        else:
            below, above, forest, tree = 1, 2, f"1:{dependent}, 2:{governor}", f"(1 as {self.label}) 2"
        marker = self.shape.marker
        conditions = [f"{below} -{marker}-> {{}}"] if marker else []
        if others := self.markers[: self.markers.index(marker)] if marker else self.markers:
            conditions.append(f"not {below} -{'|'.join(others)}-> {{}}")
        if self.label in SINGLE:
            conditions.append(f"not {above} -{self.label}-> {{}}")
        text, *words = map(quoted, self.examples[0])
        return "\n    ".join(
            [
                f"{self.name} [  -- {self.uses} in the corpus",
                f"({forest})",
                *([f"/{', '.join(conditions)}/"] if conditions else []),
                f"=> ({tree})",
                f"prior {self.prior:.1f} per-word {self.per_word:.2f}",
                f"example {text} with {self.label}({', '.join(words)})\n]",
            ]
        )


def induce(trees: Sequence[Rows]) -> list[InducedRule]:
    """The rules that the trees show, the commonest first."""
    floor = max(1, sum(map(len, trees)) // WORDS_PER_USE)
    marked = Counter((row.upos, it) for rows in trees for row, it in zip(rows, _markers(rows), strict=True))
    markers = {upos: tuple(it for it in MARKERS if marked[upos, it] >= 3 * floor) for upos in CATEGORIES}
    links: defaultdict[Shape, list[tuple[Rows, Row]]] = defaultdict(list)
    chances: defaultdict[Shape, Counter[int]] = defaultdict(Counter)
    for rows in trees:
        for row, marker in zip(rows, _markers(rows), strict=True):
            for other in rows[max(0, row.id - 1 - FARTHEST) : row.id + FARTHEST]:
                shape = Shape(row.upos, marker if marker in markers[row.upos] else "", other.upos, other.id < row.id)
                chances[shape][abs(row.id - other.id)] += 1
                if other.id == row.head:
                    links[shape].append((rows, row))
    words = Counter((row.form.lower(), row.upos) for rows in trees for row in rows if UNALIGNED not in row.misc)
    rules = []
    for shape, found in links.items():
        if len(found) >= floor:
            label = Counter(row.deprel for _, row in found).most_common(1)[0][0]
            line = _fit(Counter(abs(row.id - row.head) for _, row in found), chances[shape])
            examples = _examples([(rows, row) for rows, row in found if row.deprel == label], words)
            rules.append(InducedRule(shape, label, len(found), *line, markers[shape.dependent], examples))
    rules = [it for it in rules if it.shape.governor not in FUNCTION_WORDS or it.label == "fixed"]
    return sorted(rules, key=lambda rule: (-rule.uses, rule.name))


def _markers(rows: Rows) -> list[str]:
    links = {(row.head, row.deprel) for row in rows}
    return [next((it for it in MARKERS if (row.id, it) in links), "") for row in rows]


def _fit(links: Counter[int], chances: Counter[int]) -> tuple[float, float]:
    """The likeliest prior and slope, if the share of links falls by a constant factor with each word between."""
    gaps = np.arange(FARTHEST)
    linked, met = (np.array([counts[gap + 1] for gap in range(FARTHEST)]) for counts in (links, chances))
    slopes = -np.arange(0.05, 1.0, 0.05)
    priors = np.log(linked.sum() / (np.exp(np.outer(slopes, gaps)) @ met + 1))
    best = (priors * linked.sum() + slopes * (linked @ gaps)).argmax()
    return min(float(priors[best]), 0.5) + BONUS, float(slopes[best])


def _examples(links: Sequence[tuple[Rows, Row]], words: Counter[tuple[str, str]]) -> tuple[CorpusExample, ...]:
    """Short phrases first, and those whose words were often aligned with their category."""
    ranked = []
    for rows, row in links:
        governor = rows[row.head - 1]
        # The governor keeps the dependents next to it, such as its article, where they are single words.
        ends = [*_below(rows, row), governor.id]
        first, last = min(ends), max(ends)
        while first > 1 and rows[first - 2].head == governor.id and rows[first - 2].upos != "PUNCT":
            first -= 1
        phrase = rows[first - 1 : last]
        text = "".join(it.form + " " * it.space_after for it in phrase).strip()
        doubt = sum(DOUBT / (1 + words[it.form.lower(), it.upos]) for it in (*phrase, governor, row))
        ranked.append((max(len(phrase), MIN_EXAMPLE_WORDS) + doubt, CorpusExample(text, governor.form, row.form)))
    ranked.sort(key=lambda item: item[0])
    return tuple(dict.fromkeys(example for _, example in ranked))[:CANDIDATES]


def _below(rows: Rows, top: Row) -> list[int]:
    reached = [top.id]
    for word in reached:  # grows as the walk goes
        reached += [row.id for row in rows if row.head == word]
    return reached
