"""How often each form is written: the lexicon's figure, a corpus, and the other forms of the same lemma."""

import math
import re
from collections import Counter, defaultdict
from pathlib import Path

from transducer.errors import GreffeError
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.normal import normalise
from transducer.training.commands import open_corpus

BILLION = 1e9  # the Zipf scale counts occurrences in so many words
WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
CORPUS_SHARE = 0.5
MAX_CHARACTERS = 20_000_000  # of each file
LEMMA_SHARE = 0.003  # an unseen form gets this much of its lemma's commonest form
FLOOR = 1.0
REFORMED_SHARE = 0.3  # when both spellings are accepted, lean to the one that no reader takes for a fault


def corpus_rates(folder: Path) -> dict[str, float]:
    """Occurrences per billion of each lower-case word. Files are named GENRE-*.txt.xz; genres weigh the same."""
    genres: dict[str, Counter[str]] = defaultdict(Counter)
    for path in sorted(folder.glob("*.txt.xz")):
        with open_corpus(path) as file:
            words = WORD.findall(normalise(file.read(MAX_CHARACTERS)).lower())
        if not words:
            raise GreffeError(f"{path}: holds no word")
        genres[path.name.partition("-")[0]].update(words)
    if not genres:
        raise GreffeError(f"{folder} holds no *.txt.xz file")
    rates: dict[str, float] = defaultdict(float)
    for counts in genres.values():
        scale = BILLION / counts.total() / len(genres)
        for word, count in counts.items():
            rates[word] += (count - 0.5) * scale  # one sighting overstates a rare word
    return dict(rates)


def smoothed_zipfs(lexicon: Lexicon, forms: list[str], corpus: dict[str, float]) -> dict[str, float]:
    share = CORPUS_SHARE if corpus else 0.0
    rates = {form: (1 - share) * 10 ** lexicon.zipf(form) + share * corpus.get(form.lower(), 0.0) for form in forms}
    # Only an unambiguous form speaks for its lemma.
    entries = {form: lexicon.lookup(form) for form in forms}
    commonest: dict[str, float] = defaultdict(float)
    for form, readings in entries.items():
        if len({entry.lemma for entry in readings}) == 1:
            commonest[readings[0].lemma] = max(commonest[readings[0].lemma], rates[form])
    zipfs = {}
    for form, readings in entries.items():
        rate = rates[form] + LEMMA_SHARE * max((commonest[entry.lemma] for entry in readings), default=0.0)
        reformed = all("reformed" in entry.tags for entry in readings)
        zipfs[form] = math.log10(FLOOR + rate * (REFORMED_SHARE if reformed else 1.0))
    return zipfs
