"""Printing. Standard output holds nothing but Markdown."""

import textwrap
from collections.abc import Iterable, Sequence


def heading(title: str, level: int = 2) -> None:
    print("#" * level, title, end="\n\n", flush=True)


def paragraph(text: str) -> None:
    print(textwrap.fill(text, 120, break_long_words=False, break_on_hyphens=False), end="\n\n", flush=True)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Each row is printed as it comes, so that a long run shows its progress."""
    _row(header)
    _row(["---"] * len(header))
    for row in rows:
        _row(row)
    print(flush=True)


def share(part: float, whole: float, digits: int = 1) -> str:
    return f"{part / whole:.{digits}%}" if whole else "–"


def _row(cells: Sequence[object]) -> None:
    texts = [f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in cells]
    print("|" + "".join(f" {text} |" if text else " |" for text in texts), flush=True)
