from itertools import product

import numpy as np
import pytest

from transducer.ranking.links import is_projective_tree
from transducer.ranking.projective import best_tree


def by_definition(governors):
    def ancestors(word):
        for _ in governors:
            word = governors[word - 1] if word else 0
            yield word

    return governors.count(0) == 1 and all(
        0 in ancestors(word)
        and all(governor in ancestors(it) for it in range(min(word, governor) + 1, max(word, governor)))
        for word, governor in enumerate(governors, 1)
    )


def every_choice(size):
    return [list(it) for it in product(range(size + 1), repeat=size)]


@pytest.mark.parametrize("size", [1, 2, 3, 4])
def test_projective_trees_are_told_from_all_else(size):
    assert [it for it in every_choice(size) if is_projective_tree(it) != by_definition(it)] == []


@pytest.mark.parametrize("size", [1, 2, 3, 5])
def test_the_best_tree_is_the_cheapest_of_all(size):
    trees = [it for it in every_choice(size) if is_projective_tree(it)]
    for regrets in np.random.default_rng(size).random((10, size, size + 1), np.float32):
        assert best_tree(regrets) == min(trees, key=lambda tree: regrets[range(size), tree].sum())
