"""The relations between two words of a chain: links, `-nsubj->` and `<-conj*-`, and order, `a b` and `a ..3 b`."""

from typing import Final
from unicodedata import category

from transducer.language.compiling.scope import Scope
from transducer.language.interface import Bindings, Word, surroundings
from transducer.language.reading.phrase import Phrase

SENTENCE: Final = 30
"""The length of a usual sentence in words, for estimating the cost of a search."""
CONJUNCTION: Final = "cc"
NESTING: Final = {"Ps": 1, "Pi": 1, "Pe": -1, "Pf": -1}
"""The Unicode categories of brackets and quotes."""


class Relation:
    def words(self, word: Word, bindings: Bindings) -> list[Word]:
        """The words that it leads to from one word, nearest first."""
        raise NotImplementedError


class Along(Relation):
    def __init__(self, between: int, forwards: bool) -> None:
        self.between = between
        self.forwards = forwards

    def words(self, word: Word, bindings: Bindings) -> list[Word]:
        index = word.reading.index
        nodes = surroundings(bindings).nodes
        if self.forwards:
            return nodes[index + 1 : index + self.between + 2]
        before = nodes[max(0, index - self.between - 1) : index]
        before.reverse()
        return before


class Down(Relation):
    def __init__(self, labels: frozenset[str]) -> None:
        self.labels = labels

    def words(self, word: Word, bindings: Bindings) -> list[Word]:
        dependents: list[Word] = word.dependents
        return [it for it in dependents if it.label in self.labels]


class Up(Relation):
    def __init__(self, labels: frozenset[str]) -> None:
        self.labels = labels

    def words(self, word: Word, bindings: Bindings) -> list[Word]:
        return [word.governor] if word.governor is not None and word.label in self.labels else []


class Repeated(Relation):
    """A link followed several times: at most once ("?"), any number of times ("*"), or at least once ("+")."""

    def __init__(self, link: Relation, times: str) -> None:
        self._link = link
        self._times = times

    def words(self, word: Word, bindings: Bindings) -> list[Word]:
        found = [word]
        for reached in found:  # grows as the walk goes
            found.extend(self._link.words(reached, bindings))
            if self._times == "?":
                break
        return found[1:] if self._times == "+" else found


def phrase_of(head: Word, sentence: list[Word]) -> list[Word]:
    """A word and all that depends on it, without the conjunction that joins it and the punctuation around it."""
    index = head.reading.index
    below: list[Word] = [it for it in head.dependents if it.label != CONJUNCTION]
    for word in below:  # grows as the walk goes
        below.extend(word.dependents)
    inner = [index, *[it.reading.index for it in below if it.reading.token.kind != "punct"]]
    start, end = min(inner), max(inner) + 1
    # A bracket or a quote that opens inside the phrase closes inside it, and the other way round.
    unclosed = sum([_nesting(it) for it in sentence[start:end]])
    while unclosed > 0 and end < len(sentence) and _nesting(sentence[end]) < 0:
        unclosed, end = unclosed - 1, end + 1
    while unclosed < 0 and start > 0 and _nesting(sentence[start - 1]) > 0:
        unclosed, start = unclosed + 1, start - 1
    if sum([it.reading.typed == '"' for it in sentence[start:end]]) % 2:
        if end < len(sentence) and sentence[end].reading.typed == '"':
            end += 1
        elif start > 0 and sentence[start - 1].reading.typed == '"':
            start -= 1
    return sentence[start:end]


def _nesting(word: Word) -> int:
    """1 for an opening bracket or quote, -1 for a closing one, and 0 for any other word."""
    token = word.reading.token
    return NESTING.get(category(token.text[0]), 0) if token.kind == "punct" else 0


def relation(written: Phrase | None, scope: Scope, node: Phrase, *, forwards: bool) -> Relation:
    """The relation of a link or a gap, or of neighbours if `written` is None. Unless `forwards`, it is reversed."""
    if written is None or written.kind == "GAP":
        scope.need_sentence("looking at neighbours", node.place)
        return Along(gap_width(written), forwards)
    downwards = (written.kind == "DOWN") == forwards
    if not downwards:
        scope.need_sentence("going up to a governor", written.place)
    name = written.text.strip("<->")
    choice = name.rstrip("*+?")
    labels = scope.signature.labels_under(choice, written.place)
    link = Down(labels) if downwards else Up(labels)
    return Repeated(link, name[-1]) if name != choice else link


def fan_out(written: Phrase | None, *, forwards: bool) -> int:
    """About how many words a relation may lead to."""
    if written is None or written.kind == "GAP":
        return min(gap_width(written) + 1, SENTENCE)
    name = written.text.strip("<->")
    if name.endswith(("*", "+")):
        return 10
    if written.kind != ("DOWN" if forwards else "UP"):
        return 2 if name.endswith("?") else 1
    return 2 if name.rstrip("?") else 10


def gap_width(written: Phrase | None) -> int:
    """How many words may stand between the two."""
    return 0 if written is None else int(written.text[2:] or 1_000_000)
