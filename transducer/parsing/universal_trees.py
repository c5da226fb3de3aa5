"""Turns a parsed sentence into the rows of Universal Dependencies, where a contraction is several words."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple
from unicodedata import normalize

from transducer.language.compiling.signature import UNLABELLED
from transducer.morphology.treebank import EMPTY, Multiword, Row, TreebankSentence
from transducer.morphology.universal import Part, Universal
from transducer.parsing.sentence import ROOT_LABEL, Node, Sentence
from transducer.terms.hierarchy import TOP, Hierarchy


class _Address(NamedTuple):
    first: int
    top: int
    """The word that stands for the whole node in its links."""


def category_of(node: Node, hierarchy: Hierarchy) -> str:
    """The entry's category or, for a word that only its context describes, the first that the rules left it."""
    code = node.term.category
    leaves = hierarchy.leaves(code)
    return node.entry.category if code == TOP or node.entry.category in leaves or not leaves else leaves[0]


class TreeConverter:
    def __init__(self, universal: Universal, hierarchy: Hierarchy) -> None:
        self._universal = universal
        self._hierarchy = hierarchy

    def convert(self, sentence: Sentence, identifier: str) -> TreebankSentence:
        """A treebank allows one root, so the other roots of a forest depend on that of its largest tree."""
        parts = {node: self._parts(node) for node in sentence.nodes}
        addresses, count = {}, 1
        for node, words in parts.items():
            addresses[node] = _Address(count, count + (0 if words[-1].upos == "DET" else len(words) - 1))
            count += len(words)
        root = max(sentence.roots, key=_size)
        rows: list[Row] = []
        multiwords, text = [], ""
        for node, following in zip(sentence.nodes, [*sentence.nodes[1:], None], strict=True):
            glued = following is not None and following.token.start == node.token.end
            form, misc = _field(node.token.text), {"SpaceAfter": "No"} if glued else {}
            text += form if glued else f"{form} "
            first, words = addresses[node].first, parts[node]
            if len(words) > 1:
                multiwords.append(Multiword(first, first + len(words) - 1, form, misc))
                misc = {}
            for word, (head, label) in zip(words, _links(node, words, addresses, root), strict=True):
                form, lemma = _field(word.form), _field(word.lemma)
                rows.append(Row(len(rows) + 1, form, lemma, word.upos, word.features, head, label, misc))
        return TreebankSentence(tuple(rows), tuple(multiwords), {"sent_id": identifier, "text": text.rstrip()})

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
    return " ".join(normalize("NFC", text).split()) or EMPTY
