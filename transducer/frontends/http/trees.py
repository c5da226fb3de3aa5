"""The tree of a sentence for the page, in the words of school grammar that the pack's `clients.toml` gives."""

from typing import Any

from transducer.documents.settings import Settings
from transducer.frontends.clients import Wording
from transducer.frontends.http import jobs
from transducer.pack import Pack
from transducer.parsing.sentence import Node, Sentence
from transducer.workbench.drawing.svg import Legend, draw_svg

Span = tuple[int, int]


def draw(settings: Settings, text: str, marked: list[Span], explained: list[Span]) -> list[dict[str, Any]]:
    """For each sentence, a drawing and its links in words.

    `explained` is empty, or holds an issue's span and then that of the word which governs it. The links that lead
    from one to the other explain the issue, so they come first and stand out.
    """
    wording = Wording(Pack.find(settings.pack))
    with jobs.discretion():
        return [_tree(sentence, marked, explained, wording) for sentence in jobs.engine(settings).checker.parse(text)]


def _tree(sentence: Sentence, marked: list[Span], explained: list[Span], wording: Wording) -> dict[str, Any]:
    explaining = _path([node for span in explained[:2] for node in _nodes_at(sentence, span)[:1]])
    others = [node for node in sentence.nodes if node not in explaining]
    legend = Legend(wording.link_name, wording.category_name, frozenset(explaining))
    return {
        "svg": draw_svg(sentence, marked, legend),
        "explaining": _in_words(explaining, wording),
        "links": _in_words(others, wording),
    }


def _nodes_at(sentence: Sentence, span: Span) -> list[Node]:
    return [node for node in sentence.nodes if span[0] < node.token.end and node.token.start < span[1]]


def _path(ends: list[Node]) -> list[Node]:
    """The dependents of the links between two words. A word alone gives its own link."""
    if len(ends) < 2:
        return [node for node in ends if node.governor]
    first, second = map(_lineage, ends)
    if first[-1] is not second[-1]:
        return []
    return [*(node for node in second if node not in first), *(node for node in reversed(first) if node not in second)]


def _lineage(node: Node) -> list[Node]:
    lineage = [node]
    while governor := lineage[-1].governor:
        lineage.append(governor)
    return lineage


def _in_words(nodes: list[Node], wording: Wording) -> list[tuple[str, str, str]]:
    """Each link as (dependent, what it is to its governor, governor). Those without a phrase are left out."""
    return [
        (node.token.text, role, node.governor.token.text)
        for node in nodes
        if node.governor and (role := wording.link_role(node.label))
    ]
