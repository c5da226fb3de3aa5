"""Hypertags (Kinyon, 2000): all the supertags of a word in one psi-term.

A supertag takes one class in each dimension: an initial frame, a redistribution, and a realisation for each argument.
A hypertag holds a disjunction in each. Its supertags are the cross product, less the combinations that the grammar
lacks, so it may stand for more than were put in: whoever can omit an argument can omit it in a relative clause too.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, reduce

from transducer.terms.hierarchy import TOP, Hierarchy
from transducer.terms.term import Term, flat


def add(hypertag: Term, supertag: Term) -> Term:
    """The least hypertag that holds both. Nothing is lost, so adding is monotonic."""
    shared = hypertag.types.keys() & supertag.types.keys()
    return flat(hypertag.sort, {name: hypertag.types[name] | supertag.types[name] for name in shared})


class Metagrammar:
    """The dimensions of supertags, and the combinations of their classes for which the grammar has no tree."""

    def __init__(self, hierarchy: Hierarchy, ranges: Mapping[str, int], usual: Term, lacking: Sequence[Term]) -> None:
        """`ranges` gives the classes of each dimension, the frame first; `usual` those that go without saying."""
        self.dimensions = dict(ranges)
        self._hierarchy = hierarchy
        self._usual = usual
        self._lacking = [it.types for it in lacking]
        self.supertags = lru_cache(64)(self._supertags)
        self.narrowed = lru_cache(4096)(self._narrowed)

    def of(self, word: Term) -> Term | None:
        """The hypertag in the term of a word; None if the word has no frame."""
        if next(iter(self.dimensions), None) not in word.types:
            return None
        return self._term({name: word.types.get(name, TOP) & code for name, code in self.dimensions.items()})

    def remove(self, hypertag: Term, dimension: str, classes: int) -> Term:
        return self._term(hypertag.types | {dimension: hypertag.types[dimension] & ~classes})

    def reduced(self, hypertag: Term) -> Term | None:
        """The hypertag without the classes that none of its supertags has; None if it has none at all."""
        supertags = self.supertags(hypertag)
        return reduce(add, supertags) if supertags else None

    def _narrowed(self, hypertag: Term) -> Term:
        """The hypertag that remains after parsing, which may have a frame that the lexicon does not give the word."""
        settled = {name: code & self._usual.types.get(name, TOP) or code for name, code in hypertag.types.items()}
        frame, frames = next(iter(self.dimensions.items()))
        attempts = (self._term(settled), self._term(settled | {frame: frames}))
        return next(filter(None, map(self.reduced, attempts)), attempts[0])

    def _supertags(self, hypertag: Term) -> tuple[Term, ...]:
        choices = [(name, self._hierarchy.leaf_codes(hypertag.types[name])) for name in self.dimensions]
        return tuple(map(self._term, self._cross(choices, {}, self._lacking)))

    def _cross(
        self, choices: Sequence[tuple[str, list[int]]], chosen: dict[str, int], gaps: Iterable[Mapping[str, int]]
    ) -> Iterator[dict[str, int]]:
        """`gaps` are the lacking combinations that what is chosen so far might still fall into."""
        if not choices:
            yield chosen
            return
        name, codes = choices[0]
        for code in codes:
            further = chosen | {name: code}
            open_gaps = [gap for gap in gaps if gap.get(name, TOP) & code]
            if not any(gap.keys() <= further.keys() for gap in open_gaps):
                yield from self._cross(choices[1:], further, open_gaps)

    def _term(self, types: Mapping[str, int]) -> Term:
        return flat(self._usual.sort, types)
