import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer.morphology.treebank import Row
from transducer.ranking.links import is_projective_tree
from transducer.transplant.alignment import Pairing, align, pairings
from transducer.transplant.contractions import find_contractions
from transducer.transplant.projection import project
from transducer.transplant.repair import repair
from transducer.transplant.spelling import likeness, romanised


def chain(forms, categories=None):
    categories = categories or ["NOUN"] * len(forms)
    words = enumerate(zip(forms, categories, strict=True), 1)
    return [Row(n, form, form, upos, {}, n - 1, "nmod" if n > 1 else "root", {}) for n, (form, upos) in words]


def aligned(sources, targets):
    return align(sources, targets, lambda step, share: None)


def test_correlation_alone_aligns_shuffled_words():
    chance = random.Random(1)
    sentences = [chance.sample(range(20), 5) for _ in range(60)]
    shuffled = [chance.sample(words, 5) for words in sentences]
    sources = [chain([chr(ord("a") + n) for n in words]) for words in sentences]
    found = aligned(sources, [[chr(ord("一") + n) for n in words] for words in shuffled])
    for words, others, alignment in zip(sentences, shuffled, found, strict=True):
        assert [it[:2] for it in alignment] == [((i,), (others.index(word),)) for i, word in enumerate(words)]


def test_spelling_aligns_a_single_sentence_and_position_fills_the_gap():
    source = chain(["réforme", "fiscale", "ministre", "veut", "justice"])
    [alignment] = aligned([source], [["fiscal", "reform", "minister", "wants", "justice"]])
    assert [it[:2] for it in alignment] == [((i,), (j,)) for i, j in enumerate([1, 0, 2, 3, 4])]


def test_a_pairing_holds_two_words_a_side_at_most():
    assert [it[:2] for it in pairings(np.full((3, 3), 0.5))] == [((0, 1), (0, 1)), ((2,), (2,))]


@pytest.mark.parametrize(("first", "second"), [("Boston", "Бостон"), ("atome", "άτομο"), ("«", "“"), ("12", "١٢")])
def test_likeness_crosses_alphabets(first, second):
    assert likeness(romanised(first), romanised(second)) > 0.6
    assert likeness("fenetre", romanised(second)) == 0


def test_a_contraction_is_told_from_a_plain_preposition():
    fused = (["dans", "le", "jardin"], ["im", "Garten"], [Pairing((0, 1), (0,)), Pairing((2,), (1,))])
    bare = (["vers", "le", "nord"], ["nach", "Norden"], fused[2])
    word_for_word = [Pairing((n,), (n,)) for n in range(3)]
    apart = [
        (["dans", "le", "ville"], ["in", "der", "Stadt"], word_for_word),
        (["avec", "le", "chien"], ["mit", "dem", "Hund"], word_for_word),
    ]
    sources, targets, alignments = zip(*[fused, bare, *apart] * 5, strict=True)
    sources = [chain(forms, ["ADP", "DET", "NOUN"]) for forms in sources]
    assert find_contractions(sources, targets, alignments) == {"im": ("in", "dem")}


WORDS = st.sampled_from(["la", "porte", "porta", "Rome", "12", ",", "!", "%", "猫"])
SOURCES = st.lists(st.tuples(WORDS, st.sampled_from(["NOUN", "VERB", "ADP", "PUNCT"])), max_size=6)


@settings(max_examples=60)
@given(st.lists(st.tuples(SOURCES, st.lists(WORDS, min_size=1, max_size=7)), min_size=1, max_size=4))
def test_any_corpus_gives_one_valid_tree_a_sentence(corpus):
    sources = [chain([form for form, _ in words], [upos for _, upos in words]) for words, _ in corpus]
    targets = [forms for _, forms in corpus]
    trees = repair(list(map(project, sources, targets, aligned(sources, targets))))
    assert [[row.form for row in rows] for rows in trees] == targets
    for rows in trees:
        assert is_projective_tree([row.head for row in rows])
        assert all(row.upos and row.deprel and (row.deprel == "root") == (row.head == 0) for row in rows)
