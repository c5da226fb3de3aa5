"""Puts a run of words in place of another, and mends the seams: elision, contraction, spaces and capitals.

The words around the change are laid out as pieces. Two pieces that were neighbours already keep what stood between
them, so a fix never touches more than its own seams. `splice` is the place to start.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple
from unicodedata import category, normalize

from transducer.checking.context import CURLY, DETERMINER, STRAIGHT, Context
from transducer.checking.issue import Edit
from transducer.checking.proposals.spacing import (
    Piece,
    gap,
    is_changed,
    is_mark,
    keep_line_break,
    spelt,
    were_neighbours,
)
from transducer.morphology.casing import capitalise, match_case
from transducer.morphology.entry import Entry
from transducer.morphology.phrases import ARTICLE
from transducer.parsing.sentence import Node

NOMINAL = frozenset({"noun", "propn", "adj", "num"})
"""The categories before which a new word is taken for a determiner, and not for a pronoun of the same spelling."""
REACH = 2
"""How many words before a change may have to follow it: one loses its elision, and then contracts with the other."""


class Reinflected(NamedTuple):
    """A word of the sentence in another of its forms."""

    node: Node
    entry: Entry


Part = Node | Reinflected | Entry | str
"""What an edit is made of: a word of the sentence, as it is or in another form; a new word; or any new text."""


def splice(context: Context, start: int, end: int, words: Sequence[Part]) -> Edit:
    """Put `words`, old or new, in place of the tokens from `start` up to `end`, which is left out."""
    nodes = context.nodes
    low, high = max(0, start - REACH), min(len(nodes), end + 1)
    old = _kept(nodes[low:high])
    new = [piece for word in words for piece in _pieces(context, word)]
    if new and start < end and all(piece.node is None for piece in new):
        _inherit(context, new, old[start - low], old[end - low - 1])
    pieces = [*_kept(nodes[low:start]), *new, *_kept(nodes[end:high])]
    _elide(context, pieces)
    _move_capital(context, old, pieces)
    _contract(context, pieces)
    offset = nodes[low].token.start
    mark = apostrophe(context, offset, nodes[high - 1].token.end)
    for piece in filter(is_changed, pieces):
        piece.text = piece.text.replace(STRAIGHT, mark)
    before, after = spelt(context, old), spelt(context, pieces)
    keep_line_break(before, after)
    # Words and spaces alternate in both lists, so each neighbour counts twice.
    return _difference(offset, before, after, head=2 * (start - low), tail=2 * (high - end))


def _difference(offset: int, before: list[str], after: list[str], *, head: int, tail: int) -> Edit:
    """The edit from some texts to others. It leaves out the first `head` and last `tail` of them while they agree."""
    while tail and after and _is_same(before[-1], after[-1]):
        del before[-1], after[-1]
        tail -= 1
    while head and after and _is_same(before[0], after[0]):
        offset += len(before.pop(0))
        del after[0]
        head -= 1
    return Edit(offset, offset + sum(map(len, before)), "".join(after))


def _is_same(one: str, other: str) -> bool:
    """The lexicon's accents are composed, and the writer's may not be."""
    return one == other or normalize("NFC", one) == normalize("NFC", other)


def apostrophe(context: Context, start: int, end: int) -> str:
    """The writer's own apostrophe: the one replaced, else the commoner nearby."""
    return next((mark for mark in (CURLY, STRAIGHT) if mark in context.text[start:end]), context.apostrophe)


def _kept(nodes: list[Node]) -> list[Piece]:
    return [Piece(node.token.text, node.entry, node) for node in nodes]


def _pieces(context: Context, word: Part) -> list[Piece]:
    if isinstance(word, Entry):
        return [Piece(word.form, word)]
    if isinstance(word, Reinflected):
        # An enclitic keeps the hyphens that tie it to its verb.
        form = word.node.token.form
        tie = word.node.token.text[: form.rindex("-") + 1] if form.startswith("-") else ""
        new = word.entry.form.rpartition("-")[2] if tie else word.entry.form
        return [Piece(tie + match_case(form[len(tie) :], new), word.entry, word.node)]
    if isinstance(word, Node):
        return _kept([context.nodes[word.index]])
    pieces = [Piece(text, before=" ") for text in word.strip().split(" ") if text]
    if pieces:
        pieces[0].before, pieces[-1].after = word[: -len(word.lstrip())], word[len(word.rstrip()) :]
    return pieces


def _inherit(context: Context, new: list[Piece], first: Piece, last: Piece) -> None:
    """A word that replaces a word, or a mark that replaces a mark, takes over its spaces."""
    assert first.node is not None and last.node is not None
    if is_mark(new[0]) == is_mark(first):
        new[0].before = new[0].before or gap(context, first.node.index - 1)
    if is_mark(new[-1]) == is_mark(last):
        new[-1].after = new[-1].after or gap(context, last.node.index)
    new[-1].is_determiner = last.node.label == DETERMINER


def _elide(context: Context, pieces: list[Piece]) -> None:
    """Give each word that has a new follower the form that it takes before it. The last word is settled first."""
    if pieces and pieces[-1].entry is None:
        pieces[-1].entry = _guess(context, pieces[-1], Piece(""))
    for piece, following in reversed(list(pairwise(pieces))):
        if piece.node is None or is_changed(piece):
            piece.entry = piece.entry or _guess(context, piece, following)
        elif were_neighbours(piece, following) and not is_changed(following):
            continue
        else:
            piece.entry = _full_form(context, piece.node)
        if piece.entry is not None and piece.text[0].isalpha():
            form = context.reader.euphony.before(piece.entry, following.text)
            if form.lower() != _plain(piece.text):
                piece.text = match_case(piece.text, form)


def _guess(context: Context, piece: Piece, following: Piece) -> Entry | None:
    """The likeliest reading of a new word: a determiner before a noun, and something else before other words."""
    entries = context.reader.lexicon.lookup(_plain(piece.text))
    nominal = piece.is_determiner or (following.entry is not None and following.entry.category in NOMINAL)
    return min(entries, key=lambda it: (it.category == ARTICLE or it.category.endswith("det")) != nominal, default=None)


def _full_form(context: Context, node: Node) -> Entry | None:
    """The entry that a word has when it is not elided. An elided determiner gets its gender back from its noun."""
    if "guessed" in node.reading.classes or "unknown" in node.reading.classes:
        return None
    if node.label != DETERMINER or node.governor is None or node.index + 1 == len(context.nodes):
        return node.entry
    before, follower = context.reader.euphony.before, context.nodes[node.index + 1].token.form
    forms = [it for it in context.inflections(node.entry) if before(it, follower) == node.reading.written]
    wanted = node.governor.term.types

    def clashes(entry: Entry) -> int:
        return sum(not wanted.get(name, code) & code for name, code in context.reader.term(entry).types.items())

    return min(forms, key=clashes, default=node.entry)


def _contract(context: Context, pieces: list[Piece]) -> None:
    for at in range(len(pieces) - 1, 0, -1):
        left, right = pieces[at - 1], pieces[at]
        if were_neighbours(left, right) and not (is_changed(left) or is_changed(right)):
            continue
        contracted = context.reader.euphony.contract(left.text, right.text)
        if contracted and not _only_looks_like_article(context, right):
            model = left.text + right.text
            pieces[at - 1 : at + 1] = [Piece(match_case(model, contracted), before=left.before, after=right.after)]


def _only_looks_like_article(context: Context, piece: Piece) -> bool:
    """A pronoun that is spelt like an article does not contract, nor does the capitalised article of a name."""
    if piece.text.istitle():
        return True
    has_article = any(it.category == ARTICLE for it in context.reader.lexicon.lookup(_plain(piece.text)))
    return has_article and piece.entry is not None and piece.entry.category != ARTICLE


def _move_capital(context: Context, old: list[Piece], pieces: list[Piece]) -> None:
    """The capital that opens a sentence stays at its head, and a text in capitals stays in capitals."""
    words = [it.token.text for it in context.nodes if it.token.kind == "word"]
    if len(words) > 1 and all(word.isupper() for word in words):
        for piece in pieces:
            if is_changed(piece):
                piece.text = piece.text.upper()
        return
    opener = next((it.node for it in old if it.node and "first" in it.node.reading.classes), None)
    first = next((it for it in pieces if _is_wordlike(it.text)), None)
    if opener is None or first is None or first.node is opener or not opener.token.text[0].isupper():
        return
    if first.text.islower() and (first.node is None or first.node.token.kind == "word"):
        first.text = capitalise(first.text)
    for piece in pieces:
        if piece.node is opener and opener.entry.form.islower() and "unknown" not in opener.reading.classes:
            piece.text = piece.text.lower()


def _is_wordlike(text: str) -> bool:
    return not all(category(character).startswith("P") for character in text)


def _plain(text: str) -> str:
    return text.lower().replace(CURLY, STRAIGHT)
