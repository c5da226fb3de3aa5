"""The four edits of a sentence: rewriting, deleting, inserting and moving words. `splicing` mends their seams."""

from collections.abc import Sequence
from typing import NamedTuple

from transducer.checking.context import STRAIGHT, Context
from transducer.checking.issue import Edit
from transducer.checking.proposals.splicing import apostrophe as apostrophe
from transducer.checking.proposals.splicing import splice
from transducer.morphology.casing import match_case
from transducer.morphology.entry import Entry
from transducer.parsing.sentence import Node


class Option(NamedTuple):
    """One way to repair a match, and the ranker's odds for it."""

    edit: Edit
    odds: float = 0.0


def surface(context: Context, node: Node, entry: Entry) -> str:
    """The form that an entry takes at this node's place, before the next word."""
    following = context.words.tokens[node.index + 1 : node.index + 2]
    return context.reader.euphony.before(entry, following[0].form) if following else entry.form


def rewrite(context: Context, first: Node, last: Node, new: str, *, keep_case: bool = True) -> Edit:
    """Put `new` in place of the words from `first` to `last`."""
    tokens, start, end = context.words.tokens, first.token.start, last.token.end
    if keep_case:
        # One capital letter alone does not tell a capitalised word from a text in capitals; its neighbour does.
        model, following = tokens[first.index].form, tokens[last.index + 1 : last.index + 2]
        shouting = model.isupper() and any(token.form.isupper() for token in following)
        new = new.upper() if shouting else match_case(model, new)
    new = new.replace(STRAIGHT, apostrophe(context, start, end))
    if new.lower() == context.text[start:end].lower():
        return Edit(start, end, new)
    return splice(context, first.index, last.index + 1, [new])


def deletion(context: Context, first: Node, last: Node) -> Edit:
    """Take out the words from `first` to `last`, with the space that is no longer needed."""
    return splice(context, first.index, last.index + 1, [])


def insertion(context: Context, index: int, new: str) -> Edit:
    """Put `new` before the token at `index`, which may be one past the last. The edit covers both neighbours."""
    start, end = max(0, index - 1), min(len(context.nodes), index + 1)
    return splice(context, start, end, [*context.nodes[start:index], new, *context.nodes[index:end]])


def move(context: Context, first: Node, last: Node, index: int) -> Edit | None:
    """Move the words from `first` to `last` before the token at `index`; None if they are there already."""
    nodes, start, end = context.nodes, first.index, last.index + 1
    if index < start:
        return splice(context, index, end, nodes[start:end] + nodes[index:start])
    if index > end:
        return splice(context, start, index, nodes[end:index] + nodes[start:end])
    return None


def on_one_span(text: str, edits: Sequence[Edit]) -> tuple[int, int, tuple[str, ...]]:
    """The span that covers some edits, and each as a replacement of that span."""
    start, end = min(edit.start for edit in edits), max(edit.end for edit in edits)
    widened = (text[start : edit.start] + edit.replacement + text[edit.end : end] for edit in edits)
    return start, end, tuple(dict.fromkeys(widened))
