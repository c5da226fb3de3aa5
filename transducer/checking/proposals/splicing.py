"""Puts a run of words in place of another, and mends the seams: elision, contraction, spaces and capitals.

The words around the change are laid out as pieces. Two pieces that were neighbours already keep what stood between
them, so a fix never touches more than its own seams. `splice` is the place to start.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple
from unicodedata import category

from transducer.checking.context import CURLY, DETERMINER, STRAIGHT, Context
from transducer.checking.issue import Edit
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


@dataclass
class _Piece:
    text: str
    entry: Entry | None = None
    node: Node | None = None
    """The word of the sentence that it is, unless it is new."""
    before: str = ""
    after: str = ""
    """The spaces that a new text asks for on either side."""
    is_determiner: bool = False
    """Whether a new word is known to be one, because the word that it replaces was."""


def splice(context: Context, start: int, end: int, words: Sequence[Part]) -> Edit:
    """Put `words`, old or new, in place of the tokens from `start` up to `end`, which is left out."""
    nodes = context.nodes
    low, high = max(0, start - REACH), min(len(nodes), end + 1)
    old = [_Piece(node.token.text, node.entry, node) for node in nodes[low:high]]
    new = [piece for word in words for piece in _pieces(context, word)]
    if new and start < end and all(piece.node is None for piece in new):
        _inherit(context, new, old[start - low], old[end - low - 1])
    pieces = [*map(replace, old[: start - low]), *new, *map(replace, old[end - low :])]
    _elide(context, pieces)
    _move_capital(context, old, pieces)
    _contract(context, pieces)
    for piece in pieces:
        if STRAIGHT in piece.text and _is_changed(piece):
            piece.text = piece.text.replace(
                STRAIGHT, apostrophe(context, nodes[low].token.start, nodes[high - 1].token.end)
            )
    before, after = _spelt(context, old), _spelt(context, pieces)
    _keep_line_break(before, after)
    # Words and spaces alternate in both lists. What is the same at either end is left out of the edit.
    head, tail = 2 * (start - low), 2 * (high - end)
    while tail and after and before[-1] == after[-1]:
        del before[-1], after[-1]
        tail -= 1
    offset = nodes[low].token.start
    while head and after and before[0] == after[0]:
        offset += len(before.pop(0))
        del after[0]
        head -= 1
    return Edit(offset, offset + sum(map(len, before)), "".join(after))


def apostrophe(context: Context, start: int, end: int) -> str:
    """The writer's own apostrophe: the one replaced, else the commoner nearby."""
    return next((mark for mark in (CURLY, STRAIGHT) if mark in context.text[start:end]), context.apostrophe)


def _pieces(context: Context, word: Part) -> list[_Piece]:
    if isinstance(word, Entry):
        return [_Piece(word.form, word)]
    if isinstance(word, Reinflected):
        # An enclitic keeps the hyphens that tie it to its verb.
        form = word.node.token.form
        tie = word.node.token.text[: form.rindex("-") + 1] if form.startswith("-") else ""
        new = word.entry.form.rpartition("-")[2] if tie else word.entry.form
        return [_Piece(tie + match_case(form[len(tie) :], new), word.entry, word.node)]
    if isinstance(word, Node):
        node = context.nodes[word.index]
        return [_Piece(node.token.text, node.entry, node)]
    pieces = [_Piece(text, before=" ") for text in word.strip().split(" ") if text]
    if pieces:
        pieces[0].before, pieces[-1].after = word[: -len(word.lstrip())], word[len(word.rstrip()) :]
    return pieces


def _inherit(context: Context, new: list[_Piece], first: _Piece, last: _Piece) -> None:
    """A word that replaces a word, or a mark that replaces a mark, takes over its spaces."""
    assert first.node is not None and last.node is not None
    if _is_mark(new[0]) == _is_mark(first):
        new[0].before = new[0].before or _gap(context, first.node.index - 1)
    if _is_mark(new[-1]) == _is_mark(last):
        new[-1].after = new[-1].after or _gap(context, last.node.index)
    new[-1].is_determiner = last.node.label == DETERMINER


def _is_changed(piece: _Piece) -> bool:
    return piece.node is None or piece.text != piece.node.token.text


def _were_neighbours(left: _Piece, right: _Piece) -> bool:
    return left.node is not None and right.node is not None and left.node.index + 1 == right.node.index


def _elide(context: Context, pieces: list[_Piece]) -> None:
    """Give each word that has a new follower the form that it takes before it. The last word is settled first."""
    if pieces and pieces[-1].entry is None:
        pieces[-1].entry = _guess(context, pieces[-1], _Piece(""))
    for piece, following in reversed(list(pairwise(pieces))):
        if piece.node is None or _is_changed(piece):
            piece.entry = piece.entry or _guess(context, piece, following)
        elif _were_neighbours(piece, following) and not _is_changed(following):
            continue
        else:
            piece.entry = _full_form(context, piece.node)
        if piece.entry is not None and piece.text[0].isalpha():
            form = context.reader.euphony.before(piece.entry, following.text)
            if form.lower() != _plain(piece.text):
                piece.text = match_case(piece.text, form)


def _guess(context: Context, piece: _Piece, following: _Piece) -> Entry | None:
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


def _contract(context: Context, pieces: list[_Piece]) -> None:
    for at in range(len(pieces) - 1, 0, -1):
        left, right = pieces[at - 1], pieces[at]
        if _were_neighbours(left, right) and not (_is_changed(left) or _is_changed(right)):
            continue
        contracted = context.reader.euphony.contract(left.text, right.text)
        if contracted and not _only_looks_like_article(context, right):
            model = left.text + right.text
            pieces[at - 1 : at + 1] = [_Piece(match_case(model, contracted), before=left.before, after=right.after)]


def _only_looks_like_article(context: Context, piece: _Piece) -> bool:
    """A pronoun that is spelt like an article does not contract."""
    has_article = any(it.category == ARTICLE for it in context.reader.lexicon.lookup(_plain(piece.text)))
    return has_article and piece.entry is not None and piece.entry.category != ARTICLE


def _move_capital(context: Context, old: list[_Piece], pieces: list[_Piece]) -> None:
    """The capital that opens a sentence stays at its head, and a text in capitals stays in capitals."""
    words = [it.token.text for it in context.nodes if it.token.kind == "word"]
    if len(words) > 1 and all(word.isupper() for word in words):
        for piece in pieces:
            if _is_changed(piece):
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


def _spelt(context: Context, pieces: list[_Piece]) -> list[str]:
    """The texts of the pieces, and between each two the space that parts them."""
    spelt = [piece.text for piece in pieces[:1]]
    for left, right in pairwise(pieces):
        spelt += [_space(context, left, right), right.text]
    return spelt


def _space(context: Context, left: _Piece, right: _Piece) -> str:
    """Marks keep the spaces that the writer gave them; words are parted by one space."""
    after = _gap(context, left.node.index) if left.node else left.after
    before = _gap(context, right.node.index - 1) if right.node else right.before
    if _were_neighbours(left, right) and not _is_changed(left):
        return after
    if left.text.endswith((STRAIGHT, CURLY)) and left.text[0].isalpha():
        return ""
    if _were_neighbours(left, right) and after:
        return after
    if left.after or right.before:
        return left.after or right.before
    if _opens(context, left):
        return after
    if right.text.startswith("-") and right.text[1:2].isalpha():
        return ""
    if _is_mark(right) and not _opens(context, right):
        return before or (" " if category(right.text[0]) == "Pd" and right.node is None else "")
    return " "


def _gap(context: Context, index: int) -> str:
    """What stands between a token and the next."""
    tokens = context.words.tokens
    return context.text[tokens[index].end : tokens[index + 1].start] if 0 <= index < len(tokens) - 1 else ""


def _opens(context: Context, piece: _Piece) -> bool:
    """Whether it is an opening bracket or quote. A straight quote opens if an even number of them come before it."""
    if piece.text == '"' and piece.node is not None:
        return sum(it.text == '"' for it in context.words.tokens[: piece.node.index]) % 2 == 0
    return len(piece.text) == 1 and category(piece.text) in ("Ps", "Pi")


def _keep_line_break(before: list[str], after: list[str]) -> None:
    """A line break that stood at a seam takes the place of a new space, so that lines are not joined."""
    lost = [space for space in before[1::2] if "\n" in space][sum("\n" in space for space in after[1::2]) :]
    for at in range(1, len(after), 2):
        if lost and after[at] == " " and after[: at + 1] != before[: at + 1]:
            after[at] = lost.pop()
    for at in range(len(after) - 2, 0, -2):
        if lost and after[at] == " ":
            after[at] = lost.pop()


def _is_mark(piece: _Piece) -> bool:
    return piece.node.token.kind == "punct" if piece.node else category(piece.text[0]).startswith("P")


def _is_wordlike(text: str) -> bool:
    return not all(category(character).startswith("P") for character in text)


def _plain(text: str) -> str:
    return text.lower().replace(CURLY, STRAIGHT)
