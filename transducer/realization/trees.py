"""Unordered dependency trees, read from CoNLL-U whose rows come in any order and whose numbers only name them.

Dependents are sorted by their content, so that nothing of the order or the numbering of the rows reaches the realiser.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from unicodedata import normalize
from zlib import crc32

from transducer.morphology.treebank import (
    EMPTY,
    HEAD_FIELD,
    LEMMA_FIELD,
    Row,
    fault_in_field,
    parse_treebank,
    split_lines,
)


@dataclass(slots=True, eq=False)
class Vertex:
    lemma: str
    upos: str
    feats: Mapping[str, str]
    label: str
    line: int
    """The line of the node's row. Only training and measuring may take it for an order."""
    governor: "Vertex | None" = field(default=None, repr=False)
    dependents: list["Vertex"] = field(default_factory=list)
    size: int = 1
    digest: int = 0
    """A hash of the subtree's content, so that equal subtrees can be recognised."""

    @property
    def relation(self) -> str:
        return self.label.partition(":")[0]

    def walk(self) -> list["Vertex"]:
        """The subtree, governors first."""
        reached = [self]
        for vertex in reached:  # grows as the walk goes
            reached += vertex.dependents
        return reached


def read_trees(text: str, path: str = "<input>") -> Iterator[Vertex]:
    """The root of each sentence. Forms, ranges of words and empty nodes are ignored."""
    lines = split_lines(text)
    for sentence in parse_treebank(text, path, shuffled=True):
        for row in sentence.rows:
            if not row.lemma.strip() or (row.lemma == row.form == EMPTY and row.upos not in ("PUNCT", "SYM", "X")):
                raise fault_in_field("this word has no lemma", path, row.line, lines[row.line - 1], LEMMA_FIELD)
        root, *others = [row for row in sentence.rows if not row.head]
        for row in others:
            cause = f"a second root; the first is on line {root.line}"
            raise fault_in_field(cause, path, row.line, lines[row.line - 1], HEAD_FIELD)
        vertices = {row.id: _vertex(row) for row in sentence.rows}
        for row in sentence.rows:
            if row.head:
                vertices[row.id].governor = vertices[row.head]
                vertices[row.head].dependents.append(vertices[row.id])
        for vertex in reversed(vertices[root.id].walk()):
            _settle(vertex)
        yield vertices[root.id]


def _vertex(row: Row) -> Vertex:
    lemma = " ".join(normalize("NFC", row.form if row.lemma == EMPTY else row.lemma).split())
    return Vertex(lemma, row.upos, row.feats, row.deprel, row.line)


def _settle(vertex: Vertex) -> None:
    vertex.dependents.sort(key=lambda it: (it.label, it.size, it.lemma, it.digest))
    vertex.size += sum(it.size for it in vertex.dependents)
    content = (vertex.lemma, vertex.upos, vertex.label, sorted(vertex.feats.items()))
    vertex.digest = crc32(ascii((content, [it.digest for it in vertex.dependents])).encode())
