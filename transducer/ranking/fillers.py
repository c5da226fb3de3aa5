"""The features of common forms, worked out beforehand: a word has many candidates, and looking each up is slow."""

import io
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from transducer.morphology.lexicon import Lexicon
from transducer.ranking import features

Floats = NDArray[np.float32]


def describe(form: str, lexicon: Lexicon) -> tuple[list[str], features.Signature, float]:
    """The named features, the signature and the prior of a form that might fill a gap."""
    entries, zipf = lexicon.lookup(form), lexicon.zipf(form)
    return features.names(form, "word", False, entries, zipf), features.signature(entries), features.prior(zipf)


def tabulate(forms: Iterable[str], lexicon: Lexicon, rows: Callable[[Iterable[str]], list[int]]) -> bytes:
    """The content of a file that Fillers reads. `rows` numbers features."""
    trie = marisa_trie.Trie(forms)
    names, signatures, priors = zip(*(describe(trie.restore_key(k), lexicon) for k in range(len(trie))), strict=True)
    numbers = {signature: number for number, signature in enumerate(dict.fromkeys(signatures))}
    grammar_rows = np.zeros((len(numbers), features.GRAMMAR_WIDTH), np.int32)
    grammar_weights = np.zeros(grammar_rows.shape, np.float16)
    for signature, number in numbers.items():
        weights = features.grammar(signature)
        grammar_rows[number, : len(weights)] = rows(weights)
        grammar_weights[number, : len(weights)] = list(weights.values())
    content = io.BytesIO()
    np.savez(
        content,
        forms=np.frombuffer(trie.tobytes(), np.uint8),
        rows=np.array([rows(row) for row in names], np.int32),
        signatures=np.array([numbers[signature] for signature in signatures], np.int32),
        priors=np.array(priors, np.float32),
        grammar_rows=grammar_rows,
        grammar_weights=grammar_weights,
    )
    return content.getvalue()


class Fillers:
    def __init__(self, path: Path) -> None:
        with np.load(path) as arrays:
            self._forms = marisa_trie.Trie().frombytes(arrays["forms"].tobytes())
            self._rows, self._signatures, self._priors = arrays["rows"], arrays["signatures"], arrays["priors"]
            self._grammar_rows, self._grammar_weights = arrays["grammar_rows"], arrays["grammar_weights"]

    def find(self, forms: Sequence[str]) -> tuple[NDArray[np.int32], Floats, Floats] | None:
        """The rows of each form's features, their weights and the priors; None unless all the forms are here."""
        numbers = [self._forms.get(form) for form in forms]
        if None in numbers:
            return None
        index = np.array(numbers)
        named, signatures = self._rows.take(index, 0), self._signatures.take(index)
        rows = np.concatenate([named, self._grammar_rows.take(signatures, 0)], 1)
        weights = np.ones(rows.shape, np.float32)
        weights[:, named.shape[1] :] = self._grammar_weights.take(signatures, 0)
        return rows, weights, self._priors.take(index)
