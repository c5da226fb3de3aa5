"""Numbers the words of a corpus, and tabulates their features and confusions."""

from collections import Counter
from collections.abc import Sequence

import marisa_trie
import numpy as np

from transducer.hypotheses.confusions.rates import Confusions
from transducer.hypotheses.spelling.sounds import Sounds
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.normal import unaccented
from transducer.morphology.tokens import Token
from transducer.ranking import features
from transducer.training.ranker.corpus import Array

FEWEST = {"w": 6, "l": 6}  # occurrences that earn a form or a lemma its own vector
FEWEST_OTHERWISE = 20
MARK_ZIPF = 6.0
USUAL_RATE = 0.005
COMMON_WORDS = 382  # With "nothing" and "another word", the gap head has 384 outputs.


class Vocabulary:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._numbers: dict[tuple[str, str, bool], int] = {}
        self.entries: list[tuple[Entry, ...]] = []
        self.number("", features.EDGE)
        self.number("", "opaque")

    def number(self, form: str, kind: str = "word", opening: bool = False) -> int:
        key = ("" if kind == "opaque" else form, kind, opening)
        number = self._numbers.get(key)
        if number is None:
            number = self._numbers[key] = len(self.entries)
            self.entries.append(self._lexicon.analyse(Token(form, 0, len(form), form, kind), opening) if key[0] else ())
        return number

    def encode(self, tokens: Sequence[Token]) -> list[int]:
        openings = features.openings(tokens)
        return [self.number(token.form, token.kind, opening) for token, opening in zip(tokens, openings, strict=True)]

    def category(self, word: int) -> str:
        """That of the word's commonest reading."""
        return min(self.entries[word], key=lambda entry: entry.cost).category if self.entries[word] else ""

    def tabulate(self, tokens: Array, confusions: Confusions, sounds: Sounds) -> dict[str, Array]:
        """The arrays of a Corpus that describe words."""
        fillers = [
            self._filler(form, kind, opening, word) for (form, kind, opening), word in list(self._numbers.items())
        ]
        rivals = self._rivals(set(fillers), confusions)
        bare = [self.number(unaccented(form), kind, opening) for form, kind, opening in list(self._numbers)]
        size, forms = len(self.entries), [form for form, _, _ in self._numbers]
        keys = {word: sounds.key(forms[word]) for word in {*rivals, *(it[0] for own in rivals.values() for it in own)}}
        counts = np.bincount(tokens, minlength=size)
        counts[:2] += FEWEST_OTHERWISE
        pairs = [pair for word in range(size) for pair in rivals.get(word, ())]
        filled = np.array(fillers + [-1] * (size - len(fillers)), np.int32)
        totals = np.bincount(filled[filled >= 0], counts[filled >= 0], size)
        common = np.argsort(-totals, kind="stable")[: min(COMMON_WORDS, np.count_nonzero(totals))]
        return self._features(counts) | {
            "counts": counts,
            "fillers": filled,
            "unaccented": np.array([*bare, *range(len(bare), size)], np.int32),
            "common_words": common,
            "common_forms": np.array([forms[word] for word in common]),
            "rivals_alike": np.array(
                [keys[word] == keys[pair[0]] for word in range(size) for pair in rivals.get(word, ())], bool
            ),
            "rival_starts": np.cumsum([0] + [len(rivals.get(word, ())) for word in range(size)]),
            "rivals": np.array([pair[0] for pair in pairs], np.int32),
            "rival_rates": np.array([pair[1] for pair in pairs]),
            "rival_weights": np.sqrt(np.array([pair[2] for pair in pairs], np.float32) / USUAL_RATE).clip(0.15, 1.5),
        }

    def _filler(self, form: str, kind: str, opening: bool, word: int) -> int:
        if kind == "punct":
            return word
        entries = self.entries[word]
        spellings = features.spellings(entries)
        if kind != "word" or len(spellings) != 1 or not self._lexicon.lookup(spellings[0]):
            return -1
        if form != form.lower() and (not opening or any(entry.form != spellings[0] for entry in entries)):
            return -1
        return self.number(spellings[0])

    def _rivals(self, fillers: set[int], confusions: Confusions) -> dict[int, list[tuple[int, float, float]]]:
        """For each word: a rival, the rate of writing it, and the higher of the two rates.

        Pairs count the same from either end; otherwise the odds learnt would lean one way.
        """
        forms = {form: word for (form, kind, _), word in self._numbers.items() if kind == "word" and word in fillers}
        rates: dict[str, dict[str, float]] = {form: {} for form in forms}
        for written in [*forms, *sorted({rival for form in forms for rival in confusions.of(form)} - set(forms))]:
            for meant, rate in confusions.rates(written).items():
                rates.setdefault(meant, {})[written] = rate
                rates.setdefault(written, {}).setdefault(meant, 0.0)
        return {
            word: [(self.number(rival), rate, max(rate, rates[rival][form])) for rival, rate in rates[form].items()]
            for form, word in forms.items()
        }

    def _features(self, counts: Array) -> dict[str, Array]:
        names, priors, signatures = [], [], []
        numbers: dict[features.Signature, int] = {(): 0}
        seen: Counter[str] = Counter()
        for (form, kind, opening), entries, count in zip(self._numbers, self.entries, counts.tolist(), strict=True):
            zipf = self._lexicon.zipf(entries[0].form) if entries else 0
            names.append(features.names(form, kind, opening, entries, zipf))
            priors.append(features.prior(zipf if kind == "word" else MARK_ZIPF))
            signatures.append(numbers.setdefault(features.signature(entries), len(numbers)))
            for name in names[-1] if count else ():
                seen[name] += count
        grammars = [list(features.grammar(readings).items()) for readings in numbers]
        for grammar, count in zip(grammars, np.bincount(signatures, counts).astype(int).tolist(), strict=True):
            for name, _ in grammar:
                seen[name] += count
        trie = marisa_trie.Trie(name for name, n in seen.items() if name and n >= FEWEST.get(name[0], FEWEST_OTHERWISE))
        absent = len(trie)
        padded = [grammar + [("", 0.0)] * (features.GRAMMAR_WIDTH - len(grammar)) for grammar in grammars]
        kinds = [trie.restore_key(row)[0] for row in range(absent)]
        return {
            "features": np.frombuffer(trie.tobytes(), np.uint8),
            "spreads": np.array([0.4 if kind in "cts" else 0.05 for kind in kinds], np.float32),
            "grammar_rows": np.array([[trie.get(name, absent) for name, _ in row] for row in padded], np.int32),
            "grammar_weights": np.array([[weight for _, weight in row] for row in padded], np.float32),
            "rows": np.array([[trie.get(name, absent) for name in row] for row in names], np.int32),
            "signatures": np.array(signatures, np.int32),
            "priors": np.array(priors, np.float32),
        }
