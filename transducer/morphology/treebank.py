"""The one reader and the one writer of CoNLL-U, and the sentences that such a file holds."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from transducer.errors import GreffeError, Place
from transducer.files import read_text

CONTRACTION = "ADP+DET"
"""The part of speech of a surface token that is a preposition and an article."""
EMPTY = "_"
LEMMA_FIELD, HEAD_FIELD = 2, 6

_IDENTIFIER = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")


class Row(NamedTuple):
    id: int
    """Counted from 1."""
    form: str
    lemma: str
    upos: str
    feats: Mapping[str, str]
    head: int
    """The governor's id; 0 for the root."""
    deprel: str
    misc: Mapping[str, str]
    line: int = 0

    @property
    def space_after(self) -> bool:
        return self.misc.get("SpaceAfter") != "No"


class Multiword(NamedTuple):
    first: int
    last: int
    form: str
    misc: Mapping[str, str]


class TreebankSentence(NamedTuple):
    rows: tuple[Row, ...]
    multiwords: tuple[Multiword, ...]
    comments: Mapping[str, str]

    @property
    def text(self) -> str:
        return self.comments.get("text") or "".join(r.form + " " * r.space_after for r in self.surface()).rstrip()

    def surface(self) -> tuple[Row, ...]:
        """One row per surface token, renumbered: each contraction is a single node."""
        starts = {multiword.first: multiword for multiword in self.multiwords}
        numbers = {0: 0}
        merged: list[Row] = []
        for row in self.rows:
            if row.id not in numbers:
                multiword = starts.get(row.id)
                merged.append(self._merge(multiword) if multiword else row)
                numbers |= dict.fromkeys(range(row.id, (multiword.last if multiword else row.id) + 1), len(merged))
        return tuple(row._replace(id=number, head=numbers[row.head]) for number, row in enumerate(merged, 1))

    def _merge(self, multiword: Multiword) -> Row:
        words = self.rows[multiword.first - 1 : multiword.last]
        inside = range(multiword.first, multiword.last + 1)
        first, last = words[0], words[-1]
        top = next((word for word in words if word.head not in inside and not self._under(word, inside)), first)
        if (first.upos, last.upos) == ("ADP", "DET"):
            if last.deprel == "det" and last.head not in inside and not self._under(last, inside):
                top = last._replace(deprel="case")
            top = top._replace(lemma=first.lemma, upos=CONTRACTION, feats=last.feats)
        return top._replace(form=multiword.form, misc=multiword.misc)

    def _under(self, row: Row, ids: range) -> bool:
        """Whether one of these words dominates the row."""
        for _ in self.rows:
            if row.head == 0 or row.head in ids:
                break
            row = self.rows[row.head - 1]
        return row.head in ids


def read_treebank(path: Path) -> list[TreebankSentence]:
    return list(parse_treebank(read_text(path), str(path)))


def parse_treebank(text: str, path: str = "<input>", *, shuffled: bool = False) -> Iterator[TreebankSentence]:
    """With `shuffled`, numbers only name the rows: the rows are numbered again as they come, and ranges are ignored."""
    for filled, block in groupby(enumerate(split_lines(text), 1), key=lambda line: bool(line[1].strip())):
        if filled and (sentence := _SentenceReader(dict(block), path, shuffled).read()).rows:
            yield sentence


def to_conllu(sentence: TreebankSentence) -> str:
    """The lines of a sentence, with the blank one that ends it."""
    lines = [f"# {name} = {value}" for name, value in sentence.comments.items()]
    multiwords = {it.first: it for it in sentence.multiwords}
    for row in sentence.rows:
        if whole := multiwords.get(row.id):
            lines.append("\t".join([f"{whole.first}-{whole.last}", whole.form, *[EMPTY] * 7, _pairs(whole.misc)]))
        word = [str(row.id), row.form, row.lemma, row.upos, EMPTY, _pairs(row.feats)]
        lines.append("\t".join([*word, str(row.head), row.deprel, EMPTY, _pairs(row.misc)]))
    return "\n".join([*lines, "", ""])


def split_lines(text: str) -> list[str]:
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n").split("\n")


def fault_in_field(cause: str, path: str, number: int, line: str, field: int = 0) -> GreffeError:
    column = 1 + sum(len(it) + 1 for it in line.split("\t")[:field])
    return GreffeError(cause, Place(path, number, column), line)


def parse_features(text: str) -> dict[str, str]:
    return {name: value for name, equals, value in (pair.partition("=") for pair in text.split("|")) if equals}


def _pairs(features: Mapping[str, str]) -> str:
    return "|".join(f"{name}={value}" for name, value in features.items()) or EMPTY


class _SentenceReader:
    """Reads one block of lines, which are given by their numbers in the file."""

    def __init__(self, lines: dict[int, str], path: str, shuffled: bool) -> None:
        self._lines = lines
        self._path = path
        self._shuffled = shuffled
        self._rows: dict[int, Row] = {}
        """By the number that the file gives them. Their heads are such numbers too, until all are read."""
        self._multiwords: list[Multiword] = []

    def read(self) -> TreebankSentence:
        comments = {}
        for number, line in self._lines.items():
            if line.startswith("#"):
                key, _, value = line[1:].partition("=")
                comments[key.strip()] = value.strip()
            else:
                self._read_row(number, [field.strip() or field for field in line.split("\t")])
        rows = [row._replace(head=self._governor(row)) if row.head else row for row in self._rows.values()]
        if any(multiword.last > len(rows) for multiword in self._multiwords):
            raise self._fault("a range runs past the end of the sentence", max(self._lines))
        if looped := _in_cycle(rows):
            raise self._fault("this word is its own ancestor", looped.line, HEAD_FIELD)
        return TreebankSentence(tuple(rows), tuple(self._multiwords), comments)

    def _read_row(self, line: int, fields: list[str]) -> None:
        if len(fields) != 10:
            raise self._fault(f"expected 10 fields parted by tabs, found {len(fields)}", line)
        identifier, form, lemma, upos, _, feats, head, deprel, _, misc = fields
        parts, due = _IDENTIFIER.fullmatch(identifier), len(self._rows) + 1
        if parts and (parts[2] == "." or (parts[2] and self._shuffled)):  # "." marks a node of the enhanced graph
            return
        number = int(parts[1]) if parts else 0
        last = int(parts[3]) if parts and parts[2] else None
        if not self._shuffled and (number != due or (last is not None and last <= number)):
            raise self._fault(f"expected word {due} or a range from it, found '{identifier}'", line)
        if not number:
            raise self._fault(f"a word's number must be 1 or more, not '{identifier}'", line)
        if number in self._rows:
            raise self._fault(f"word {number} is already on line {self._rows[number].line}", line)
        if last is not None:
            self._multiwords.append(Multiword(number, last, form, parse_features(misc)))
        elif head.isdecimal() and len(head) < 10:
            features, extras = parse_features(feats), parse_features(misc)
            self._rows[number] = Row(due, form, lemma, upos, features, int(head), deprel, extras, line)
        else:
            raise self._fault(f"the head must be a word's number or 0, not '{head}'", line, HEAD_FIELD)

    def _governor(self, row: Row) -> int:
        if row.head not in self._rows:
            raise self._fault(f"the head is {row.head}, but the sentence has no such word", row.line, HEAD_FIELD)
        return self._rows[row.head].id

    def _fault(self, cause: str, line: int, field: int = 0) -> GreffeError:
        return fault_in_field(cause, self._path, line, self._lines[line], field)


def _in_cycle(rows: list[Row]) -> Row | None:
    walk_of = {0: 0}  # each word is visited once, by the walk towards the root that first meets it
    for row in rows:
        current = row.id
        while current not in walk_of:
            walk_of[current] = row.id
            current = rows[current - 1].head
        if walk_of[current] == row.id:
            return rows[current - 1]
    return None
