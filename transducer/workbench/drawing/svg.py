"""Draws dependency trees as SVG. Whatever the sentence holds stays text."""

from collections.abc import Callable, Iterable
from html import escape
from typing import NamedTuple

from transducer.parsing.sentence import Node, Sentence
from transducer.workbench.drawing.terminal import display_width, printable

MARGIN, GAP, STOREY, CORNER = 12, 18, 26, 8
WORD_SIZE, SMALL_SIZE = 16, 12
GLYPH_WIDTH = 0.62
"""The width of a monospace glyph, as a share of the font's size."""

# The drawing paints its own background, so it is legible on a page of any colour.
_STYLE = (
    ".greffe-tree{--paper:#fff;--ink:#1c2128;--faint:#57606a;--link:#0b5cad;--mark:#c4262e;"
    "font-family:ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace;text-anchor:middle}"
    "@media(prefers-color-scheme:dark){.greffe-tree"
    "{--paper:#161b22;--ink:#e6edf3;--faint:#a3adb8;--link:#79c0ff;--mark:#ff9088}}"
    ".greffe-tree rect{fill:var(--paper)}.greffe-tree .word{fill:var(--ink)}.greffe-tree .category{fill:var(--faint)}"
    ".greffe-tree .label,.greffe-tree polygon{fill:var(--link)}.greffe-tree path{stroke:var(--link)}"
    ".greffe-tree .marked{fill:var(--mark)}.greffe-tree .stressed path{stroke:var(--mark);stroke-width:2.4}"
    ".greffe-tree .stressed polygon,.greffe-tree .stressed .label{fill:var(--mark);font-weight:bold}"
)


class Legend(NamedTuple):
    """What to write for a link's label and for a category, and the dependents whose links stand out."""

    link: Callable[[str], str] = str
    category: Callable[[str], str] = str
    stressed: frozenset[Node] = frozenset()


_PLAIN = Legend()


def draw_svg(sentence: Sentence, marked: Iterable[tuple[int, int]] = (), legend: Legend = _PLAIN) -> str:
    """An <svg> element with an arc for each link. Words that touch a `marked` span of the text stand out."""
    return _drawing(sentence.nodes, list(marked), legend)[0]


def draw_stacked(sentences: Iterable[Sentence]) -> str:
    """One document, with the drawings one below the other."""
    groups, width, height = [], 1, 0
    for sentence in sentences:
        drawing, own_width, own_height = _drawing(sentence.nodes, [], _PLAIN)
        groups.append(f'<g transform="translate(0 {height})">{drawing}</g>\n')
        width, height = max(width, own_width), height + own_height
    size = f'width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>\n{"".join(groups)}</svg>\n'


def _drawing(nodes: list[Node], spans: list[tuple[int, int]], legend: Legend) -> tuple[str, int, int]:
    """The element, its width and its height."""
    centres, width = _centres(nodes, legend)
    storeys = _storeys(nodes)
    top = max(storeys.values(), default=0) + 1
    floor = MARGIN + SMALL_SIZE // 2 + top * STOREY
    height = floor + 42 + MARGIN
    arcs, texts = [], []
    for node in nodes:
        x, y = centres[node], floor - storeys.get(node, top) * STOREY
        start = x if node.governor is None else _foot(node, node.governor, centres)
        group = '<g class="stressed">{}</g>' if node in legend.stressed else "{}"
        arcs.append(group.format(_arc(start, x, y, floor)))
        texts.append(group.format(_label(legend.link(node.label), (start + x) / 2, y)))
        stands_out = any(first < node.token.end and node.token.start < last for first, last in spans)
        style = ("word marked", "#c4262e", ' font-weight="bold"') if stands_out else ("word", "#1c2128", "")
        texts.append(_text(node.token.text, x, floor + 20, WORD_SIZE, *style))
        texts.append(_text(legend.category(node.entry.category), x, floor + 38, SMALL_SIZE, "category", "#57606a"))
    title = escape(printable(" ".join(node.token.text for node in nodes)))
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="greffe-tree" role="img" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="monospace" text-anchor="middle">'
        f'<title>{title}</title><style>{_STYLE}</style><rect width="{width}" height="{height}" rx="6" fill="#fff"/>'
    )
    return "\n".join([opening, *arcs, *texts, "</svg>"]), width, height


def _pixels(text: str, size: int) -> float:
    return display_width(text) * size * GLYPH_WIDTH


def _centres(nodes: list[Node], legend: Legend) -> tuple[dict[Node, float], int]:
    """Where each word stands, with room for the label of an arc to its neighbour; and the width of it all."""
    centres: dict[Node, float] = {}
    edge = float(MARGIN)
    for before, node in zip([None, *nodes], nodes, strict=False):
        half = (
            max(_pixels(node.token.text, WORD_SIZE), _pixels(legend.category(node.entry.category), SMALL_SIZE), 30) / 2
        )
        centres[node] = edge + half
        if before and (linked := node if node.governor is before else before if before.governor is node else None):
            room = _pixels(legend.link(linked.label), SMALL_SIZE) + 4 * CORNER + 6
            centres[node] = max(centres[node], centres[before] + room)
        edge = centres[node] + half + GAP
    return centres, round(max(edge - GAP, MARGIN) + MARGIN)


def _storeys(nodes: list[Node]) -> dict[Node, int]:
    """Each arc runs just above those that it spans."""
    extents = {node: sorted((node.index, node.governor.index)) for node in nodes if node.governor}
    storeys: dict[Node, int] = {}
    for node, (first, last) in sorted(extents.items(), key=lambda item: item[1][1] - item[1][0]):
        inside = [storey for it, storey in storeys.items() if first <= extents[it][0] and extents[it][1] <= last]
        storeys[node] = max(inside, default=0) + 1
    return storeys


def _foot(node: Node, governor: Node, centres: dict[Node, float]) -> float:
    """Arcs leave a governor side by side, the shortest outermost, so that none crosses another."""
    side = 1 if node.index > governor.index else -1
    sisters = [it for it in governor.dependents if (it.index - governor.index) * side > 0]
    further = sum((it.index - node.index) * side > 0 for it in sisters)
    return centres[governor] + side * (6 + further * min(4, 8 / len(sisters)))


def _arc(start: float, end: float, y: float, floor: float) -> str:
    turn = CORNER if end > start else -CORNER
    over = f"M{start:.1f} {floor}V{y + CORNER}q0 -{CORNER} {turn} -{CORNER}H{end - turn:.1f}q{turn} 0 {turn} {CORNER}"
    line = f"M{end:.1f} {y}" if start == end else over
    head = f"{end - 3.5:.1f},{floor - 7} {end + 3.5:.1f},{floor - 7} {end:.1f},{floor}"
    return (
        f'<path d="{line}V{floor - 6}" fill="none" stroke="#0b5cad" stroke-width="1.2"/>'
        f'<polygon points="{head}" fill="#0b5cad"/>'
    )


def _label(label: str, x: float, y: float) -> str:
    width = _pixels(label, SMALL_SIZE) + 6
    backing = f'<rect x="{x - width / 2:.1f}" y="{y - 8}" width="{width:.1f}" height="16" fill="#fff"/>'
    return backing + _text(label, x, y + 4, SMALL_SIZE, "label", "#0b5cad")


def _text(text: str, x: float, y: float, size: int, kind: str, colour: str, more: str = "") -> str:
    """A <text> element. It has a colour of its own for viewers that ignore the style sheet."""
    attributes = f'class="{kind}" x="{x:.1f}" y="{y}" font-size="{size}" fill="{colour}"{more}'
    return f"<text {attributes}>{escape(printable(text))}</text>"
