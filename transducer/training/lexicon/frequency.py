"""Zipf frequencies from wordfreq, which knows neither case nor hyphens."""

from collections.abc import Container
from math import log10

import wordfreq

from transducer.morphology.settings import PackSettings
from transducer.training.lexicon.costs import Costs

_RARER_COMPOUND = 2.0
_COMMONEST_COMPOUND = 3.0


class Frequencies:
    def __init__(self, settings: PackSettings, costs: Costs) -> None:
        self._frequencies: dict[str, float] = wordfreq.get_frequency_dict(settings.text("language"), "large")
        self._costs = costs

    def zipf(self, form: str, forms: Container[str]) -> float:
        lower = form.lower()
        parts = lower.replace("'", " ").replace("-", " ").replace(".", " ").split()
        zipf = self._listed(lower) or (self._listed(parts[0]) if len(parts) == 1 else 0.0)
        if not zipf and parts:
            guess = min(min(map(self._listed, parts)) - _RARER_COMPOUND, _COMMONEST_COMPOUND)
            measured = self._costs.per_million(lower)
            zipf = log10(measured) + 3 if measured else guess - (not self._costs.count(form))
        if form != lower and lower in forms:  # a name that is also a common word: the treebanks part them
            name, common = self._costs.count(form) + 0.1, self._costs.count(lower) + 0.3
            zipf += 0.1 if name > common else log10(name / (name + common))
        return max(zipf, 0.0)

    def _listed(self, word: str) -> float:
        return log10(self._frequencies[word]) + 9 if word in self._frequencies else 0.0
