"""What a sentence says as it is typed: the values of its words, and the agreements that its writer kept."""

from functools import cached_property

from transducer.checking.agreement.chains import Bond
from transducer.morphology.entry import Entry
from transducer.parsing.sentence import Node, Sentence
from transducer.realization.agreement import AgreementRules
from transducer.realization.conventions import Conventions, Values
from transducer.realization.inflection import UNKNOWN, Inflector
from transducer.terms.hierarchy import TOP

_OF_NOUNS = frozenset({"det", "case", "amod"})


class Original:
    """A sentence is analysed once, however many drafts are made from it."""

    def __init__(self, text: str, sentence: Sentence, inflector: Inflector, agreement: AgreementRules) -> None:
        self.sentence = sentence
        self._inflector = inflector
        self._agreement = agreement
        self.context = agreement.context(sentence, text)
        reader = self.context.reader
        self._euphony = reader.euphony
        for node in sentence.nodes:
            if entry := _likelier(node, sentence, inflector.conventions):
                node.reading = reader.reading(sentence.words, node.index, entry)
                node.term = node.reading.term
        stated = agreement.bonds(sentence)
        bonded = {index for bond in stated for index in (bond.target, bond.controller)}
        entries = (_as_written(node, sentence) for node in sentence.nodes)
        self.entries = [inflector.guessed(it) if UNKNOWN in it.tags else it for it in entries]
        self.values = [
            self._possible(index, entry) if index in bonded else inflector.values(entry).copy()
            for index, entry in enumerate(self.entries)
        ]
        self.bonds = [bond for bond in stated if self._share(bond)]
        """The agreements that the writer respected, the heaviest first."""
        for bond in reversed(self.bonds):  # values found by later bonds must also reach earlier ones
            self._share(bond)

    @cached_property
    def auxiliaries(self) -> dict[int, str]:
        return self._agreement.auxiliaries(self.sentence)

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


def _likelier(node: Node, sentence: Sentence, conventions: Conventions) -> Entry | None:
    """The parser may confuse homographs that inflect differently, so the pack names the likelier in each role."""
    labels = {it.label for it in node.dependents}
    if "cop" in labels and not labels & _OF_NOUNS:
        wanted = conventions.attributes.get(node.entry.category, "")
    elif node.label == "det" or (node.label == "case" and node.governor and node.governor.label.startswith("nsubj")):
        wanted = conventions.determiners.get(node.entry.category, "")
    else:
        return None
    entries = sentence.words.entries[node.index]
    return next((it for category in wanted.split() for it in entries if it.category == category), None)
