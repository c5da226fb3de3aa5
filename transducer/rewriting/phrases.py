"""Changes the number, gender or person of a noun phrase: its head first, then all that the bonds of agreement reach."""

from transducer.morphology.universal import Universal
from transducer.realization.conventions import Values
from transducer.realization.inflection import UNKNOWN, Inflector, OutputWord, fits
from transducer.rewriting.draft import ImpossibleChange, SentenceDraft

_NOMINAL = frozenset({"NOUN", "PROPN", "PRON"})
_INSIDE = frozenset({"det", "amod", "nummod", "case", "fixed", "flat"})


class Phrases:
    def __init__(self, inflector: Inflector, universal: Universal) -> None:
        conventions = inflector.conventions
        self._inflector = inflector
        self._universal = universal
        self._following = conventions.settings.texts("following")
        owners = conventions.settings.table("owners")
        self._speakers = conventions.values(owners.text("speakers"))
        possessives = owners.table("possessives")
        self._owners = {
            category: {lemma: conventions.values(tags) for lemma, tags in possessives.texts(category).items()}
            for category in owners.tables("possessives")
        }

    def around(self, draft: SentenceDraft, word: OutputWord) -> OutputWord | None:
        """The head of the noun phrase that a word is part of."""
        while word.relation in _INSIDE and word.governor:
            word = word.governor
        if self._universal.features(word.entry).get("PronType") == "Rel":
            clause = word.governor
            return clause.governor if clause and clause.relation in ("acl", "advcl") else None
        return word if self._upos(word) in _NOMINAL or draft.dependents(word, "det") else None

    def subject(self, draft: SentenceDraft, word: OutputWord) -> OutputWord:
        """The subject of the clause around a word. An imperative has none, so the verb itself is given."""
        clause: OutputWord | None = word
        while clause:
            for subject in draft.dependents(clause, "nsubj"):
                return self.around(draft, subject) or subject
            for subject in (it for it in draft.dependents(clause) if it.label == "expl:subj"):
                return subject
            if self._universal.features(clause.entry).get("Mood") == "Imp":
                return clause
            clause = clause.governor
        if head := self.around(draft, word):
            return head
        raise ImpossibleChange(word, "has no subject")

    def change(self, draft: SentenceDraft, head: OutputWord, wanted: Values, name: str) -> None:
        old = head.values
        new = {feature: code for feature, code in wanted.items() if old.get(feature) != code}
        if not new:
            return
        self._vet(draft, head, new, name)
        for word in self._same_speaker(draft, head, old, new) if self._speaks(old) else [head]:
            self._spread(draft, word, new, name)

    def _vet(self, draft: SentenceDraft, head: OutputWord, new: Values, name: str) -> None:
        """Change the head, or say why not."""
        if UNKNOWN in head.entry.tags and not new.keys() <= self._inflector.values(head.entry).keys():
            raise ImpossibleChange(head, "is not in the lexicon")
        if self._is_impersonal(draft, head):
            raise ImpossibleChange(head, "is an impersonal subject")
        for numeral in draft.dependents(head, "nummod"):
            if self._inflector.closest(self._inflector.sisters(numeral.entry), new) is None:
                raise ImpossibleChange(numeral, f"rules out the {name}")
        if self._upos(head) == "PROPN" and not self._may_be(head, new):
            raise ImpossibleChange(head, "is a name")
        if not draft.inflect(head, new):
            raise ImpossibleChange(head, f"has no {name} form")

    def _is_impersonal(self, draft: SentenceDraft, subject: OutputWord) -> bool:
        """An inverted pronoun has the label of an empty subject too, so it counts only with an impersonal verb."""
        conventions, verb = self._inflector.conventions, subject.governor
        if subject.label != "expl:subj" or verb is None or draft.dependents(verb, "nsubj"):
            return False
        others = [it for it in draft.dependents(verb, "expl", "csubj") if it.label in ("expl:comp", "csubj")]
        return (
            conventions.inverted not in subject.entry.tags or conventions.impersonal in verb.entry.tags or bool(others)
        )

    def _may_be(self, name: OutputWord, new: Values) -> bool:
        """A name may be a woman's or a man's, but does not take another number or person."""
        own = self._inflector.conventions.defaults | self._inflector.values(name.entry)
        inherent = self._inflector.conventions.inherent.values()
        return fits(self._inflector.values(name.entry), new) and fits(own, {f: new[f] for f in new.keys() - inherent})

    def _spread(self, draft: SentenceDraft, head: OutputWord, new: Values, name: str) -> None:
        """A word follows the heaviest of its bonds for each feature, and passes on what it could take."""
        leaders: dict[tuple[OutputWord, str], OutputWord] = {}
        for bond in draft.original.bonds:
            for feature in bond.features if bond.controller is not None else ():
                leaders.setdefault((draft.typed[bond.target], feature), draft.typed[bond.controller or 0])
        reached = [(head, feature) for feature in new]
        for leader, feature in reached:  # grows as the walk goes
            for word in draft.typed:
                if leaders.get((word, feature)) is not leader or (word, feature) in reached:
                    continue
                taken = {it: new[it] for other, it in [*reached, (word, feature)] if other is word}
                if draft.inflect(word, taken, self._following.get(word.entry.category)):
                    reached.append((word, feature))
                elif word.relation == "det" and leader is head:
                    raise ImpossibleChange(word, f"has no {name} form")

    def _speaks(self, values: Values) -> bool:
        return bool(self._speakers) and all(not values.get(it, ~code) & ~code for it, code in self._speakers.items())

    def _same_speaker(self, draft: SentenceDraft, head: OutputWord, old: Values, new: Values) -> list[OutputWord]:
        """Change the other pronouns and the possessives of whoever speaks or is spoken to, and give those pronouns."""
        shared = {feature: code for feature, code in old.items() if feature in self._inflector.conventions.agreeing}
        shown = self._inflector.values(draft.original.entries[draft.typed.index(head)])
        person = {feature: code for feature, code in shared.items() if feature in shown}
        others = {head, *(draft.typed[it.target] for it in draft.original.bonds if it.controller is not None)}
        pronouns = [head]
        for word in draft.typed:
            owners = self._owners.get(word.entry.category, {})
            if owners.get(word.entry.lemma) == person:
                lemma = next((it for it, owner in owners.items() if fits(owner, person | new)), word.entry.lemma)
                forms = self._inflector.forms(lemma, word.entry.category)
                word.entry, word.changed = self._inflector.closest(forms, word.values) or word.entry, True
            elif word not in others and self._upos(word) == "PRON" and person.items() <= word.values.items():
                word.values = shared | word.values
                pronouns += [word] if draft.inflect(word, new) else []
        return pronouns

    def _upos(self, word: OutputWord) -> str:
        return self._universal.upos(word.entry.category)
