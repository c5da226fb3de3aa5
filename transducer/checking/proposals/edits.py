"""Turns new words into edits of the text, keeping its case and apostrophes, and mending elision around them."""

from collections.abc import Sequence
from typing import NamedTuple

from transducer.checking.context import DETERMINER, STRAIGHT, Context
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
    tokens = context.words.tokens
    start, end = first.token.start, last.token.end
    model = tokens[first.index].form
    if last.index + 1 < len(tokens) and (following := tokens[last.index + 1]).kind != "punct":
        if new.endswith(STRAIGHT):
            end = following.start
        elif following.start == end and tokens[last.index].form.endswith(STRAIGHT):
            new += " "
    if first.index > 0 and (joined := _with_previous(context, context.nodes[first.index - 1], model, new)):
        start, model, new = tokens[first.index - 1].start, tokens[first.index - 1].form, joined
    if keep_case:
        # One capital letter alone does not tell a capitalised word from a text in capitals; its neighbour does.
        shouting = model.isupper() and all(token.form.isupper() for token in tokens[last.index + 1 : last.index + 2])
        new = new.upper() if shouting and len(tokens) > last.index + 1 else match_case(model, new)
    return Edit(start, end, new.replace(STRAIGHT, apostrophe(context, start, end)))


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


def _with_previous(context: Context, previous: Node, old: str, new: str) -> str | None:
    """The previous word and the new one together, if the change makes the previous one contract, elide or not."""
    euphony, written = context.reader.euphony, previous.reading.written
    if previous.token.kind != "word" or not new or "guessed" in previous.reading.classes:
        return None
    # A pronoun of the same spelling as a determiner does not contract.
    contracts = context.nodes[previous.index + 1].label == DETERMINER and not euphony.contract(written, old)
    if contracts and (contracted := euphony.contract(euphony.before(previous.entry, ""), new.strip())):
        return contracted + new[len(new.rstrip()) :]
    if euphony.starts_with_vowel(old) == euphony.starts_with_vowel(new.split(" ")[0]):
        return None
    form = euphony.before(previous.entry, new.split(" ")[0])
    if form.lower() == written:
        return None
    return form + new if form.endswith(STRAIGHT) else f"{form} {new}"
