"""Lets a check look at the other sentences of its paragraph: `Earlier`, `Later` and `Previous` in a condition.

The other sentences are seen as they were first parsed, with none of their errors mended.
"""

from collections.abc import Sequence

from transducer.language.interface import Side, Surroundings, WordTest
from transducer.parsing.sentence import Node


class Paragraph:
    def __init__(self, sentences: Sequence[Surroundings[Node]]) -> None:
        self._sentences = sentences
        self._found: dict[tuple[int, WordTest], list[Node]] = {}

    def words(self, place: int, side: Side, test: WordTest) -> list[Node]:
        """The words that pass a test on one side of the sentence at `place`. The nearest sentence comes first."""
        if side == "later":
            others = range(place + 1, len(self._sentences))
        else:
            others = range(place - 1, -1, -1)[: 1 if side == "previous" else None]
        return [word for other in others for word in self._passing(other, test)]

    def _passing(self, place: int, test: WordTest) -> list[Node]:
        """Each sentence is searched once for a test, however many others ask."""
        if (place, test) not in self._found:
            sentence = self._sentences[place]
            self._found[place, test] = [word for word in sentence.nodes if test(word, sentence)]
        return self._found[place, test]
