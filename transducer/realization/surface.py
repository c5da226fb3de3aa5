"""From words in order to text: elision, liaison forms, contraction, spaces and the capital."""

from collections.abc import Sequence

from transducer.morphology.casing import capitalise, match_case
from transducer.morphology.entry import Entry
from transducer.parsing.parser import Parser
from transducer.realization.conventions import Conventions
from transducer.realization.inflection import OutputWord

DETERMINER, EPITHET, OBJECT = "det", "amod", "obj"


class Surface:
    def __init__(self, parser: Parser, conventions: Conventions) -> None:
        self._euphony = parser.reader.euphony
        joining, spacing = conventions.settings.table("joining"), conventions.settings.table("spacing")
        self._articles = frozenset(joining.words("articles"))
        self._hiatus = joining.pattern("hiatus")
        self._linking = joining.texts("linking")
        self._unlinked = {linked: plain for plain, linked in self._linking.items()}
        self._absorbed = frozenset(joining.words("absorbed"))
        self.before_epithet = joining.texts("before_epithet")
        self._elisions = joining.texts("elisions")
        self._negations = frozenset(joining.words("negations"))
        self._negated = joining.texts("negated")
        self._weak, self._absorbing = spacing.words("weak"), spacing.words("absorbing")
        self._none_before = spacing.pattern("none_before", r"[,.;:!?)\]]+$")
        self._none_after = spacing.pattern("none_after", r"[(\[]$")
        self._paired = spacing.words("paired")

    def forms(self, words: Sequence[OutputWord]) -> list[str]:
        """The form of each word in its place, which is empty if it has merged into the one before.

        A word that has not changed stays as it was typed, unless the change of a neighbour bears on it.
        """
        forms = [word.token.form if word.token and not word.changed else word.entry.form for word in words]
        negated = {word.governor for word in words if word.entry.form in self._negations and word.governor}
        following, moved = "", False
        for index, word in reversed(list(enumerate(words))):
            if word.changed or moved:
                entry = self._reduced(word, words[index + 1 : index + 2], negated) if word.changed else word.entry
                shaped = self._euphony.before(entry, following.partition(" ")[0])
                shaped = self._elisions.get(f"{shaped} {following}", shaped)
                forms[index] = shaped if word.changed or shaped != entry.form else forms[index]
            following, moved = forms[index], word.changed
        for index in range(1, len(words)):
            if words[index].changed or words[index - 1].changed:
                self._join(words, forms, index)
        return forms

    def text(self, words: Sequence[OutputWord]) -> str:
        pieces, glued, capital = [], True, True
        opened = dict.fromkeys(self._paired, False)
        for form in self._without_stray_marks([it for it in self.forms(words) if it]):
            before, after = self._none_before.match(form), self._none_after.match(form)
            if form in opened:
                opened[form] = not opened[form]
            glued = glued or (not opened[form] if form in opened else bool(before))
            pieces += ["" if glued else " ", capitalise(form) if capital and form.islower() else form]
            glued, capital = opened.get(form, bool(after)), capital and not any(map(str.isalnum, form))
        return "".join(pieces)

    def _reduced(self, word: OutputWord, following: Sequence[OutputWord], negated: set[OutputWord]) -> Entry:
        """Some determiners have another form before an epithet, or under a negation."""
        entry, noun = word.entry, word.governor
        if word.label == DETERMINER and noun and noun.relation == OBJECT and noun.governor in negated:
            return entry._replace(form=self._negated.get(entry.form, entry.form))
        if following and opens_with_epithet(word, following[0]):
            return entry._replace(form=self.before_epithet.get(entry.form, entry.form))
        return entry

    def _without_stray_marks(self, forms: list[str]) -> list[str]:
        """Marks that set a phrase off are not written where the sentence or a stronger mark already does."""
        return [
            form
            for index, form in enumerate(forms)
            if form not in self._weak
            or len(forms) == 1
            or (index > 0 and "".join(forms[index + 1 : index + 2]) not in self._absorbing)
        ]

    def _join(self, words: Sequence[OutputWord], forms: list[str], index: int) -> None:
        previous, form = words[index - 1], forms[index]
        plain = self._unlinked.get(form.lower(), form.lower())
        if plain in self._linking:
            forms[index] = self._linking[plain] if self._hiatus.match(forms[index - 1].lower()) else plain
        elif words[index].entry.category in self._articles and forms[index - 1]:
            first = self._euphony.before(previous.entry, "")
            if merged := self._euphony.contract(first, form):
                forms[index - 1 : index + 1] = match_case(first, merged), ""
            elif f"{first}+{words[index].entry.form}" in self._absorbed:
                following = "".join(forms[index + 1 : index + 2])
                forms[index - 1 : index + 1] = self._euphony.before(previous.entry, following), ""


def opens_with_epithet(word: OutputWord, following: OutputWord) -> bool:
    """Whether a determiner stands before an epithet of its noun, or before an adverb of one."""
    epithet = following.governor if following.relation == "advmod" and following.governor else following
    return word.label == DETERMINER and epithet.label == EPITHET and epithet.governor is word.governor
