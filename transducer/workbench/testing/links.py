"""Which links of a treebank the syntax rules can build.

The interpreter parses each sentence with the treebank itself for a ranker: a word may take only its true governor (or,
if that link crosses another, an ancestor), and any label but the true one is dear. A link that then comes out wrong is
one that the rules cannot build, given the other links. Crossing links are among them, as rules join neighbouring trees.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from transducer.language.compiling.signature import UNLABELLED
from transducer.language.interface import Reading
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token
from transducer.morphology.treebank import Row, TreebankSentence
from transducer.morphology.universal import Universal
from transducer.parsing.interpreter import Beam, Interpreter
from transducer.parsing.parser import Parser
from transducer.parsing.ranked import ROOT, LabelTable, RankedScores
from transducer.parsing.sentence import Sentence
from transducer.parsing.words import Words

if TYPE_CHECKING:
    from transducer.ranking.links import Links

WRONG_LINK = 2.0
WRONG_CATEGORY = 0.2
BEAM = Beam(margin=1.5 * WRONG_LINK, width=8, per_span=3, link_margin=0.0)


@dataclass
class LinkCoverage:
    links: int = 0
    missing: Counter[str] = field(default_factory=Counter)
    """The links that no rule builds, by kind: `NOUN -nmod-> ADJ`, with the words in the order of the sentence."""
    examples: dict[str, list[str]] = field(default_factory=dict)

    @property
    def built(self) -> int:
        return self.links - self.missing.total()


def link_coverage(parser: Parser, sentences: Iterable[TreebankSentence]) -> LinkCoverage:
    coverage, oracle = LinkCoverage(), Oracle(parser)
    for rows in (sentence.surface() for sentence in sentences):
        for row, node in zip(rows, oracle.parse(rows, oracle.read(rows)).nodes, strict=True):
            coverage.links += row.head > 0
            if row.head and not (node.governor and (node.governor.index + 1, node.label) == (row.head, row.deprel)):
                kind = _kind(row, rows)
                coverage.missing[kind] += 1
                coverage.examples.setdefault(kind, []).append(_excerpt(row, rows))
    return coverage


class Oracle:
    """Builds the tree that is nearest to a treebank's among those that the rules allow."""

    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        self._universal = Universal(parser.pack)
        self._labels = sorted(parser.grammar.signature.labels)
        self._table = LabelTable(self._labels)

    def read(self, rows: Sequence[Row]) -> Words:
        """The treebank's own tokens, as the parser reads them."""
        return self._parser.reader.read(list(self._tokens(rows)))

    def parse(self, rows: Sequence[Row], words: Words) -> Sentence:
        interpreter = Interpreter(self._parser.grammar.graph, RankedScores(self._links(rows), self._table, 0.0), BEAM)
        for row in rows:
            interpreter.feed(self._readings(row, words), last=row is rows[-1])
        return Sentence.of(interpreter.forests()[0], words)

    def _links(self, rows: Sequence[Row]) -> "Links":
        links: Links = []
        for row in rows:
            costs = [0.0 if it == row.deprel else WRONG_LINK - (it == UNLABELLED) for it in self._labels]
            governors: dict[int, tuple[float, list[float]]] = {row.head - 1: (0.0, costs)}
            if _crosses(row, rows):
                governors = {it - 1: (0.0, costs) for it in [row.head, *_ancestors(row, rows)] if it}
            links.append(governors or {ROOT: (0.0, costs)})
        return links

    def _readings(self, row: Row, words: Words) -> list[Reading]:
        """The lexicon's readings, and the treebank's category where the lexicon lacks it, as a ranker would add it."""
        reader, hierarchy, index = self._parser.reader, self._parser.grammar.signature.hierarchy, row.id - 1
        true = {it for it in self._universal.categories(row.upos, row.feats, row.deprel) if it in hierarchy}
        entries = list(words.entries[index])
        if true.isdisjoint(it.category for it in entries):
            entries += [Entry(row.form, row.form, it, frozenset({"unknown"})) for it in sorted(true)]
        readings = [reader.reading(words, index, it, 0.0 if it.category in true else WRONG_CATEGORY) for it in entries]
        return readings or words.readings[index]

    def _tokens(self, rows: Sequence[Row]) -> Iterator[Token]:
        start = 0
        for row in rows:
            pieces = self._parser.tokenizer.tokens(row.form)
            kind = pieces[0].kind if len({piece.kind for piece in pieces}) == 1 else "word"
            yield Token(row.form, start, start + len(row.form), "".join(it.form for it in pieces) or row.form, kind)
            start += len(row.form) + row.space_after


def _ancestors(row: Row, rows: Sequence[Row]) -> Iterator[int]:
    while row.head:
        yield row.head
        row = rows[row.head - 1]


def _crosses(row: Row, rows: Sequence[Row]) -> bool:
    first, last = sorted((row.id, row.head))
    return row.head > 0 and any(row.head not in _ancestors(it, rows) for it in rows[first : last - 1])


def _kind(row: Row, rows: Sequence[Row]) -> str:
    if _crosses(row, rows):
        return "a link that crosses another"
    governor = rows[row.head - 1].upos
    return f"{row.upos} <-{row.deprel}- {governor}" if row.id < row.head else f"{governor} -{row.deprel}-> {row.upos}"


def _excerpt(row: Row, rows: Sequence[Row]) -> str:
    """The two words in brackets, with two more on each side of either."""
    ends = (row.id, row.head)
    shown = [it for it in rows if min(abs(it.id - end) for end in ends) <= 2]
    words = [f"[{it.form}]" if it.id in ends else it.form for it in shown]
    gaps = ["… " if before.id + 1 < it.id else "" for before, it in zip([shown[0], *shown], shown, strict=False)]
    return " ".join(gap + word for gap, word in zip(gaps, words, strict=True))
