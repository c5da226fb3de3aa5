"""The commonest steps from a word to a new one. `Related` could take each, but these make no list on the way."""

from transducer.language.interface import Bindings, Word, surroundings
from transducer.language.matching.criteria import Description
from transducer.language.matching.relations import Along, Down, Relation, Up
from transducer.language.matching.steps import SUCCEED, Related, Step


def move(source: int, relation: Relation, target: int, description: Description) -> Step:
    """The quickest step that fills an empty slot with each word that a relation leads to."""
    if isinstance(relation, Down):
        return EachDependent(source, relation.labels, target, description)
    if isinstance(relation, Up):
        return Governor(source, relation.labels, target, description)
    if isinstance(relation, Along):
        return EachNeighbour(source, 1 if relation.forwards else -1, relation.between + 1, target, description)
    return Related(source, relation, target, False, description)


class _AlongLink(Step):
    """Goes from the word in one slot by a link that has one of some labels."""

    def __init__(self, source: int, labels: frozenset[str], target: int, description: Description) -> None:
        super().__init__()
        self._source = source
        self._labels = labels
        self._target = target
        self._description = description


class EachDependent(_AlongLink):
    """Follows a link downwards."""

    def run(self, bindings: Bindings) -> bool:
        governor: Word = bindings[self._source]
        word: Word
        for word in governor.dependents:
            if word.label in self._labels and self._description.test(word):
                bindings[self._target] = word
                if self.rest is SUCCEED or self.rest.run(bindings):
                    return True
        return False


class Governor(_AlongLink):
    """Follows a link upwards."""

    def run(self, bindings: Bindings) -> bool:
        word: Word = bindings[self._source]
        governor: Word | None = word.governor
        if governor is None or word.label not in self._labels or not self._description.test(governor):
            return False
        bindings[self._target] = governor
        return self.rest.run(bindings)


class EachNeighbour(Step):
    """Goes along the sentence. `step` is 1 or -1, and `reach` counts the words to try."""

    def __init__(self, source: int, step: int, reach: int, target: int, description: Description) -> None:
        super().__init__()
        self._source = source
        self._step = step
        self._reach = reach
        self._target = target
        self._description = description

    def run(self, bindings: Bindings) -> bool:
        word: Word = bindings[self._source]
        nodes, index = surroundings(bindings).nodes, word.reading.index
        for _ in range(self._reach):
            index += self._step
            if not 0 <= index < len(nodes):
                break
            word = nodes[index]
            if self._description.test(word):
                bindings[self._target] = word
                if self.rest.run(bindings):
                    return True
        return False
