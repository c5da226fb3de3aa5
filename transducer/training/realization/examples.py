"""What a treebank teaches about order: supertags, precedences and runs of tags, one phrase at a time."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from transducer.morphology.lexicon import Lexicon
from transducer.realization import supertags
from transducer.realization.ngrams import EDGE
from transducer.realization.supertags import INNER, OUTER, RIGHT, SWAPPED, TOUCHING, Edges, head_tag, profile
from transducer.realization.trees import Vertex
from transducer.training.realization.maxent import Example


class AttestedPhrase:
    """A governor and its dependents, in the order of their rows."""

    def __init__(self, head: Vertex, lexicon: Lexicon) -> None:
        self._head = head
        self._order = sorted([head, *head.dependents], key=lambda it: it.line)
        self._profiles = {it: profile(it, lexicon) for it in self._order}

    def supertags(self) -> Iterator[Example]:
        order, profiles, head = self._order, self._profiles, self._head
        for vertex in head.dependents:
            distance = order.index(vertex) - order.index(head)
            supertag = RIGHT * (distance > 0) + INNER * (abs(distance) == 1) + OUTER * (vertex in (order[0], order[-1]))
            siblings = [profiles[it] for it in head.dependents if it is not vertex]
            yield supertags.supertag_features(profiles[vertex], profiles[head], siblings), supertag

    def precedences(self) -> Iterator[Example]:
        profiles = self._profiles
        edges = {it: _edges(it) for it in self._head.dependents}
        for a, b in combinations(self._head.dependents, 2):
            distance = self._order.index(b) - self._order.index(a)
            features = supertags.precedence_features(profiles[a], profiles[b], profiles[self._head], edges[a], edges[b])
            yield features, SWAPPED * (distance < 0) + TOUCHING * (abs(distance) == 1)

    def tags(self) -> list[str]:
        head = head_tag(self._profiles[self._head])
        return [EDGE + head, *(head if it is self._head else self._profiles[it].tag for it in self._order), EDGE]


def phrases(roots: Iterable[Vertex], lexicon: Lexicon) -> list[AttestedPhrase]:
    return [AttestedPhrase(vertex, lexicon) for root in roots for vertex in root.walk() if vertex.dependents]


def _edges(vertex: Vertex) -> Edges:
    words = sorted(vertex.walk(), key=lambda it: it.line)
    return Edges.of(words[0], words[-1])
