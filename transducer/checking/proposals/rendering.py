"""Fills the templates of fixes and messages with the words of a match."""

from collections.abc import Mapping
from itertools import islice, product
from typing import Protocol

from transducer.language.compiling.signature import Signature
from transducer.language.interface import Bindings
from transducer.language.pieces import Attribute, Inflection, Outcome, Span, Template
from transducer.morphology.casing import capitalise
from transducer.morphology.entry import Entry
from transducer.parsing.readings import Reader
from transducer.parsing.sentence import Node
from transducer.terms.hierarchy import TOP
from transducer.terms.term import CATEGORY

MAX_CHOICES = 4


class Quotable(Protocol):
    """What a template needs to know of the sentence that it quotes."""

    text: str
    reader: Reader
    signature: Signature

    def inflections(self, entry: Entry) -> list[Entry]: ...

    def odds(self, index: int) -> dict[str, float]: ...

    def sense(self, word: Node) -> str: ...


class Renderer:
    def __init__(self, context: Quotable) -> None:
        self._context = context

    def texts(self, template: Template, bindings: Bindings) -> list[str]:
        """What a fix can spell, best first: several when an inflection is open, none when it does not exist."""
        choices = [self._piece(piece, bindings) for piece in template if not isinstance(piece, Outcome)]
        return ["".join(parts) for parts in islice(product(*choices), MAX_CHOICES)]

    def message(self, template: Template, bindings: Bindings, outcomes: Mapping[str, str]) -> str:
        parts = [
            [outcomes.get(it.name, "")] if isinstance(it, Outcome) else self._piece(it, bindings) for it in template
        ]
        return one_line("".join(choices[0] for choices in parts if choices))

    def inflections(self, wish: Inflection, bindings: Bindings) -> list[Entry]:
        """The forms of a word that have the values asked for, nearest to its own first, then the ranker's choice."""
        context, node = self._context, bindings[wish.slot]
        wanted = wish.types | {name: bindings[slot].term.types.get(name, TOP) for slot, name in wish.copied}
        own = {CATEGORY: TOP} | context.reader.term(node.entry).types
        odds, found = context.odds(node.index), []
        for rank, entry in enumerate(context.inflections(node.entry)):
            types = context.reader.term(entry).types
            if all(types.get(feature, TOP) & code for feature, code in wanted.items()):
                changes = sum(
                    not types.get(feature, TOP) & code for feature, code in own.items() if feature not in wanted
                )
                # A form that is joined to the word before it cannot stand for one that is not, nor the reverse.
                changes += entry.form.startswith("-") != node.entry.form.startswith("-")
                found.append(
                    (changes, entry.form.lower() != node.reading.written, -odds.get(entry.form, -99), rank, entry)
                )
        return [entry for changes, *_, entry in sorted(found) if changes == min(found)[0]]

    def _piece(self, piece: str | Span | Attribute | Inflection, bindings: Bindings) -> list[str]:
        if isinstance(piece, str):
            return [piece]
        if isinstance(piece, Inflection):
            return list(dict.fromkeys(entry.form for entry in self.inflections(piece, bindings)))
        if isinstance(piece, Span):
            first, last = bindings[piece.first].token, bindings[piece.last].token
            return [first.text if piece.first == piece.last else self._context.text[first.start : last.end]]
        return [self._attribute(bindings[piece.slot], piece.name)]

    def _attribute(self, node: Node, name: str) -> str:
        match name:
            case "lemma":
                return node.reading.lemma
            case "lex":
                return node.reading.written
            case "solid":
                return node.reading.written.replace("-", "")
            case "sense":
                return self._context.sense(node)
            case "capitalised":
                return capitalise(node.token.text)
        return self._context.signature.wording(node.term.types.get(name, TOP))


def one_line(message: str) -> str:
    """A quoted span may run over a line break, which a message must not."""
    return " ".join(line.strip(" \t") for line in message.splitlines())
