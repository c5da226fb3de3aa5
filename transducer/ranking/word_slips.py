"""Finds the hypotheses that no list of confusions holds: a word is missing, stray, mistaken, or swapped with the next.

The odds of each follow the noisy channel: how much likelier the ranker finds the mended sentence, plus the logarithm of
the slip's rate. The gap head scores every word and space at once, and only the few that fit badly are looked into.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import inf
from typing import Final, NamedTuple

import numpy as np

from transducer.hypotheses.confusions.word_slips import WordSlipRates
from transducer.hypotheses.spelling.letters import fold
from transducer.hypotheses.spelling.speller import NORMS, Speller
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.ranking.arithmetic import readout
from transducer.ranking.features import ANOTHER_WORD, FIRST_COMMON, NOTHING
from transducer.ranking.kernel import Floats
from transducer.ranking.ranker import Ranker
from transducer.ranking.ranking import Ranking
from transducer.tuning import tuned

MAX_FORMS: Final = 3
MAX_LEAD: Final = 10.0
STRAY: Final = 1.0
BOTH_STRAY: Final = 9.0
"""The log odds of an empty gap from which a word seems stray, and the sum of two from which they seem swapped."""


class SlipCosts(NamedTuple):
    """The table [word_slips] of the pack's tuning.toml, which says what each number means."""

    misfit: float = -1.0
    common_misfit: float = -2.0
    close: float = 2.0
    misspelt: float = -2.5
    max_slip: float = 9.0
    common: float = 4.6
    rare: float = 3.6
    rare_boldness: float = 1.0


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
    def __init__(self, pack: Pack, ranker: Ranker, speller: Speller) -> None:
        self._model = ranker.model
        self._confusions = ranker.confusions
        self._speller = speller
        self._pieces = ranker.vectors.pieces
        self._rates = WordSlipRates(pack)
        self._costs = tuned(pack, "word_slips", SlipCosts())
        self._missing = np.full((1, FIRST_COMMON + len(self._model.common)), -inf, np.float32)
        for form, column in self._model.columns.items():
            self._missing[0, column] = self._rates.missing.get(form, -inf)
        self._meant = lru_cache(3_000)(self._find_meant)

    def slips(
        self, tokens: Sequence[Token], known: list[bool], ranking: Ranking, floors: dict[str, float]
    ) -> list[WordSlip]:
        """Those with odds above the floor of their kind, best first. `known` tells the tokens that can be judged."""
        scores = ranking.gaps.everywhere()
        found = [
            *self._missing_words(scores[len(tokens) :], known, ranking, floors["missing"]),
            *self._wrong_words(scores, tokens, known, ranking, floors),
        ]
        found.sort(key=lambda slip: -slip.odds)
        kept: list[WordSlip] = []
        for slip in found:
            others = [it.odds for it in found if it is not slip and it.start <= slip.end and slip.start <= it.end]
            kept.append(slip._replace(lead=min(slip.lead, slip.odds - max(others, default=-inf))))
        return kept

    def _missing_words(self, scores: Floats, known: list[bool], ranking: Ranking, floor: float) -> Iterator[WordSlip]:
        peaks: list[float] = readout.peaks(scores, self._missing)
        cells = scores.data
        for space in range(len(known)):
            shift: float = ranking.boldness[space] - cells[space, NOTHING]
            if peaks[space] + shift > floor and known[space] and known[max(space - 1, 0)]:
                row = scores[space] + self._missing[0] + shift
                columns: list[int] = np.argsort(-row)[:MAX_FORMS].tolist()
                forms = {self._model.common[it - FIRST_COMMON]: float(row[it]) for it in columns if row[it] > -inf}
                yield self._slip("missing", space, space, forms)

    def _wrong_words(
        self, scores: Floats, tokens: Sequence[Token], known: list[bool], ranking: Ranking, floors: dict[str, float]
    ) -> Iterator[WordSlip]:
        gaps, columns = ranking.gaps, self._model.columns
        cells, width, fits, costs = scores.ravel().data, scores.shape[1], ranking.own_fits, self._costs
        empties: list[float] = [
            cells[at * width + NOTHING] - cells[at * width + columns.get(form, ANOTHER_WORD)]
            for at, form in enumerate(gaps.forms)
        ]
        for at, form in enumerate(gaps.forms):
            shift = ranking.boldness[at]
            odds = empties[at] + self._rates.stray.get(form, -inf) + shift
            # A word that fits nowhere seems stray, even when it only stands for one that sounds like it.
            seems_stray = odds > floors["stray"] and odds > ranking.best_odds(at)
            # Where errors are dense, a misheard word may fit, and only show in the word after it.
            fit = min(fits[at : at + 2]) if shift > 0 and form in self._rates.misheard else fits[at]
            is_misfit = fit < (costs.common_misfit if form in columns else costs.misfit) + max(shift, 0.0) / 2
            # A rare word that is written for a common one of its own category fits as well as that would.
            is_suspect = is_misfit or (shift >= costs.rare_boldness and self._is_rare(form))
            is_odd = seems_stray or is_suspect or empties[at] > STRAY
            if not (is_odd and known[at] and self._is_plain(tokens, at, form)):
                continue
            settled = all(known[max(at - 1, 0) : at + 2])
            if seems_stray and settled:
                yield WordSlip("stray", at, at + 1, [""], odds, MAX_LEAD)
            if is_suspect and not self._speller.carelessness.is_meant(tokens, at):
                forms = self._mistaken(at, ranking, fits)
                if forms and max(forms.values()) > floors["mistaken"]:
                    yield self._slip("mistaken", at, at + 1, forms)
            swap = self._swap(at, empties, ranking) if settled and empties[at] > STRAY else None
            if swap and swap.odds > floors["swapped"]:
                yield swap

    def _is_plain(self, tokens: Sequence[Token], at: int, form: str) -> bool:
        """Whether a token is a word written as it is listed, and neither a name nor a symbol."""
        typed = tokens[at].form
        if (typed if at else typed[:1].lower() + typed[1:]) != form or not form.rstrip("'").isalpha():
            return False
        is_symbol = len(form) == 1 and form not in self._model.columns
        return not is_symbol and (typed == form or not self._is_name(typed))

    def _is_rare(self, form: str) -> bool:
        return self._speller.lexicon.zipf(form) < self._costs.rare

    def _is_name(self, typed: str) -> bool:
        """Whether the lexicon has a word with this capital, which then owes nothing to its place."""
        return any(entry.form == typed for entry in self._speller.lexicon.lookup(typed))

    def _mistaken(self, at: int, ranking: Ranking, fits: list[float]) -> dict[str, float]:
        """The odds of each word or phrase that the word at this place may be a slip for."""
        gaps, shift = ranking.gaps, ranking.boldness[at]
        rates = self._meant(gaps.forms[at])
        words = [it for it in rates if len(self._pieces(it)) == 1]
        written, *meant = gaps.likelihoods(at, at + 1, [gaps.forms[at], *words]) if words else [0.0]
        odds = {word: meant[k] - written + rates[word] + shift for k, word in enumerate(words)}
        for phrase in rates:
            if phrase not in odds:
                odds[phrase] = self._phrase_gain(at, self._pieces(phrase), ranking, fits) + rates[phrase] + shift
        # A homophone is priced here as a mere mistaken word. If its own rate makes it the likeliest, it must lead.
        best = max(odds.values(), default=inf)
        for word, own in ranking.hypotheses(at, best)[:1]:
            if word in odds:
                odds[word] = min(own, best + self._costs.close / 2)
        return odds

    def _phrase_gain(self, at: int, pieces: list[str], ranking: Ranking, fits: list[float]) -> float:
        """A wrong ending often follows a misheard phrase and hides it, so the next word's candidates are tried too."""
        gaps = ranking.gaps
        edited, start = gaps.edited(at, at + 1, pieces)
        end = start + len(pieces)
        gain = edited.presence(start, end) - gaps.presence(at, at + 1)
        following = ranking.odds(at + 1) if at + 1 < len(fits) and ranking.best_odds(at + 1) > -inf else {}
        if not following:
            return gain
        forms = [gaps.forms[at + 1], *following]
        before, after = gaps.likelihoods(at + 1, at + 2, forms), edited.likelihoods(end, end + 1, forms)
        odds = [following[forms[k]] + (after[k] - after[0]) - (before[k] - before[0]) for k in range(1, len(forms))]
        return gain + max(0.0, *odds) - max(0.0, *following.values())

    def _swap(self, first: int, empties: list[float], ranking: Ranking) -> WordSlip | None:
        """Two swapped words both seem stray, which spares reading most pairs again."""
        forms, rate = ranking.gaps.forms[first : first + 2][::-1], self._rates.swapped
        pair = empties[first : first + 2]
        if rate is None or len(pair) < 2 or min(pair) < STRAY or sum(pair) < BOTH_STRAY or not "".join(forms).isalpha():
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
        lexicon, costs, confusions = self._speller.lexicon, self._costs, self._confusions.rates(form)
        slips: dict[str, float] = {}
        if lexicon.zipf(form) < costs.common:  # a rare word may be a misspelling that happens to exist
            slips = {it.word: costs.misspelt - it.slip for it in self._speller.slight_slips(form, costs.max_slip)}
        else:
            slips = dict.fromkeys(self._model.common_among(self._rates.one_key_away(form)), -inf)
        lemmas, found = {entry.lemma for entry in lexicon.lookup(form)}, {}
        for word in dict.fromkeys([*self._rates.kindred(form), *[it for it in slips if it not in confusions]]):
            rate = max(self._rates.mistaken(form, word), slips.get(word, -inf))
            is_inflection = not lemmas.isdisjoint([entry.lemma for entry in lexicon.lookup(word)])
            if rate > -inf and not _is_variant(form, word, lexicon) and not is_inflection and self._pieces(word):
                found[word] = rate
        return found


def _is_variant(form: str, word: str, lexicon: Lexicon) -> bool:
    """Whether a known form is the other word itself, but for capitals, a hyphen, a ligature or its norm."""
    if form in (word.lower(), word.lower().replace("-", "")):
        return True
    entries = lexicon.lookup(form)
    return fold(form) == fold(word) and all(it.tags & NORMS or it.form == word for it in entries)
