"""A parallel corpus: its lines, and the trees of its source side."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from transducer.errors import GreffeError, Place
from transducer.files import read_text
from transducer.morphology.tokens import Token
from transducer.morphology.treebank import Row
from transducer.morphology.universal import Universal
from transducer.parsing.parser import MAX_LINE, Parser
from transducer.parsing.universal_trees import TreeConverter

Rows = Sequence[Row]
ReportProgress = Callable[[str, float], None]
"""This callback is given the name of a step, and the share of it that is done."""

MAX_PAIRS = 4_000_000
"""The most pairs of a source word and a target word in a corpus, since the aligner holds them all in memory."""


class Text(NamedTuple):
    path: Path
    lines: list[str]

    @classmethod
    def read(cls, path: Path, encoding: str | None = None, option: str = "") -> "Text":
        text = read_text(path, encoding, option=option).rstrip()
        if not text:
            raise GreffeError(f"{path}: holds no sentence")
        # Form feeds and the like must not pass for line ends, here or in the files to be written.
        return cls(path, [" ".join(line.split()) for line in text.split("\n")])

    def tokens(self, tokenize: Callable[[str], list[Token]]) -> list[list[Token]]:
        sentences = [tokenize(line) for line in self.lines]
        for number, tokens in enumerate(sentences, 1):
            if len(tokens) > MAX_LINE:
                cause = f"this line has {len(tokens)} tokens, over the limit of {MAX_LINE}; give one sentence a line"
                raise GreffeError(cause, Place(str(self.path), number))
        return sentences


def read_parallel(source: Path, target: Path, encoding: str | None = None) -> tuple[Text, Text]:
    """`encoding` is the target's: detection knows only the source's language."""
    first, second = Text.read(source), Text.read(target, encoding, "--encoding")
    if len(first.lines) != len(second.lines):
        raise GreffeError(
            f"the files are of unequal length: {source} ends at line {len(first.lines)} and {target} at line "
            f"{len(second.lines)}; each line must translate the same line of the other file"
        )
    pairs = accumulate(len(a.split()) * len(b.split()) for a, b in zip(first.lines, second.lines, strict=True))
    if line := next((number for number, total in enumerate(pairs, 1) if total > MAX_PAIRS), None):
        cause = f"the corpus passes the limit of {MAX_PAIRS:,} pairs of words here; give fewer or shorter lines"
        raise GreffeError(cause, Place(str(source), line))
    return first, second


def parse_source(text: Text, parser: Parser, progress: ReportProgress) -> list[Rows]:
    """A tree of Universal Dependencies for each line, with contractions split. A blank line has no rows."""
    converter = TreeConverter(Universal(parser.pack), parser.grammar.signature.hierarchy)
    trees: list[Rows] = []
    for tokens in text.tokens(parser.tokenizer.tokens):
        progress("parsing the source", len(trees) / len(text.lines))
        trees.append(converter.convert(parser.parse_tokens(tokens), "1").rows if tokens else ())
    return trees
