"""Decides what space stands between two pieces of an edit. Start with `spelt`."""

from itertools import pairwise
from unicodedata import category

from transducer.checking.context import CURLY, STRAIGHT, Context
from transducer.morphology.entry import Entry
from transducer.parsing.sentence import Node


class Piece:
    """A word or a mark, in or beside an edit."""

    def __init__(
        self, text: str, entry: Entry | None = None, node: Node | None = None, *, before: str = "", after: str = ""
    ) -> None:
        self.text = text
        self.entry = entry
        self.node = node
        """The word of the sentence that it is, unless it is new."""
        self.before, self.after = before, after
        """The spaces that a new text asks for on either side."""
        self.is_determiner = False
        """Whether a new word is known to be one, because the word that it replaces was."""


def spelt(context: Context, pieces: list[Piece]) -> list[str]:
    """The texts of the pieces, and between each two the space that parts them."""
    texts = [piece.text for piece in pieces[:1]]
    for left, right in pairwise(pieces):
        texts += [_space(context, left, right), right.text]
    return texts


def keep_line_break(before: list[str], after: list[str]) -> None:
    """A line break that stood at a seam takes the place of a new space, so that lines are not joined."""
    lost = [space for space in before[1::2] if "\n" in space][sum("\n" in space for space in after[1::2]) :]
    for at in range(1, len(after), 2):
        if lost and after[at] == " " and after[: at + 1] != before[: at + 1]:
            after[at] = lost.pop()
    for at in range(len(after) - 2, 0, -2):
        if lost and after[at] == " ":
            after[at] = lost.pop()


def gap(context: Context, index: int) -> str:
    """What stands between a token and the next."""
    tokens = context.words.tokens
    return context.text[tokens[index].end : tokens[index + 1].start] if 0 <= index < len(tokens) - 1 else ""


def were_neighbours(left: Piece, right: Piece) -> bool:
    return left.node is not None and right.node is not None and left.node.index + 1 == right.node.index


def is_changed(piece: Piece) -> bool:
    return piece.node is None or piece.text != piece.node.token.text


def is_mark(piece: Piece) -> bool:
    return piece.node.token.kind == "punct" if piece.node else category(piece.text[0]).startswith("P")


def _space(context: Context, left: Piece, right: Piece) -> str:
    """Marks keep the spaces that the writer gave them; words are parted by one space."""
    after = gap(context, left.node.index) if left.node else left.after
    before = gap(context, right.node.index - 1) if right.node else right.before
    if were_neighbours(left, right) and not is_changed(left):
        return after
    if left.text.endswith((STRAIGHT, CURLY)) and left.text[0].isalpha():
        return ""
    if were_neighbours(left, right) and after:
        return after
    if left.after or right.before:
        return left.after or right.before
    if _opens(context, left):
        return after
    if right.text.startswith("-") and right.text[1:2].isalpha():
        return ""
    if is_mark(right) and not _opens(context, right):
        return before or (" " if category(right.text[0]) == "Pd" and right.node is None else "")
    return " "


def _opens(context: Context, piece: Piece) -> bool:
    """Whether it is an opening bracket or quote. A straight quote opens if an even number of them come before it."""
    if piece.text == '"' and piece.node is not None:
        return sum(it.text == '"' for it in context.words.tokens[: piece.node.index]) % 2 == 0
    return len(piece.text) == 1 and category(piece.text) in ("Ps", "Pi")
