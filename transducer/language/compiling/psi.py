"""Builds psi-terms from the paper's notation."""

from transducer.errors import GreffeError
from transducer.language.compiling.signature import Signature
from transducer.language.reading.phrase import Phrase
from transducer.terms.hierarchy import Sort, meet
from transducer.terms.printing import show_clash, show_sort
from transducer.terms.term import Graph, Term
from transducer.terms.unification import Clash, assign, merge, unify


def parse_term(text: str, signature: Signature) -> Term:
    from transducer.language.reading.reader import read

    return build_term(read(text, "<term>", start="term"), signature)


def build_term(phrase: Phrase, signature: Signature) -> Term:
    graph = Graph()
    tags = {name: graph.node() for name in _tags(phrase)}

    def share(first: int, second: int, at: Phrase) -> None:
        if clash := merge(graph, first, second):
            raise GreffeError(f"this term contradicts itself {show_clash(clash, signature.hierarchy)}", at.place)

    def build(term: Phrase) -> int:
        tag = term.first("tag")
        sort = term.parts[1 if tag else 0]
        node = tags[sort.text] if sort.kind == "NAME" and sort.text in tags else graph.node(_sort(sort, signature))
        if tag:
            share(tags[tag.parts[0].text], node, tag)
        for arc in term.all("arc"):
            name, value = arc.parts
            target = build(value)
            feature, given = signature.feature(name.text, name.place), graph.sorts[graph.find(target)]
            if not meet(given, signature.features[feature]):
                raise GreffeError(f"{show_sort(given, signature.hierarchy)} is not a value of {feature}", value.place)
            share(graph.reach(node, [feature]), target, arc)
        return node

    return graph.term(build(phrase))


def overlay(term: Term, addition: Term) -> Term:
    """`term` with all that `addition` says. A feature on which they clash is overwritten, and the others stay."""
    if not isinstance(unified := unify(term, addition), Clash):
        return unified
    for feature, _ in addition.nodes[0][1]:
        term = assign(term, addition.at((feature,)), (feature,))
    shared = unify(term, addition)  # brings back the tags that join two features
    return term if isinstance(shared, Clash) else shared


def _tags(phrase: Phrase) -> set[str]:
    if phrase.kind == "tag":
        return {phrase.parts[0].text}
    return {name for part in phrase.parts for name in _tags(part)}


def _sort(phrase: Phrase, signature: Signature) -> Sort:
    if phrase.kind == "STRING":
        return phrase.string
    code = 0
    for name in phrase.parts or [phrase]:
        code |= signature.hierarchy.code(name.text, name.place)
    return code
