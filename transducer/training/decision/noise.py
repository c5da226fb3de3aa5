"""Puts errors into correct text, at the pack's own rates, so that every error of the result is known."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from math import exp
from random import Random

from transducer.checking.issue import Edit
from transducer.hypotheses.confusions.rates import Confusions
from transducer.hypotheses.confusions.word_slips import WordSlipRates
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.normal import unaccented
from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack
from transducer.training.corrections import Corrected

MISSPELT = 0.008
"""The chance that a word is misspelt, on the scale of the pack's rates, which is about one error in 100 words."""
MAX_CHANCE = 0.5


class Noise:
    """Misspellings are those that `corrections` has for a word, or else a lost accent or letter."""

    def __init__(self, pack: Pack, corrections: Iterable[Corrected], seed: int) -> None:
        self._lexicon = Lexicon(pack)
        self._tokenizer = Tokenizer(pack, self._lexicon)
        self._confusions = Confusions(pack, self._lexicon)
        whole_words = WordSlipRates(pack)
        self._missing, self._stray = whole_words.missing, list(whole_words.stray)
        self._stray_rates = [exp(it) for it in whole_words.stray.values()]
        self._random = Random(seed)
        self._misspellings: defaultdict[str, list[str]] = defaultdict(list)
        for text, edits in corrections:
            for start, end, fix in edits:
                if text[start:end].isalpha() and not self._lexicon.knows(text[start:end]):
                    self._misspellings[fix].append(text[start:end])

    def spoil(self, text: str, carelessness: float) -> Corrected:
        """`carelessness` multiplies every rate."""
        spoilt, edits, done, tokens = "", [], 0, self._tokenizer.tokens(text)
        for token, following in pairwise(tokens):
            is_spaced = token.start > done and text[token.start - 1] == " " == text[token.end]
            if not (token.form.isalpha() and token.form.islower() and is_spaced):
                continue
            slips = self._slips(token.form)
            if self._random.random() < min(carelessness * sum(slips.values()), MAX_CHANCE):
                written = self._random.choices(list(slips), list(slips.values()))[0]
                spoilt += text[done : token.start]
                done = token.end if written else following.end
                written = written or following.text
                edits.append(Edit(len(spoilt), len(spoilt) + len(written), text[token.start : done]))
                spoilt += written
        return Corrected(spoilt + text[done:], tuple(edits))

    def _slips(self, meant: str) -> dict[str, float]:
        """Each way to write a word wrongly, with its rate. The empty one leaves it out, and one adds a word."""
        rates = {it: self._confusions.rates(it).get(meant, 0.0) for it in self._confusions.rates(meant) if it.isalpha()}
        if meant in self._missing:
            rates[""] = exp(self._missing[meant])
        if self._stray and (stray := self._random.choices(self._stray, self._stray_rates)[0]).isalpha():
            rates[f"{stray} {meant}"] = sum(self._stray_rates)
        at = self._random.randrange(len(meant))
        made_up = [unaccented(meant), meant[:-1], meant[:at] + meant[at + 1 :]]
        forms = [it for it in self._misspellings[meant] + made_up if len(it) > 2 and not self._lexicon.knows(it)]
        if forms:
            rates[self._random.choice(forms)] = MISSPELT
        return rates
