"""Writes parsed sentences in CoNLL-U. A contraction, one node of the tree, becomes the words that it stands for."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple
from unicodedata import normalize

from transducer.language.compiling.signature import CATEGORY, UNLABELLED
from transducer.morphology.universal import Part, Universal
from transducer.parsing.sentence import ROOT_LABEL, Node, Sentence
from transducer.terms.hierarchy import TOP, Hierarchy


class _Address(NamedTuple):
    first: int
    top: int
    """The word that stands for the whole node in its links."""


def category_of(node: Node, hierarchy: Hierarchy) -> str:
    """The entry's category or, for a word that only its context describes, the first that the rules left it."""
    code = node.term.types.get(CATEGORY, TOP)
    leaves = hierarchy.leaves(code)
    return node.entry.category if code == TOP or node.entry.category in leaves or not leaves else leaves[0]


class ConlluWriter:
    def __init__(self, universal: Universal, hierarchy: Hierarchy) -> None:
        self._universal = universal
        self._hierarchy = hierarchy

    def write(self, sentence: Sentence, identifier: str) -> str:
        """A block of lines and the blank one that ends it. The roots of a forest depend on that of its largest tree."""
        parts = {node: self._parts(node) for node in sentence.nodes}
        addresses, count = {}, 1
        for node, words in parts.items():
            addresses[node] = _Address(count, count + (0 if words[-1].upos == "DET" else len(words) - 1))
            count += len(words)
        root = max(sentence.roots, key=_size)
        lines, text = [], ""
        for node, following in zip(sentence.nodes, [*sentence.nodes[1:], None], strict=True):
            glued = following is not None and following.token.start == node.token.end
            form, misc = _field(node.token.text), "SpaceAfter=No" if glued else "_"
            text += form if glued else f"{form} "
            first, words = addresses[node].first, parts[node]
            if len(words) > 1:
                lines.append("\t".join([f"{first}-{first + len(words) - 1}", form, *"_" * 7, misc]))
                misc = "_"
            for number, word, (head, label) in zip(
                range(first, first + len(words)), words, _links(node, words, addresses, root), strict=True
            ):
                fields = [_field(word.form), _field(word.lemma), word.upos, "_", _features(word.features)]
                lines.append("\t".join([str(number), *fields, str(head), label, "_", misc]))
        return "\n".join([f"# sent_id = {identifier}", f"# text = {text.rstrip()}", *lines, "", ""])

    def _parts(self, node: Node) -> tuple[Part, ...]:
        entry = node.entry._replace(category=category_of(node, self._hierarchy))
        upos = self._universal.upos(entry.category, node.label)
        words = self._universal.words(node.token.form, entry.category)
        # A contraction that the table lacks stays one word, with the part of speech of its first.
        return words or (Part(node.token.text, entry.lemma, upos.partition("+")[0], self._universal.features(entry)),)


def _links(
    node: Node, words: tuple[Part, ...], addresses: Mapping[Node, _Address], root: Node
) -> Iterator[tuple[int, str]]:
    first, top = addresses[node]
    governor = node.governor or root
    for number, word in enumerate(words, first):
        if number == top:
            label = node.label if node.governor else UNLABELLED
            yield (0, ROOT_LABEL) if node is root else (addresses[governor].top, label)
        elif word.upos != "DET":
            yield top, "case"
        elif node.label == "case" and not any(it.label == "fixed" for it in node.dependents):
            yield addresses[governor].top, "det"
        elif node.label == "fixed" and governor.label == "case" and governor.governor:
            yield addresses[governor.governor].top, "det"
        else:
            yield addresses[governor].top if node.label == "fixed" else top, "fixed"


def _size(root: Node) -> int:
    reached = [root]
    for node in reached:  # grows as the walk goes
        reached += node.dependents
    return len(reached)


def _field(text: str) -> str:
    return " ".join(normalize("NFC", text).split()) or "_"


def _features(features: Mapping[str, str]) -> str:
    return "|".join(f"{name}={value}" for name, value in features.items()) or "_"
