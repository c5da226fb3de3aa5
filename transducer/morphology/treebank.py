"""CoNLL-U files, as sentences of words and as the surface tokens that Greffe parses."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from transducer.errors import GreffeError, Place
from transducer.files import read_text

CONTRACTION = "ADP+DET"
"""The part of speech of a surface token that is a preposition and an article."""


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


def parse_treebank(text: str, path: str = "<input>") -> Iterator[TreebankSentence]:
    block: list[tuple[int, str]] = []
    for number, line in enumerate([*text.removeprefix("\ufeff").split("\n"), ""], 1):
        if line.strip():
            block.append((number, line.rstrip("\r")))
        elif block:
            if (sentence := _sentence(block, path)).rows:
                yield sentence
            block = []


def parse_features(text: str) -> dict[str, str]:
    return {name: value for name, equals, value in (pair.partition("=") for pair in text.split("|")) if equals}


def _sentence(block: list[tuple[int, str]], path: str) -> TreebankSentence:
    rows: list[Row] = []
    multiwords: list[Multiword] = []
    comments = {}

    def fault(cause: str, number: int) -> GreffeError:
        return GreffeError(cause, Place(path, number), dict(block)[number])

    for number, line in block:
        if line.startswith("#"):
            key, _, value = line[1:].partition("=")
            comments[key.strip()] = value.strip()
            continue
        fields = line.split("\t")
        if len(fields) != 10:
            raise fault(f"expected 10 fields parted by tabs, found {len(fields)}", number)
        identifier, form, lemma, upos, _, feats, head, deprel, _, misc = fields
        if "." in identifier:  # an empty node of the enhanced graph
            continue
        first, dash, last = identifier.partition("-")
        if first != str(len(rows) + 1) or (dash and not (_is_number(last) and int(last) > int(first))):
            raise fault(f"expected word {len(rows) + 1} or a range from it, found '{identifier}'", number)
        if dash:
            multiwords.append(Multiword(int(first), int(last), form, parse_features(misc)))
        elif _is_number(head):
            features = parse_features(feats)
            rows.append(Row(int(first), form, lemma, upos, features, int(head), deprel, parse_features(misc), number))
        else:
            raise fault(f"the head must be a word's number or 0, not '{head}'", number)
    for row in rows:
        if row.head > len(rows):
            raise fault(f"the head is {row.head}, but the sentence has {len(rows)} words", row.line)
    if any(multiword.last > len(rows) for multiword in multiwords):
        raise fault("a range runs past the end of the sentence", block[-1][0])
    sentence = TreebankSentence(tuple(rows), tuple(multiwords), comments)
    if looped := _in_cycle(rows):
        raise fault("this word is its own ancestor", looped.line)
    return sentence


def _is_number(text: str) -> bool:
    return text.isdecimal() and len(text) < 10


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
