"""The answers that a treebank gives for each token: its governor, its label and its supertag.

A supertag reads `CATEGORY LABEL SIDE ARGUMENT...`, as in `finite ccomp < nsubj obj`. The side points to the governor,
and is `^` for the root. Categories that neither treebank nor lexicon tell apart are joined by `|`.
"""

from functools import lru_cache
from typing import NamedTuple

from transducer.files import read_toml
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokenizer import Tokenizer
from transducer.morphology.tokens import Token
from transducer.morphology.treebank import Row, TreebankSentence
from transducer.morphology.universal import Universal
from transducer.pack import Pack
from transducer.ranking.features import openings

CLOSED = ("DET", "PRON")
CORE = frozenset({"nsubj", "obj", "iobj", "obl:arg", "ccomp", "xcomp", "cop"})


class Node(NamedTuple):
    token: Token
    entries: tuple[Entry, ...]
    governor: int  # counted from 1; 0 for the root
    label: str
    supertag: str


def backoffs(supertag: str) -> list[str]:
    """The supertag, then ever vaguer ones that stand for it if it is rare."""
    parts = supertag.split()
    return [" ".join(parts[:size]) for size in range(len(parts), 2, -1)] + parts[:1]


class Annotator:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._tokenizer = Tokenizer(pack, lexicon)
        self._universal = Universal(pack)
        self._labels: dict[str, str] = read_toml(pack.spelling / "confusions-training.toml")["labels"]
        self._token = lru_cache(50_000)(self._as_token)

    def nodes(self, sentence: TreebankSentence) -> list[Node]:
        rows = [row._replace(deprel=self._labels.get(row.deprel, row.deprel)) for row in sentence.surface()]
        arguments: dict[int, set[str]] = {}
        for row in rows:
            arguments.setdefault(row.head, set()).update(CORE & {row.deprel, row.deprel.partition(":")[0]})
        tokens, nodes = [self._token(row.form) for row in rows], []
        for row, token, opening in zip(rows, tokens, openings(tokens), strict=True):
            entries = self._lexicon.analyse(token, opening)
            side = "^" if not row.head else "<" if row.head < row.id else ">"
            supertag = [self._category(row, entries), row.deprel, side, *sorted(arguments.get(row.id, ()))]
            nodes.append(Node(token, entries, row.head, row.deprel, " ".join(supertag)))
        return nodes

    def _category(self, row: Row, entries: tuple[Entry, ...]) -> str:
        categories = self._universal.categories(row.upos, row.feats, row.deprel)
        listed = {entry.category for entry in entries}
        # The lexicon knows every grammatical word, so there it outranks the treebank's features.
        kindred = {category for category in listed if self._universal.upos(category) == row.upos in CLOSED}
        return "|".join(sorted(categories & listed or kindred or categories)) or "_"

    def _as_token(self, form: str) -> Token:
        """The treebank's token, whole even where the tokenizer would cut it."""
        pieces = self._tokenizer.tokens(form)
        kinds = {piece.kind for piece in pieces}
        kind = next((kind for kind in ("word", "opaque", "number", "symbol") if kind in kinds), "punct")
        return Token(form, 0, len(form), "".join(piece.form for piece in pieces) or form, kind)
