"""Puts errors into correct text, at the pack's own rates, so that every error of the result is known."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import exp
from random import Random

from transducer.checking.issue import Edit
from transducer.hypotheses.confusions.rates import Confusions
from transducer.hypotheses.confusions.word_slips import WordSlipRates
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.normal import unaccented
from transducer.morphology.tokenizer import Tokenizer
from transducer.morphology.tokens import Token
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
        chosen = []
        for token, following in self._places(text):
            slips = self._word_slips(token.form) | self._form_slips(token.form)
            if self._random.random() < min(carelessness * sum(slips.values()), MAX_CHANCE):
                chosen.append((token, following, self._random.choices(list(slips), list(slips.values()))[0]))
        return _spoilt(text, chosen)

    def slip_one_word(self, text: str) -> Corrected:
        """Leave out one small word, or add one."""
        slips = {(*at, it): rate for at in self._places(text) for it, rate in self._word_slips(at[0].form).items()}
        return _spoilt(text, self._random.choices(list(slips), list(slips.values())) if slips else [])

    def _places(self, text: str) -> Iterator[tuple[Token, Token]]:
        """Each word in lower case that stands between spaces, with the next token."""
        for token, following in pairwise(self._tokenizer.tokens(text)):
            is_spaced = token.start > 0 and text[token.start - 1] == " " == text[token.end]
            if token.form.isalpha() and token.form.islower() and is_spaced:
                yield token, following

    def _word_slips(self, meant: str) -> dict[str, float]:
        """The word left out, which is the empty text, and the word with another before it; each with its rate."""
        rates = {"": exp(self._missing[meant])} if meant in self._missing else {}
        if self._stray and (stray := self._random.choices(self._stray, self._stray_rates)[0]).isalpha():
            rates[f"{stray} {meant}"] = sum(self._stray_rates)
        return rates

    def _form_slips(self, meant: str) -> dict[str, float]:
        """Each way to write a word wrongly, with its rate."""
        rates = {it: self._confusions.rates(it).get(meant, 0.0) for it in self._confusions.rates(meant) if it.isalpha()}
        at = self._random.randrange(len(meant))
        made_up = [unaccented(meant), meant[:-1], meant[:at] + meant[at + 1 :]]
        forms = [it for it in self._misspellings[meant] + made_up if len(it) > 2 and not self._lexicon.knows(it)]
        if forms:
            rates[self._random.choice(forms)] = MISSPELT
        return rates


def _spoilt(text: str, slips: Iterable[tuple[Token, Token, str]]) -> Corrected:
    """Each slip is a token, the next one, and what is written for the first. No word is spoilt twice."""
    spoilt, edits, done = "", [], 0
    for token, following, slip in slips:
        if token.start >= done:
            spoilt += text[done : token.start]
            done, written = (token.end, slip) if slip else (following.end, following.text)
            edits.append(Edit(len(spoilt), len(spoilt) + len(written), text[token.start : done]))
            spoilt += written
    return Corrected(spoilt + text[done:], tuple(edits))
