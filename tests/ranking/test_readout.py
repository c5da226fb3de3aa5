"""The functions of the installed kernel that make vectors and read scores, against their definitions in numpy."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer.ranking import features, readout

LAWS = settings(derandomize=True, max_examples=25, deadline=None)
RANDOM, WORDS = st.integers(0, 2**32).map(np.random.default_rng), st.integers(0, 30)
CLASSES = features.CLASS_BY_DISTANCE


@pytest.fixture(scope="module")
def compiled():
    return pytest.importorskip("transducer.ranking._kernel")


def normal(random, *shape):
    return random.standard_normal(shape, np.float32)


def assert_same(compiled, run, shape):
    wanted, found = np.full((2, *shape), np.nan, np.float32)
    run(readout, wanted)
    run(compiled, found)
    np.testing.assert_allclose(found, wanted, rtol=1e-4, atol=1e-3, equal_nan=False)


@LAWS
@given(RANDOM, st.integers(0, 9), st.integers(1, 30))
def test_the_table(compiled, random, count, width):
    values, scales = random.integers(-127, 128, (20, width), np.int8), random.random((20, 1), np.float32)
    arrays, queries = (values, scales, random.integers(-1, 20, (9, 3), np.int32)), normal(random, 2, width)
    rows, weights = tuple(random.integers(0, 20, count).tolist()), tuple(random.random(count).tolist())

    def fillers(kernel):
        table = kernel.prepare_table(*arrays)
        return table, (*range(count), kernel.sum_rows(table, rows, weights))

    assert_same(compiled, lambda it, out: it.embed(*fillers(it), out), (count + 1, width))
    assert_same(compiled, lambda it, out: np.copyto(out, it.fits(*fillers(it), queries, 1)), (count + 1,))


@LAWS
@given(RANDOM, WORDS, st.integers(1, 40))
def test_category_shares(compiled, random, words, tags):
    scores, owners = 6 * normal(random, words, tags), random.integers([0, -1], 5, (tags, 2), np.int32)
    assert_same(compiled, lambda it, out: it.category_shares(scores, owners, out), (words, 5))


@pytest.mark.parametrize("words", [1, 60])
def test_distances_have_the_classes_that_training_gave_them(words):
    found = readout.distance_class(CLASSES, np.arange(words)[:, None], np.arange(words + 1))
    np.testing.assert_array_equal(found, features.distance_classes(words))


@LAWS
@given(RANDOM, WORDS)
def test_links(compiled, random, words):
    links, distances = normal(random, words, words + 1), normal(random, words, features.DISTANCE_CLASSES)
    assert_same(compiled, lambda it, out: it.link_scores(links, distances, CLASSES, out), links.shape)
    chosen = tuple(random.integers(0, words + 1, words).tolist())
    assert compiled.rivals(links, chosen, 0.5) == readout.rivals(links, chosen, 0.5)


@LAWS
@given(RANDOM, st.integers(1, 30), st.integers(0, 9))
def test_label_regrets(compiled, random, words, count):
    tables = normal(random, features.DISTANCE_CLASSES, 12), normal(random, 7, 12), normal(random, 1, 7)
    roles = normal(random, words, 12), normal(random, words + 1, 12)
    links = [tuple(random.integers(0, limit, count).tolist()) for limit in (words, words + 1)]
    labeller = readout.Labeller(*tables, CLASSES)
    assert_same(compiled, lambda it, out: it.label_regrets(labeller, *roles, *links, out), (count, 7))


@settings(LAWS, max_examples=100)
@given(RANDOM, st.integers(1, 30), st.sampled_from([3, 1000]))
def test_the_best_tree_is_the_same_even_among_ties(compiled, random, size, values):
    regrets = random.integers(0, values, (size, size + 1)).astype(np.float32) / 7
    assert compiled.best_tree(regrets) == readout.best_tree(regrets)


def floats(*shape):
    return np.zeros(shape, np.float32)


def integers(*rows):
    return np.array(rows, np.int32)


def regrets(compiled, words, columns, classes=b"\0\1"):
    labeller = readout.Labeller(floats(2, 4), floats(3, 4), floats(1, 3), classes)
    compiled.label_regrets(labeller, floats(1, 4), floats(2, 4), words, columns, floats(1, 3))


@pytest.mark.parametrize(
    "call",
    [
        lambda compiled, _: compiled.prepare_table(np.zeros((2, 8), np.int8), floats(3, 1), integers([0])),
        lambda compiled, _: compiled.prepare_table(np.zeros((2, 4096), np.int8), floats(2, 1), integers([0])),
        lambda compiled, table: compiled.sum_rows(table, (2,), (1.0,)),
        lambda compiled, table: compiled.sum_rows(table, (-3,), (1.0,)),
        lambda compiled, table: compiled.sum_rows(table, (0, 1), (1.0,)),
        lambda compiled, table: compiled.embed(table, (1,), floats(1, 8)),
        lambda compiled, table: compiled.embed(table, (2,), floats(1, 8)),
        lambda compiled, table: compiled.embed(table, (-1,), floats(1, 8)),
        lambda compiled, table: compiled.embed(table, (b"short",), floats(1, 8)),
        lambda compiled, table: compiled.embed(table, (0, 0), floats(1, 8)),
        lambda compiled, table: compiled.fits(table, (0,), floats(1, 8), 1),
        lambda compiled, table: compiled.fits(table, (0, None), floats(1, 8), 0),
        lambda compiled, _: compiled.fits(None, (0,), floats(1, 8), 0),
        lambda compiled, _: compiled.peaks(floats(2, 8), floats(1, 7)),
        lambda compiled, _: compiled.category_shares(floats(1, 2), integers([0], [3]), floats(1, 3)),
        lambda compiled, _: compiled.category_shares(floats(1, 2), integers([0]), floats(1, 3)),
        lambda compiled, _: compiled.link_scores(floats(1, 2), floats(1, 2), b"\0\2", floats(1, 2)),
        lambda compiled, _: compiled.link_scores(floats(1, 2), floats(1, 2), b"", floats(1, 2)),
        lambda compiled, _: compiled.rivals(floats(1, 2), (2,), 1.0),
        lambda compiled, _: regrets(compiled, (1,), (0,)),
        lambda compiled, _: regrets(compiled, (0,), (2,)),
        lambda compiled, _: regrets(compiled, (0,), ()),
        lambda compiled, _: regrets(compiled, (0,), (0,), b"\0\2"),
        lambda compiled, _: compiled.best_tree(floats(3, 3)),
        lambda compiled, _: compiled.best_tree(floats(0, 1)),
    ],
)
def test_what_does_not_fit_is_refused(compiled, call):
    table = compiled.prepare_table(np.zeros((2, 8), np.int8), floats(2, 1), integers([0], [2]))
    with pytest.raises(ValueError, match=r"size|PyCapsule"):
        call(compiled, table)
