"""The error model: how unlikely it is, in nats, that someone who meant one word typed another.

The two words are read side by side. Where they part, each slip that fits there is a way on: a general one
(a letter left out, added, replaced, doubled, or two swapped), dearer away from the neighbouring keys, or one of the
language's own from spelling/slips.txt. Dijkstra's search finds the cheapest way to the end of both.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import product
from os.path import commonprefix
from typing import Final

from transducer.hypotheses.spelling.costs import MisspellingCosts
from transducer.hypotheses.spelling.letters import VOWELS, fold
from transducer.hypotheses.tables import read_rows
from transducer.pack import Pack
from transducer.tuning import tuned

# The search stops early by assuming that no slip costs less than the first figure, and that none that changes more than
# accents and hyphens costs less than the second.
CHEAPEST: Final = 1.5
CHEAPEST_LETTER: Final = 3.3

Move = tuple[float, int, int]  # cost, letters typed, letters meant


class Slip:
    """`typed` stands for `meant`, after letters that both words have. The patterns tell what must stand around."""

    def __init__(
        self, typed: str, meant: str, cost: float, before: re.Pattern[str] | None, after: re.Pattern[str] | None
    ) -> None:
        # The search has already passed what the two sides begin with.
        self._shared = commonprefix([typed, meant])  # noqa: RUF071
        self.typed, self.meant = typed.removeprefix(self._shared), meant.removeprefix(self._shared)
        self.cost = cost
        self._before, self._after = before, after

    def fits(self, typed: str, i: int, meant: str, j: int) -> bool:
        return (
            meant.startswith(self.meant, j)
            and typed.startswith(self.typed, i)
            and typed.endswith(self._shared, 0, i)
            and (self._before is None or bool(self._before.match(typed, i - len(self._shared))))
            and (self._after is None or bool(self._after.match(typed, i + len(self.typed))))
        )


class Slips:
    def __init__(self, pack: Pack) -> None:
        self.costs = tuned(pack, "slips", MisspellingCosts())
        self._listed = _read_slips(pack)
        self._neighbours = _read_keyboards(pack)

    def cost(self, typed: str, meant: str, ceiling: float = math.inf) -> float:
        """The cost of the cheapest slips between two lower-case words; infinite if it reaches the ceiling."""
        if typed == meant:
            return 0.0
        best, queue, seen = ceiling, [(0.0, 0, 0)], set()
        while queue:
            spent, i, j = heappop(queue)
            if spent + CHEAPEST >= best:
                break
            while i < len(typed) and j < len(meant) and typed[i] == meant[j]:
                i += 1
                j += 1
            if (i, j) in seen or (spent + CHEAPEST_LETTER >= best and fold(typed[i:]) != fold(meant[j:])):
                continue
            seen.add((i, j))
            for cost, di, dj in self._moves(typed, i, meant, j):
                if (total := spent + cost) >= best:
                    continue
                if typed[i + di :] == meant[j + dj :]:
                    best = total
                else:
                    heappush(queue, (total, i + di, j + dj))
        return best if best < ceiling else math.inf

    def _moves(self, typed: str, i: int, meant: str, j: int) -> Iterator[Move]:
        got, wanted = typed[i : i + 1], meant[j : j + 1]
        for key in ((got, wanted), (got, ""), ("", wanted)):
            for slip in self._listed.get(key, ()):
                if slip.fits(typed, i, meant, j):
                    yield slip.cost, len(slip.typed), len(slip.meant)
        surcharge = 0.0 if i and j else self.costs.first_letter
        if wanted:
            yield (self.costs.undoubled if j and meant[j - 1] == wanted else self.costs.omitted + surcharge), 0, 1
            if j and j + 2 < len(meant):
                yield self.costs.omitted_two, 0, 2
        if got:
            yield self._added(typed, i) + surcharge, 1, 0
            if i > 1 and typed[i : i + 2] == typed[i - 2 : i]:
                yield self.costs.repeated_pair, 2, 0
        if got and wanted:
            yield self._replaced(typed, i, wanted) + surcharge, 1, 1
            if typed[i + 1 : i + 2] == wanted and meant[j + 1 : j + 2] == got:
                yield self.costs.swapped + surcharge, 2, 2
            elif i + 2 < len(typed) and typed[i + 2] + typed[i + 1] + got == meant[j : j + 3]:
                yield self.costs.swapped_apart + surcharge, 3, 3

    def _added(self, typed: str, i: int) -> float:
        got, before = typed[i], typed[max(0, i - 1) : i]
        if got == before:
            return self.costs.doubled
        keys = self._neighbours
        touched = got + before in keys or got + typed[i + 1 : i + 2] in keys
        return self.costs.added_nearby if touched or _echoes(typed, i) else self.costs.added

    def _replaced(self, typed: str, i: int, wanted: str) -> float:
        got = typed[i]
        bare, bare_wanted = fold(got), fold(wanted)
        if bare == bare_wanted:
            return self.costs.accent
        if got + wanted in self._neighbours or _echoes(typed, i):
            return self.costs.replaced_nearby
        return self.costs.replaced_vowel if bare in VOWELS and bare_wanted in VOWELS else self.costs.replaced


def _echoes(typed: str, i: int) -> bool:
    """Whether a letter anticipates or repeats one close by."""
    return typed.count(typed[i], max(0, i - 2), i + 4) > 1


def _read_slips(pack: Pack) -> dict[tuple[str, str], list[Slip]]:
    """The listed slips, by the first letter typed and the first letter meant."""
    slips = defaultdict(list)
    for row in read_rows(pack.spelling / "slips.txt", "typed meant cost [context]"):
        before, place, after = (row.cells[3] if len(row.cells) > 3 else "_").partition("_")
        if not place:
            raise row.error("a context needs a _ where the slip stands")
        around = row.pattern(f"(?<={before})") if before else None, row.pattern(after) if after else None
        for typed, meant in product(row.choices(0), row.choices(1)):
            if typed != meant:
                slip = Slip(typed, meant, row.number(2), *around)
                slips[slip.typed[:1], slip.meant[:1]].append(slip)
    return dict(slips)


def _read_keyboards(pack: Pack) -> frozenset[str]:
    """Each pair of keys that touch on some keyboard, in both orders."""
    pairs = set()
    for row in read_rows(pack.spelling / "keyboards.txt", "name rows..."):
        keys = row.cells[1:]
        for line, below in zip(keys, [*keys[1:], ""], strict=True):
            for column, key in enumerate(line):
                for other in line[column + 1 : column + 2] + below[max(0, column - 1) : column + 1]:
                    pairs |= {key + other, other + key}
    return frozenset(pairs)
