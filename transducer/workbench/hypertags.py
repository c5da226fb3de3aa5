"""The hypertags of a sentence's words, as the lexicon gives them or as the parse leaves them."""

from collections.abc import Iterator

from transducer.language.grammar import Grammar
from transducer.morphology.entry import Entry
from transducer.parsing.readings import Reader
from transducer.parsing.sentence import Node
from transducer.terms.hierarchy import Hierarchy
from transducer.terms.term import Term

SERVING = ("aux", "cop")
"""The links of a verb whose arguments all go to another word."""


def listed(entries: tuple[Entry, ...], reader: Reader, grammar: Grammar) -> Iterator[tuple[str, Term]]:
    """Each lemma of a word that has a hypertag, and that hypertag."""
    found = {entry.lemma: it for entry in entries if (it := grammar.metagrammar.of(reader.term(entry)))}
    return ((lemma, grammar.metagrammar.reduced(it) or it) for lemma, it in found.items())


def narrowed(node: Node, grammar: Grammar) -> Term | None:
    hypertag = grammar.metagrammar.of(node.term)
    if hypertag is None or node.label.partition(":")[0] in SERVING:
        return None
    return grammar.metagrammar.narrowed(hypertag)


def show_hypertag(hypertag: Term, grammar: Grammar) -> str:
    """A hypertag written as the description of a word, which `greffe grep` can search for."""
    hierarchy, dimensions = grammar.signature.hierarchy, grammar.metagrammar.dimensions
    return "{" + " ".join(_classes(hypertag.types[name], every, hierarchy) for name, every in dimensions.items()) + "}"


def _classes(code: int, every: int, hierarchy: Hierarchy) -> str:
    names = hierarchy.leaves(code)
    if names[1:] and names == hierarchy.leaves(every):
        names = hierarchy.names(every)
    return names[0] if len(names) == 1 else f"({'; '.join(names)})"
