"""What the two classifiers predict, and the graph context that they predict it from.

A node's supertag tells how its tree attaches: on which side of its governor, whether next to it, and whether at the
edge of the phrase. For two dependents of one governor, the outcome is which comes first, and whether they touch.
No feature reads gender, number or person, since the input may lack them.
"""

from typing import NamedTuple

from transducer.morphology.lexicon import Lexicon
from transducer.realization.trees import Vertex

RIGHT, INNER, OUTER = 4, 2, 1
SUPERTAGS = 8
"""A supertag is a sum of some of RIGHT, INNER and OUTER."""
SWAPPED, TOUCHING = 2, 1
PRECEDENCES = 4

MAX_CONTEXT = 16
_CLOSED = frozenset({"ADP", "AUX", "CCONJ", "DET", "PRON", "PUNCT", "SCONJ", "SYM"})
_MARKERS = frozenset({"case", "mark", "cc"})
_SIZES = (0, 1, 2, 3, 4, 4, 5, 5, 5, 6, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 7, 7, 8)


class Profile(NamedTuple):
    """A node, summed up once for all the features that speak of it."""

    tag: str
    """The label of the node's link, refined. The n-gram model of tags counts these."""
    kind: str
    lemma: str
    shape: str
    markers: str
    marks: str
    links: str
    size: int
    label: str


def profile(vertex: Vertex, lexicon: Lexicon) -> Profile:
    below, feats = vertex.dependents, vertex.feats
    fronted = any(_is_wh(it) for it in (vertex, *(it for it in below if it.relation not in ("nsubj", "obj"))))
    tag = vertex.label
    if vertex.upos == "PUNCT":
        tag = vertex.lemma
    elif fronted and vertex.upos != "VERB":
        tag += "/wh"
    elif vertex.upos == "PRON" and not below:
        tag += "/pron"
    elif vertex.upos == "ADV" and "Polarity" in feats:
        tag += f"/{vertex.lemma}"
    elif vertex.relation == "conj" and any(it.relation == "cc" for it in below):
        tag += "/cc"
    mood = "Imp" if feats.get("Mood") == "Imp" else ""
    return Profile(
        tag,
        vertex.upos + feats.get("VerbForm", "") + mood + feats.get("Emph", ""),
        vertex.lemma.lower(),
        _shape(vertex, lexicon),
        " ".join(it.lemma.lower() for it in below if it.relation in _MARKERS or it.label == "fixed"),
        "".join(it.lemma for it in below if it.upos == "PUNCT")[:4],
        " ".join(sorted({it.relation for it in below})),
        _SIZES[min(vertex.size, len(_SIZES) - 1)],
        vertex.label,
    )


def _is_wh(vertex: Vertex) -> bool:
    return vertex.feats.get("PronType") in ("Rel", "Int")


def _shape(vertex: Vertex, lexicon: Lexicon) -> str:
    lemma = vertex.lemma
    if lemma[:1].isdigit():
        return f"0{min(len(lemma), 5)}{lemma.isdigit()}"
    if lemma[:1].isupper():
        classes = sorted({tag for it in lexicon.lookup(lemma) for tag in it.tags if len(tag) > 3})
        return f"{'AA' if lemma.isupper() else 'Aa'}{lemma[-1] == '.'}{classes}"
    return f"a{int(lexicon.zipf(lemma))}"


def head_tag(head: Profile) -> str:
    return f"*{head.kind}"


def supertag_features(own: Profile, head: Profile, siblings: list[Profile]) -> list[str]:
    tag, others = own.tag, siblings[:MAX_CONTEXT]
    link = f"{tag} {head.kind}"
    word = f"{own.label} {own.lemma}"
    larger = sum(it.size > own.size for it in others)
    alike = [it for it in others if it.tag == tag]
    features = [
        f"a {tag}",
        f"b {link} {own.kind}",
        f"c {word}",
        f"d {word} {head.kind} {own.size > 1}",
        f"e {word} {head.lemma}",
        f"f {tag} {head.lemma}",
        f"g {link} {head.tag}",
        f"h {link} {own.size}",
        f"i {link} {own.markers}",
        f"j {link} {own.marks}",
        f"k {tag} {own.kind} {own.links}",
        f"l {link} {head.links}",
        f"m {link} {head.marks}",
        f"n {tag} {own.shape} {head.shape}",
        f"o {tag} {own.kind} {own.lemma[-3:]}",
        f"p {link} {len(others)} {larger}",
        f"q {tag} {len(alike)} {sum(it.size > own.size for it in alike)} {sum(it.size < own.size for it in alike)}",
        f"r {link} {sorted(it.tag for it in others)}",
        f"s {tag} {own.markers} {head.lemma}",
        f"t {tag} {own.marks} {head.marks} {head.tag}",
        f"u {tag} {own.markers} {own.shape} {own.marks}",
        f"v {word} {head.marks}",
        f"w {word} {head.links}",
    ]
    for it in others:
        features += (f"x {link} {it.tag}", f"y {tag} {it.tag} {it.marks} {it.markers}", f"z {word} {it.tag}")
        if it.size == 1:
            features.append(f"A {tag} {it.label} {it.lemma}")
    return list(dict.fromkeys(features))


class Edges(NamedTuple):
    """The first and the last word of a dependent's phrase, which is in order before its governor's is."""

    first: str
    last: str

    @classmethod
    def of(cls, first: Vertex, last: Vertex) -> "Edges":
        return cls(*(it.lemma.lower() if it.upos in _CLOSED else it.upos for it in (first, last)))


def precedence_features(a: Profile, b: Profile, head: Profile, a_edges: Edges, b_edges: Edges) -> list[str]:
    pair = f"{a.tag} {b.tag}"
    features = [
        f"a {pair}",
        f"b {pair} {head.kind}",
        f"c {pair} {a.kind} {b.kind}",
        f"d {pair} {a.size} {b.size}",
        f"e {pair} {a.size - b.size}",
        f"f {pair} {a.markers}|{b.markers}",
        f"g {pair} {a.lemma} {b.lemma}",
        f"h {pair} {head.lemma}",
        f"i {pair} {head.links}",
        f"j {pair} {head.marks}",
        f"k {pair} {a.shape} {b.shape}",
        f"l {pair} {a_edges.first} {b_edges.first}",
        f"m {pair} {a_edges.last} {b_edges.first}",
        f"n {pair} {a_edges.first} {b_edges.last}",
        f"o {pair} {a.marks}|{b.marks}",
        f"p {pair} {head.tag} {head.kind}",
    ]
    if a.shape == b.shape and a.lemma != b.lemma:
        features.append(f"q {pair} {a.shape[0]} {(len(a.lemma), a.lemma) < (len(b.lemma), b.lemma)}")
    for side, it, edges, other in (("<", a, a_edges, b), (">", b, b_edges, a)):
        features += (
            f"r{side} {pair} {it.lemma}",
            f"s{side} {pair} {it.markers} {it.kind}",
            f"t{side} {pair} {it.links}",
            f"u{side} {pair} {it.size} {head.kind}",
            f"v{side} {pair} {edges.first} {edges.last}",
            f"w{side} {it.tag} {it.markers} {head.lemma}",
            f"x{side} {it.tag} {it.lemma} {other.size > 1}",
            f"y{side} {pair} {it.shape} {it.markers}",
            f"z{side} {pair} {it.marks} {head.marks}",
        )
    return features
