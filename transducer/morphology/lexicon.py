"""Words and their readings: the compiled list, the pack's text lists and personal dictionaries, seen as one."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, filterfalse, islice, product
from math import log

from transducer.morphology.analysis import LONGEST_WORD, Analyser
from transducer.morphology.compiled import COST_ONLY, FILE_NAME, CompiledWords
from transducer.morphology.entry import PHRASE, Entry
from transducer.morphology.normal import first_word
from transducer.morphology.personal import PersonalWords
from transducer.morphology.settings import PackSettings
from transducer.morphology.tokens import Token
from transducer.morphology.wordfile import UNSET, read_words
from transducer.pack import Pack

_CACHED_FORMS = 8_000
_COMPOUND_GUESSES = 64
_LISTED_ZIPF = 3.0  # for a word that a text list adds: someone uses it


class Lexicon:
    def __init__(self, pack: Pack, words: Iterable[str] = ()) -> None:
        """`words` are the lines of personal dictionaries."""
        settings = PackSettings.load(pack.lexicon / "morphology.toml")
        path = pack.lexicon / FILE_NAME
        self._compiled = CompiledWords(path if path.exists() else None)
        self._part_of_speech = {c: name for name, group in settings.texts("paradigms").items() for c in group.split()}
        self.kindred = [frozenset(group.split()) for group in settings.texts("kindred").values()]
        """Groups of categories that a word's form tells apart, where its context hardly can."""
        self.partial = settings.text("coverage") == "partial"
        """Whether so many words are missing that an unknown one is no sign of a misspelling."""
        self._variants = frozenset(settings.words("variant_classes"))
        self.numbers = frozenset(settings.table("compounds").words("numbers"))
        """The tags of grammatical number."""
        self._listed: defaultdict[str, list[Entry]] = defaultdict(list)
        self._listed_forms: defaultdict[str, list[str]] = defaultdict(list)
        self.phrases: dict[str, int] = {}
        """The entries of several words that are one token: by their first word in lower case, the longest's length."""
        self._phrase_forms: set[str] = set()
        self._lookup = lru_cache(_CACHED_FORMS)(self._readings)
        self._paradigm = lru_cache(512)(self._inflections)
        self._zipf = lru_cache(_CACHED_FORMS // 2)(self._compiled.zipf)
        for file in sorted(pack.lexicon.glob("*.words")):
            self._add(read_words(file))
        self._personal: list[Entry] = []
        personal = PersonalWords(settings.table("personal"), self.lookup, self.paradigm, chain(*self._listed.values()))
        for entries in personal.read(words):
            self._personal += entries
            self._add(entries)
        self._analyser = Analyser(settings, self._lookup, self.zipf)
        self._analyse = lru_cache(_CACHED_FORMS)(self._analyser.analyse)

    def lookup(self, form: str) -> tuple[Entry, ...]:
        """The readings of exactly this form, commonest first."""
        return self._lookup(form)

    def lookup_phrase(self, text: str) -> tuple[Entry, ...]:
        """The readings of a hypothesis. Of several words run together, the last stands for all."""
        if entries := self._lookup(text) or self._lookup(text.lower()):
            return entries
        last = text.replace("'", " ").rpartition(" ")[2]
        return tuple([entry._replace(form=text) for entry in self._lookup(last)])

    def analyse(self, token: Token, initial: bool) -> tuple[Entry, ...]:
        """The readings of a token as it is typed; `initial` says that it opens its sentence."""
        analyse = self._analyse if len(token.form) <= LONGEST_WORD else self._analyser.analyse
        return analyse(token.form, token.kind, initial)

    def knows(self, form: str) -> bool:
        """Whether this form is listed, whatever its capitals."""
        return bool(self._analyser.listed(form))

    def is_phrase(self, form: str) -> bool:
        """Whether these words are an entry that the tokenizer keeps together, whatever their capitals."""
        return form.lower() in self._phrase_forms and self.knows(form)

    def paradigm(self, entry: Entry) -> tuple[Entry, ...]:
        """Every form of the entry's lemma in the same part of speech; of two spellings, the commoner comes first."""
        part = self._part_of_speech.get(entry.category, entry.category)
        if forms := self._paradigm(entry.lemma, part):
            return forms
        prefix, hyphen, base = entry.lemma.rpartition("-")
        if hyphen and entry.form.startswith(prefix + hyphen):  # a compound that inflects on its last word
            forms = self._paradigm(base, part)
        return tuple(e._replace(form=f"{prefix}-{e.form}", lemma=entry.lemma) for e in forms) or (entry,)

    def listed_compounds(self, form: str) -> list[Entry]:
        """The listed compounds whose parts differ from this form's in number at most."""
        if "-" not in form or not self.numbers or len(form) > LONGEST_WORD:
            return []
        spellings = islice(product(*map(self._in_any_number, form.split("-"))), _COMPOUND_GUESSES)
        return [entry for parts in spellings for entry in self._lookup("-".join(parts))]

    def zipf(self, form: str) -> float:
        """The base-10 logarithm of the form's uses in a billion words; 0 if it is unknown or never seen."""
        return self._zipf(form) or (_LISTED_ZIPF if form in self._listed else 0.0)

    def forms(self) -> Iterator[str]:
        yield from self._listed
        yield from filterfalse(self._listed.__contains__, self._compiled.forms())

    def starting_with(self, letters: str) -> Iterator[tuple[str, float]]:
        """The compiled forms that begin with these letters, with their frequencies, in no useful order."""
        return self._compiled.starting_with(letters)

    def personal_forms(self) -> list[str]:
        """The forms that personal dictionaries add."""
        return list(dict.fromkeys(entry.form for entry in self._personal))

    def _add(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            self._listed[entry.form].append(entry)
            self._listed_forms[entry.lemma].append(entry.form)
            if PHRASE in entry.tags:
                self._phrase_forms.add(entry.form.lower())
                first = first_word(entry.form)
                self.phrases[first] = max(self.phrases.get(first, 0), len(entry.form))
        self._lookup.cache_clear()
        self._paradigm.cache_clear()

    def _readings(self, form: str) -> tuple[Entry, ...]:
        compiled = self._compiled.lookup(form)
        if form not in self._listed:
            return _by_cost([e for e in compiled if e.tags != COST_ONLY])
        costs = {(e.lemma, e.category): e.cost for e in compiled}
        listed = {
            e._replace(cost=costs.get((e.lemma, e.category), 0.0)) if e.cost == UNSET else e: None
            for e in self._listed[form]
        }
        overridden = {(e.lemma, e.category) for e in listed}
        kept = [e for e in compiled if e.tags != COST_ONLY and (e.lemma, e.category) not in overridden]
        return _by_cost([*listed, *kept])

    def _in_any_number(self, part: str) -> list[str]:
        elided, apostrophe, word = part.rpartition("'")
        sisters = [
            elided + apostrophe + sister.form
            for entry in self._lookup(word)
            if entry.category not in self._part_of_speech
            for sister in self._paradigm(entry.lemma, entry.category)
            if sister.tags ^ entry.tags <= self.numbers
        ]
        return list(dict.fromkeys([part, *sisters]))

    def _inflections(self, lemma: str, part: str) -> tuple[Entry, ...]:
        forms = dict.fromkeys([*self._listed_forms.get(lemma, ()), *self._compiled.forms_of(lemma)])
        entries = [
            entry
            for form in forms
            for entry in self._readings(form)
            if entry.lemma == lemma and self._part_of_speech.get(entry.category, entry.category) == part
        ]
        # A compound that inflects inside may be listed under one lemma for each number.
        entries += [
            e._replace(lemma=lemma) for e in self.listed_compounds(lemma) if e.category == part and e.form not in forms
        ]
        return tuple(
            sorted(entries, key=lambda e: (bool(e.tags & self._variants), e.cost - log(10) * self.zipf(e.form)))
        )


def _by_cost(entries: list[Entry]) -> tuple[Entry, ...]:
    return tuple(sorted(entries, key=lambda entry: entry.cost) if len(entries) > 1 else entries)
