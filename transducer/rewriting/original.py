"""What a sentence says as it is typed: the values of its words, and the agreements that its writer kept."""

from functools import cached_property

from transducer.checking.agreement.chains import Bond
from transducer.morphology.entry import Entry
from transducer.parsing.sentence import Node, Sentence
from transducer.realization.agreement import Concord
from transducer.realization.inflection import UNKNOWN, Inflector
from transducer.realization.usage import Usage, Values
from transducer.terms.hierarchy import TOP

_OF_NOUNS = frozenset({"det", "case", "amod"})


class Original:
    """Worked out once, however many drafts are made of it."""

    def __init__(self, text: str, sentence: Sentence, inflector: Inflector, concord: Concord) -> None:
        self.sentence = sentence
        self._inflector = inflector
        self._concord = concord
        self.context = concord.context(sentence, text)
        reader = self.context.reader
        self._euphony = reader.euphony
        for node in sentence.nodes:
            if entry := _likelier(node, sentence, inflector.usage):
                node.reading = reader.reading(sentence.words, node.index, entry)
                node.term = node.reading.term
        stated = concord.bonds(sentence)
        bonded = {index for bond in stated for index in (bond.target, bond.controller)}
        entries = (_as_written(node, sentence) for node in sentence.nodes)
        self.entries = [inflector.guessed(it) if UNKNOWN in it.tags else it for it in entries]
        self.values = [
            self._possible(index, entry) if index in bonded else inflector.values(entry).copy()
            for index, entry in enumerate(self.entries)
        ]
        self.bonds = [bond for bond in stated if self._share(bond)]
        """Those that the writer kept, the heaviest first."""
        for bond in reversed(self.bonds):  # what a late bond has taught must reach the words of an early one
            self._share(bond)

    @cached_property
    def auxiliaries(self) -> dict[int, str]:
        return self._concord.auxiliaries(self.sentence)

    def _possible(self, index: int, entry: Entry) -> Values:
        """The values of all the forms that are written so at this place."""
        following = "".join(it.form for it in self.sentence.words.tokens[index + 1 : index + 2])
        alike = [it for it in self._inflector.sisters(entry) if self._euphony.before(it, following) == entry.form]
        first, *others = [self._inflector.values(it) for it in (entry, *alike)]
        possible = dict(first)
        for values in others:
            possible = {feature: code | values[feature] for feature, code in possible.items() if feature in values}
        return possible

    def _share(self, bond: Bond) -> bool:
        """If the bond holds, each of its words learns what the other knows."""
        own = self.values[bond.target]
        theirs = dict(bond.values) if bond.controller is None else self.values[bond.controller]
        shared = {it: own.get(it, TOP) & theirs.get(it, TOP) for it in bond.features if it in own or it in theirs}
        if held := all(shared.values()):
            own.update(shared)
            theirs.update(shared)
        return held


def _as_written(node: Node, sentence: Sentence) -> Entry:
    """The parser may have read a word as another; a rewriting must not correct it unasked."""
    if "guessed" not in node.reading.classes:
        return node.entry
    form = node.token.form
    return next(iter(sentence.words.entries[node.index]), Entry(form, form, node.entry.category, frozenset({UNKNOWN})))


def _likelier(node: Node, sentence: Sentence, usage: Usage) -> Entry | None:
    """Some homographs cost a checker little to confuse, but inflect differently."""
    labels = {it.label for it in node.dependents}
    if "cop" in labels and not labels & _OF_NOUNS:
        wanted = usage.attributes.get(node.entry.category, "")
    elif node.label == "det" or (node.label == "case" and node.governor and node.governor.label.startswith("nsubj")):
        wanted = usage.determiners.get(node.entry.category, "")
    else:
        return None
    entries = sentence.words.entries[node.index]
    return next((it for category in wanted.split() for it in entries if it.category == category), None)
