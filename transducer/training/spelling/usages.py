"""The attested words: what wordfreq has seen, at home and abroad, beyond the lexicon."""

from collections.abc import Sequence

from wordfreq import get_frequency_dict, zipf_frequency

from transducer.hypotheses.vocabulary.attested import Attestation
from transducer.hypotheses.vocabulary.excuses import CLEARLY_FOREIGN
from transducer.morphology.lexicon import Lexicon

NATIVE_FLOOR, FOREIGN_FLOOR = 1.6, 2.2  # on the Zipf scale
QUOTED_LESS = 1.75  # how much rarer the words of each foreign language but the first are taken to be


def attested_usages(lexicon: Lexicon, native: str, foreign: Sequence[str]) -> dict[str, Attestation]:
    abroad: dict[str, float] = {}
    for rank, language in enumerate(foreign):
        discount = QUOTED_LESS if rank else 0.0
        for word in _words(language, FOREIGN_FLOOR + discount):
            abroad[word] = max(abroad.get(word, 0.0), zipf_frequency(word, language) - discount)
    usages = {}
    for word in sorted({*abroad, *_words(native, NATIVE_FLOOR)}):
        usage = Attestation(zipf_frequency(word, native), abroad.get(word, 0.0))
        # A word of the lexicon matters only as the sign of a foreign phrase.
        if not lexicon.lookup(word) or usage.foreign >= usage.native + CLEARLY_FOREIGN:
            usages[word] = usage
    return usages


def _words(language: str, floor: float) -> list[str]:
    least = 10 ** (floor - 9)
    return [word for word, share in get_frequency_dict(language).items() if share >= least and word.isalpha()]
