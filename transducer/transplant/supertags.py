"""Supertags: a word's category, how it attaches to its governor, and the arguments that it takes on each side."""

from typing import NamedTuple

from transducer.transplant.corpus import Rows

ARGUMENTS = frozenset({"nsubj", "csubj", "obj", "iobj", "ccomp", "xcomp"})
ROOT = "root"


class Supertag(NamedTuple):
    category: str
    label: str
    head_first: bool
    left: tuple[str, ...]
    right: tuple[str, ...]

    def __str__(self) -> str:
        """Such as `VERB/<ccomp/nsubj_obj`: the arrow points to the governor; `_` is the word among its arguments."""
        link = self.label if self.label == ROOT else f"<{self.label}" if self.head_first else f"{self.label}>"
        frame = f"/{'+'.join(self.left)}_{'+'.join(self.right)}" if self.left or self.right else ""
        return f"{self.category}/{link}{frame}"


def universal(label: str) -> str:
    """A label without its subtype, which belongs to one language."""
    return label.partition(":")[0]


def supertags(rows: Rows) -> list[Supertag]:
    arguments = [row for row in rows if universal(row.deprel) in ARGUMENTS]
    return [
        Supertag(
            row.upos,
            universal(row.deprel),
            row.head < row.id,
            tuple(universal(it.deprel) for it in arguments if it.head == row.id and it.id < row.id),
            tuple(universal(it.deprel) for it in arguments if it.head == row.id and it.id > row.id),
        )
        for row in rows
    ]
