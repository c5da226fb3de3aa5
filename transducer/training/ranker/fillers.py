"""Works out beforehand the features of the forms that most often stand as candidates."""

from functools import cache
from typing import NamedTuple

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from transducer.hypotheses.confusions.rates import Confusions
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack
from transducer.ranking import features
from transducer.ranking.kernel import Floats

COMMON = 2.5  # Zipf frequency from which the features of a form and of its candidates are stored


class Fillers(NamedTuple):
    forms: bytes  # a trie, whose numbers are the rows of the next three
    rows: NDArray[np.int32]
    priors: Floats
    signatures: NDArray[np.uint16]  # a row of the next two
    grammar_rows: NDArray[np.int32]
    grammar_weights: Floats


@cache
def tabulate(pack: Pack, feature_trie: bytes) -> Fillers:
    """Cached, since this is slow, and does not change as the network learns."""
    lexicon, find = Lexicon(pack), marisa_trie.Trie().frombytes(feature_trie).get
    confusions = Confusions(pack, lexicon)
    common = [form for form in lexicon.forms() if form == form.lower() and lexicon.zipf(form) >= COMMON]
    trie = marisa_trie.Trie(sorted({*common, *(word for form in common for word in confusions.of(form))}))
    described = (features.describe(trie.restore_key(k), lexicon) for k in range(len(trie)))
    names, signatures, priors = zip(*described, strict=True)
    numbers = {signature: number for number, signature in enumerate(dict.fromkeys(signatures))}
    grammar_rows = np.zeros((len(numbers), features.GRAMMAR_WIDTH), np.int32)
    grammar_weights = np.zeros(grammar_rows.shape, np.float32)
    for signature, number in numbers.items():
        weights = features.grammar(signature)
        grammar_rows[number, : len(weights)] = [find(name, -1) for name in weights]
        grammar_weights[number, : len(weights)] = list(weights.values())
    return Fillers(
        trie.tobytes(),
        np.array([[find(name, -1) for name in row] for row in names], np.int32),
        np.array(priors, np.float32),
        np.array([numbers[signature] for signature in signatures], np.uint16),
        grammar_rows,
        grammar_weights,
    )
