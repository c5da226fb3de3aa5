"""How common each reading of a form is.

The treebanks' counts decide where there are enough of them. They are smoothed with a prior: Lexique's frequency of
the form as that lemma and part of speech, or else the lemma's frequency, or else the weight of the category.
"""

import csv
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import log
from pathlib import Path

from transducer.morphology.entry import Entry
from transducer.morphology.normal import normalise
from transducer.morphology.settings import PackSettings
from transducer.morphology.treebank import Row, read_treebank
from transducer.morphology.universal import Universal

_PRIOR_WEIGHT = 3.0  # in treebank occurrences
_UNSEEN = 0.03  # uses in a million words, for what Lexique lacks
_DEAREST = 9.0


class Costs:
    def __init__(self, settings: PackSettings, universal: Universal, lexique: Path, treebanks: Iterable[Path]) -> None:
        self._universal = universal
        self._classes = settings.texts("classes")
        self._weights = {name: float(weight) for name, weight in settings.texts("weights").items()}
        self._ligatures = str.maketrans(settings.texts("ligatures"))
        self._frequency: defaultdict[tuple[str, ...], float] = defaultdict(float)
        """By (form,), by (form, part of speech, "") and by (lemma, part of speech)."""
        self._read_lexique(lexique, settings.texts("merged"))
        self._rows: defaultdict[str, list[Row]] = defaultdict(list)
        for path in treebanks:
            for sentence in read_treebank(path):
                for row in sentence.surface():
                    form = normalise(row.form)
                    keeps_case = row.upos == "PROPN" or (row.id > 1 and not form.isupper())
                    self._rows[form if keeps_case else form.lower()].append(row)

    def weigh(self, entries: Sequence[Entry]) -> list[Entry]:
        """The readings of one form with their costs, commonest first."""
        if len(entries) == 1:
            return [entries[0]._replace(cost=0.0)]
        priors = [self._prior(entry, entries) for entry in entries]
        priors = [prior / sum(priors) for prior in priors]
        counts = [_PRIOR_WEIGHT * prior for prior in priors]
        for row in self._rows.get(entries[0].form, ()):
            categories = self._universal.categories(row.upos, row.feats, row.deprel)
            fitting = [i for i, entry in enumerate(entries) if entry.category in categories]
            fitting = [i for i in fitting if entries[i].lemma == row.lemma] or fitting
            for i in fitting:
                counts[i] += priors[i] / sum(priors[j] for j in fitting)
        costs = (min(_DEAREST, log(max(counts) / count)) for count in counts)
        return sorted((e._replace(cost=cost) for e, cost in zip(entries, costs, strict=True)), key=lambda e: e.cost)

    def count(self, form: str) -> int:
        return len(self._rows.get(form, ()))

    def per_million(self, form: str) -> float:
        return self._frequency.get((form.translate(self._ligatures),), 0.0)

    def frequency_as(self, entry: Entry) -> float:
        """Uses in a million words of the entry's form in its part of speech."""
        return self._frequency.get((entry.form.translate(self._ligatures), self._classes[entry.category], ""), 0.0)

    def _prior(self, entry: Entry, entries: Sequence[Entry]) -> float:
        part = self._classes.get(entry.category, "")
        form, lemma = entry.form.translate(self._ligatures), entry.lemma.translate(self._ligatures)
        rivals = [e for e in entries if self._classes.get(e.category, "") == part]
        shares = {e: self._share(e, part) for e in rivals}
        unseen: float = _UNSEEN * self._weights.get(entry.category, 1.0) * (1 + self._frequency[lemma, part]) ** 0.3
        return (self._frequency[form, part, ""] * shares[entry] / sum(shares.values())) + unseen

    def _share(self, entry: Entry, part: str) -> float:
        """Lexique gives one figure for a form in a part of speech: its lemmas and moods share it."""
        lemma = entry.lemma.translate(self._ligatures)
        return self._weights.get(entry.category, 1.0) * (_UNSEEN + self._frequency[lemma, part])

    def _read_lexique(self, path: Path, merged: Mapping[str, str]) -> None:
        with path.open(encoding="latin-1", newline="") as file:
            rows = csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
            next(rows)
            for form, _, lemma, written, *figures in rows:
                part = merged.get(written, written.partition(":")[0])
                frequency = sum(float(figure.replace(",", ".") or 0) for figure in figures[4:6]) / 2
                self._frequency[form, part, ""] += frequency
                self._frequency[(form,)] += frequency
                self._frequency[lemma, part] += frequency
