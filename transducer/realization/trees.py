"""Unordered dependency trees, read from CoNLL-U whose rows come in any order and whose numbers only name them.

Dependents are sorted by their content, so that nothing of the order or the numbering of the rows reaches the realiser.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from unicodedata import normalize
from zlib import crc32

from transducer.errors import GreffeError, Place
from transducer.morphology.treebank import parse_features

EMPTY = "_"
NO_HEAD = "0"


@dataclass(slots=True, eq=False)
class Vertex:
    lemma: str
    upos: str
    feats: Mapping[str, str]
    label: str
    line: int
    """Where its row is. Only training and measuring may take it for an order."""
    governor: "Vertex | None" = field(default=None, repr=False)
    dependents: list["Vertex"] = field(default_factory=list)
    size: int = 1
    digest: int = 0
    """The same for subtrees of the same content."""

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
    lines = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n").split("\n")
    for filled, block in groupby(enumerate(lines, 1), key=lambda line: bool(line[1].strip())):
        if filled and (numbers := [number for number, line in block if not line.startswith("#")]):
            yield _Block(lines, path).tree(numbers)


class _Block:
    def __init__(self, lines: Sequence[str], path: str) -> None:
        self._lines = lines
        self._path = path
        self._vertices: dict[str, Vertex] = {}
        self._heads: dict[Vertex, str] = {}

    def tree(self, numbers: list[int]) -> Vertex:
        for number in numbers:
            self._read(number)
        roots = self._link()
        if not roots:
            raise self._fault("this sentence has no root: no word has the head 0", numbers[0])
        if roots[1:]:
            raise self._fault(f"a second root; the first is on line {roots[0].line}", roots[1].line, 6)
        reached = roots[0].walk()
        if lost := self._heads.keys() - reached:
            raise self._fault("this word's heads run in a circle", min(it.line for it in lost), 6)
        for vertex in reversed(reached):
            _settle(vertex)
        return roots[0]

    def _read(self, number: int) -> None:
        fields = [" ".join(normalize("NFC", it).split()) for it in self._lines[number - 1].split("\t")]
        if len(fields) != 10:
            raise self._fault(f"a row has 10 fields parted by tabs, not {len(fields)}", number)
        name, form, lemma, upos, _, feats, head, label, _, _ = fields
        if not name.replace("-", "", 1).replace(".", "", 1).isdecimal() or name == NO_HEAD:
            raise self._fault(f"a word's number must be 1 or more, not '{name}'", number)
        if not name.isdecimal():
            return
        if name in self._vertices:
            raise self._fault(f"word {name} is already on line {self._vertices[name].line}", number)
        if not lemma or (lemma == form == EMPTY and upos not in ("PUNCT", "SYM", "X")):
            raise self._fault("this word has no lemma", number, 2)
        vertex = Vertex(form if lemma == EMPTY else lemma, upos, parse_features(feats), label, number)
        self._vertices[name], self._heads[vertex] = vertex, head

    def _link(self) -> list[Vertex]:
        for vertex, head in self._heads.items():
            if head in self._vertices:
                vertex.governor = self._vertices[head]
                vertex.governor.dependents.append(vertex)
            elif head != NO_HEAD:
                raise self._fault(f"the head is '{head}', but the sentence has no such word", vertex.line, 6)
        return [vertex for vertex in self._heads if vertex.governor is None]

    def _fault(self, cause: str, number: int, field_index: int = 0) -> GreffeError:
        line = self._lines[number - 1]
        column = 1 + sum(len(it) + 1 for it in line.split("\t")[:field_index])
        return GreffeError(cause, Place(self._path, number, column), line)


def _settle(vertex: Vertex) -> None:
    vertex.dependents.sort(key=lambda it: (it.label, it.size, it.lemma, it.digest))
    vertex.size += sum(it.size for it in vertex.dependents)
    content = (vertex.lemma, vertex.upos, vertex.label, sorted(vertex.feats.items()))
    vertex.digest = crc32(ascii((content, [it.digest for it in vertex.dependents])).encode())
