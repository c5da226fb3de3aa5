"""The order of weak pronouns, which the pack gives as a template.

Syntax rules take them in any order and on either side, so that a faulty sentence still parses, and treebanks have too
few clusters and imperatives to learn from.
"""

from collections.abc import Iterator, Sequence
from itertools import permutations

from transducer.realization.conventions import Conventions
from transducer.realization.derivation import Sign
from transducer.realization.ordering import HEAD


class Clitics:
    def __init__(self, conventions: Conventions) -> None:
        table = conventions.settings.table("clitics")
        self._categories = frozenset(table.words("categories"))
        self._hosts, self._unless = table.words("after"), table.words("unless")
        self._ranks = [
            {form: rank for rank, slot in enumerate(table.text(side).split(",")) for form in slot.split()}
            for side in ("proclitics", "enclitics")
        ]

    def precedences(self, parts: Sequence[Sequence[Sign]]) -> Iterator[tuple[int, int]]:
        """The pairs of parts of which the first must come before the second."""
        entries = [choices[0].head.word.entry for choices in parts]
        after = entries[HEAD].category in self._hosts and all(it.category not in self._unless for it in entries)
        template = self._ranks[after]
        ranks = {
            part: template[entry.form]
            for part in range(1, len(parts))
            if entries[part].category in self._categories
            for entry in (sign.head.word.entry for sign in parts[part])
            if entry.form in template
        }
        yield from ((HEAD, part) if after else (part, HEAD) for part in ranks if entries[HEAD].category in self._hosts)
        yield from ((first, second) for first, second in permutations(ranks, 2) if ranks[first] < ranks[second])
