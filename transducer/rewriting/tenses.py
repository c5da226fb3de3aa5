"""Changes the tense of a clause, and of those coordinated to it that share its subject.

From a simple tense to a compound one, the auxiliary takes the verb's place and the participle comes after what clings
to the verb. The other way, the verb takes the auxiliary's place.
"""

from transducer.morphology.entry import Entry
from transducer.realization.agreement import AgreementRules
from transducer.realization.conventions import NamedChange, Values
from transducer.realization.inflection import Inflector, OutputWord
from transducer.rewriting.draft import ImpossibleChange, SentenceDraft
from transducer.terms.term import CATEGORY

_HELPERS = ("aux", "cop")


class Tenses:
    def __init__(self, inflector: Inflector, agreement: AgreementRules) -> None:
        compound = inflector.conventions.settings.table("compound")
        self._inflector = inflector
        self._agreement = agreement
        self._finite, self._participle = compound.text("finite"), compound.text("participle")
        self._label, self._auxiliary = compound.text("label"), compound.text("auxiliary")
        self._between = frozenset(compound.words("between"))

    def clause(self, draft: SentenceDraft, word: OutputWord) -> OutputWord:
        """The head of the tensed clause around a word."""
        head: OutputWord | None = word.governor if word.relation in _HELPERS else word
        while head and not self.verb(draft, head):
            head = head.governor
        if head is None:
            raise ImpossibleChange(word, "is in no clause that has a tense")
        return head

    def verb(self, draft: SentenceDraft, head: OutputWord) -> OutputWord | None:
        """The conjugated verb of a clause."""
        return next((it for it in _chain(draft, head) if it.entry.category == self._finite), None)

    def change(self, draft: SentenceDraft, head: OutputWord, change: NamedChange, name: str) -> None:
        shared = [it for it in draft.dependents(head, "conj") if not draft.dependents(it, "nsubj", "mark")]
        lent: Values | None = None  # by an auxiliary that has gone, to the participles that shared it
        for clause in (head, *(it for it in shared if all(d.label != "expl:subj" for d in draft.dependents(it)))):
            if verb := self.verb(draft, clause):
                carrier = self._participle_of(draft, clause, verb)
                self._conjugate(draft, clause, verb, carrier, change, name)
                lent = carrier.values if carrier is clause and not change.compound else None
            elif lent and clause.entry.category == self._participle and _chain(draft, clause) == [clause]:
                self._give(clause, clause.entry.lemma, self._finite, lent, name)
        self._agreement.complete(draft.words)

    def _conjugate(
        self,
        draft: SentenceDraft,
        head: OutputWord,
        verb: OutputWord,
        carrier: OutputWord | None,
        change: NamedChange,
        name: str,
    ) -> None:
        wanted = verb.values | change.values
        if carrier and not change.compound:
            self._give(carrier, carrier.entry.lemma, self._finite, wanted, name)
            draft.words.remove(carrier)
            draft.words[draft.words.index(verb)], carrier.token = carrier, verb.token
            for word in draft.dependents(verb):
                word.governor = carrier
        elif change.compound and not carrier:
            self._compound(draft, head, verb, wanted, name)
        else:
            self._give(verb, verb.entry.lemma, self._finite, wanted, name)

    def _compound(self, draft: SentenceDraft, head: OutputWord, verb: OutputWord, wanted: Values, name: str) -> None:
        auxiliary = OutputWord(verb.entry, self._label, governor=head, token=verb.token)
        self._give(auxiliary, self._auxiliary_of(draft, head, verb), self._finite, wanted, name)
        self._give(verb, verb.entry.lemma, self._participle, {}, name)
        place = draft.words.index(verb)
        draft.words[place] = auxiliary
        while place + 1 < len(draft.words) and self._clings(draft, draft.words[place + 1], head):
            place += 1
        draft.words.insert(place + 1, verb)
        verb.token, verb.open = None, frozenset(self._inflector.conventions.agreeing if verb is head else ())

    def _clings(self, draft: SentenceDraft, word: OutputWord, head: OutputWord) -> bool:
        if self._inflector.conventions.inverted in word.entry.tags:
            return True
        own = word.governor is head and word.relation in ("advmod", "obj") and not draft.dependents(word)
        return own and word.entry.form in self._between

    def _participle_of(self, draft: SentenceDraft, head: OutputWord, verb: OutputWord) -> OutputWord | None:
        """The participle that makes a compound tense with this verb, as opposed to a passive or an attribute."""
        chain = _chain(draft, head)
        for word in chain[chain.index(verb) + 1 :][:1]:
            if word.entry.category == self._participle and verb.entry.lemma in (
                self._auxiliary,
                self._auxiliary_of(draft, head, word),
            ):
                return word
        return None

    def _auxiliary_of(self, draft: SentenceDraft, head: OutputWord, verb: OutputWord) -> str:
        own = verb is head or verb.label == "aux:caus"
        return draft.original.auxiliaries.get(draft.typed.index(head) if own else -1, self._auxiliary)

    def _give(self, word: OutputWord, lemma: str, category: str, values: Values, name: str) -> None:
        wanted = {feature: code for feature, code in values.items() if feature != CATEGORY}
        forms: list[Entry] = self._inflector.forms(lemma, category)
        if (entry := self._inflector.closest(forms, wanted)) is None:
            raise ImpossibleChange(word, f"has no {name} form")
        word.entry, word.forms, word.changed = entry, forms, True
        word.values = self._inflector.narrowed(entry, wanted)


def _chain(draft: SentenceDraft, head: OutputWord) -> list[OutputWord]:
    """The auxiliaries, the copula and the head, in order."""
    return [it for it in draft.words if it is head or (it.governor is head and it.relation in _HELPERS)]
