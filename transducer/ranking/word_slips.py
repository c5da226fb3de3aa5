"""Finds the hypotheses that no list of confusions holds: a word is missing, stray, mistaken, or swapped with the next.

The odds of each follow the noisy channel: how much likelier the ranker finds the mended sentence, plus the logarithm of
the slip's rate. The gap head scores every word and space at once, and only the few that surprise it are looked into.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import inf
from typing import Final, NamedTuple

import numpy as np

from transducer.hypotheses.confusions.word_slips import WordSlipRates
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.ranking.features import ANOTHER_WORD, FIRST_COMMON, NOTHING
from transducer.ranking.kernel import Floats
from transducer.ranking.ranker import Ranker
from transducer.ranking.ranking import Ranking
from transducer.tuning import tuned

MAX_FORMS: Final = 3
MAX_LEAD: Final = 10.0
STRAY: Final = 1.0
"""The log odds of an empty gap from which a word seems stray."""


class SlipCosts(NamedTuple):
    """The table [word_slips] of the pack's tuning.toml, which says what each number means."""

    surprise: float = 4.0
    misfit: float = -1.5
    close: float = 2.0


class WordSlip(NamedTuple):
    """The tokens from `start` to `end` were meant as one of `forms`, the likeliest first."""

    kind: str
    start: int
    end: int
    forms: list[str]
    odds: float
    lead: float
    """By how much its first form beats any other hypothesis about the same place."""


class SlipFinder:
    def __init__(self, pack: Pack, ranker: Ranker, lexicon: Lexicon) -> None:
        self._model = ranker.model
        self._confusions = ranker.confusions
        self._lexicon = lexicon
        self._rates = WordSlipRates(pack)
        self._costs = tuned(pack, "word_slips", SlipCosts())
        self._missing = np.full(FIRST_COMMON + len(self._model.common), -inf, np.float32)
        for form, column in self._model.columns.items():
            self._missing[column] = self._rates.missing.get(form, -inf)
        self._meant = lru_cache(2_000)(self._find_meant)

    def slips(
        self, tokens: Sequence[Token], known: list[bool], ranking: Ranking, floors: dict[str, float]
    ) -> list[WordSlip]:
        """Those with odds above the floor of their kind, best first. `known` tells the tokens that can be judged."""
        at_words, at_spaces = ranking.gaps.everywhere()
        found = [
            *self._missing_words(at_spaces, known, ranking, floors["missing"]),
            *self._wrong_words(at_words, tokens, known, ranking, floors),
        ]
        found.sort(key=lambda slip: -slip.odds)
        kept: list[WordSlip] = []
        for slip in found:
            others = [it.odds for it in found if it is not slip and it.start <= slip.end and slip.start <= it.end]
            kept.append(slip._replace(lead=min(slip.lead, slip.odds - max(others, default=-inf))))
        return kept

    def _missing_words(self, scores: Floats, known: list[bool], ranking: Ranking, floor: float) -> Iterator[WordSlip]:
        odds = scores + self._missing
        peaks: list[float] = (odds.max(1) - scores[:, NOTHING]).tolist()
        for space in range(len(known)):
            shift = ranking.boldness[space]
            if peaks[space] + shift > floor and known[space] and known[max(space - 1, 0)]:
                row = odds[space] + (shift - scores[space, NOTHING])
                columns: list[int] = np.argsort(-row)[:MAX_FORMS].tolist()
                forms = {self._model.common[it - FIRST_COMMON]: float(row[it]) for it in columns if row[it] > -inf}
                yield self._slip("missing", space, space, forms)

    def _wrong_words(
        self, scores: Floats, tokens: Sequence[Token], known: list[bool], ranking: Ranking, floors: dict[str, float]
    ) -> Iterator[WordSlip]:
        gaps, columns = ranking.gaps, self._model.columns
        own = scores[np.arange(len(tokens)), [columns.get(form, ANOTHER_WORD) for form in gaps.forms]]
        surprises: list[float] = (scores.max(1) - own).tolist()
        empties: list[float] = (scores[:, NOTHING] - own).tolist()
        fits = ranking.own_fits()
        for at, form in enumerate(gaps.forms):
            typed = tokens[at].form if at else tokens[at].form[:1].lower() + tokens[at].form[1:]
            if not known[at] or typed != form or not form.rstrip("'").isalpha():
                continue
            shift, settled = ranking.boldness[at], all(known[max(at - 1, 0) : at + 2])
            odds = empties[at] + self._rates.stray.get(form, -inf) + shift
            if odds > floors["stray"] and settled:
                yield WordSlip("stray", at, at + 1, [""], odds, MAX_LEAD)
            surprising = surprises[at] > self._costs.surprise
            if (surprising or fits[at] < self._costs.misfit) and (rates := self._meant(form)):
                written, *meant = gaps.likelihoods(at, at + 1, [form, *rates])
                forms = {it: meant[k] - written + rates[it] + shift for k, it in enumerate(rates)}
                if max(forms.values()) > floors["mistaken"]:
                    yield self._slip("mistaken", at, at + 1, forms)
            if surprising and settled and form in columns:
                for first in (at - 1, at):
                    if (swap := self._swap(first, empties, ranking)) and swap.odds > floors["swapped"]:
                        yield swap

    def _swap(self, first: int, empties: list[float], ranking: Ranking) -> WordSlip | None:
        """Two swapped words both seem stray, which spares reading most pairs again."""
        forms, rate = ranking.gaps.forms[max(first, 0) : first + 2][::-1], self._rates.swapped
        if rate is None or len(forms) < 2 or not "".join(forms).isalpha() or min(empties[first : first + 2]) < STRAY:
            return None
        odds = (ranking.gaps.gain(first, first + 2, forms) or 0.0) + rate + ranking.boldness[first]
        return WordSlip("swapped", first, first + 2, [" ".join(forms)], odds, MAX_LEAD)

    def _slip(self, kind: str, start: int, end: int, odds: dict[str, float]) -> WordSlip:
        ordered = sorted(odds, key=lambda form: -odds[form])
        best = odds[ordered[0]]
        close = [form for form in ordered[:MAX_FORMS] if odds[form] >= best - self._costs.close]
        return WordSlip(kind, start, end, close, best, min([MAX_LEAD, *[best - odds[it] for it in ordered[1:2]]]))

    def _find_meant(self, form: str) -> dict[str, float]:
        """The words that this one may be a slip for, with their rates. Other sources know its confusions and forms."""
        lemmas = {entry.lemma for entry in self._lexicon.lookup(form)}
        confusions = self._confusions.rates(form)
        typos = [it for it in self._rates.one_key_away(form) if self._model.is_filler(it) and it not in confusions]
        found = {}
        for word in dict.fromkeys(self._rates.kindred(form) + typos):
            rate = self._rates.mistaken(form, word)
            is_inflection = not lemmas.isdisjoint([entry.lemma for entry in self._lexicon.lookup(word)])
            if rate is not None and word != form and not is_inflection:
                found[word] = rate
        return found
