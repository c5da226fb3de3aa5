"""The compiled kernel against its definition in numpy."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer.ranking import kernel

compiled = pytest.importorskip("transducer.ranking._kernel", exc_type=ImportError)

LAWS = settings(derandomize=True, max_examples=40, deadline=None)
SEEDS, ROWS, EIGHTS = st.integers(0, 2**32), st.integers(0, 35), st.integers(1, 9).map(lambda it: 8 * it)


def layer(random, outputs, inputs):
    weights, scales = kernel.quantise(random.standard_normal((outputs, inputs), np.float32) / 8)
    return weights, np.stack([scales, random.random(outputs, np.float32)])


def both(run, shape):
    results = np.full((2, *shape), np.nan, np.float32)
    for module, out in zip((kernel, compiled), results, strict=True):
        run(module, out)
    return results


@LAWS
@given(SEEDS, ROWS, EIGHTS, st.integers(1, 70))
def test_dense(seed, rows, inputs, outputs):
    random = np.random.default_rng(seed)
    arrays, values = layer(random, outputs, inputs), random.standard_normal((rows, inputs), np.float32)
    values[:1] = 0
    wanted, found = both(lambda it, out: it.dense(it.prepare(*arrays), values, out), (rows, outputs))
    np.testing.assert_allclose(found, wanted, atol=1e-5, equal_nan=False)


@LAWS
@given(st.lists(st.floats(-1, 1, width=32), min_size=8, max_size=8), st.lists(st.booleans(), min_size=8, max_size=8))
def test_the_greatest_products_do_not_overflow(row, signs):
    weights, _ = kernel.quantise(np.array([row], np.float32))
    arrays, values = (weights, np.array([[1], [0]], np.float32)), np.where([signs], 1, -1).astype(np.float32)
    results = both(lambda it, out: it.dense(it.prepare(*arrays), values, out), (1, 1))
    np.testing.assert_allclose(results, (values * weights).sum(), atol=1e-3)


@LAWS
@given(SEEDS, ROWS, EIGHTS, st.booleans())
def test_lstm(seed, rows, size, backwards):
    random = np.random.default_rng(seed)
    arrays, given = layer(random, 4 * size, size), 4 * random.standard_normal((rows, 4 * size), np.float32)
    wanted, found = both(lambda it, out: it.lstm(it.prepare(*arrays), given, backwards, out), (rows, size))
    np.testing.assert_allclose(found, wanted, atol=0.01, equal_nan=False)  # a state may round the other way


@LAWS
@given(SEEDS, ROWS, EIGHTS)
def test_normalise(seed, rows, size):
    values = 3 + np.random.default_rng(seed).standard_normal((rows, size), np.float32)
    wanted, found = both(lambda it, out: it.normalise(values, out), (rows, size))
    np.testing.assert_allclose(found, wanted, atol=1e-4, equal_nan=False)


def floats(*shape):
    return np.zeros(shape, np.float32)


@pytest.mark.parametrize(
    "call",
    [
        lambda _: compiled.prepare(np.zeros((4, 12), np.int8), floats(2, 4)),
        lambda _: compiled.prepare(np.zeros((4, 4096), np.int8), floats(2, 4)),
        lambda _: compiled.prepare(np.zeros((4, 8), np.int8), floats(2, 3)),
        lambda _: compiled.prepare(floats(4, 8), floats(2, 4)),
        lambda it: compiled.dense(it, floats(2, 16), floats(2, 32)),
        lambda it: compiled.dense(it, floats(2, 8), floats(1, 32)),
        lambda it: compiled.dense(it, floats(2, 16)[:, ::2], floats(2, 32)),
        lambda it: compiled.dense(it, np.zeros((2, 8)), floats(2, 32)),
        lambda it: compiled.dense(None, floats(2, 8), floats(2, 32)),
        lambda it: compiled.lstm(it, floats(3, 32), False, floats(2, 8)),
        lambda it: compiled.lstm(it, floats(32), False, floats(1, 8)),
        lambda _: compiled.lstm(
            compiled.prepare(np.zeros((8, 8), np.int8), floats(2, 8)), floats(1, 8), 0, floats(1, 8)
        ),
        lambda _: compiled.normalise(floats(2, 12), floats(2, 12)),
        lambda _: compiled.normalise(floats(2, 16), floats(2, 8)),
    ],
)
def test_matrices_that_do_not_fit_are_refused(call):
    with pytest.raises(ValueError, match=r"size|contiguous|PyCapsule"):
        call(compiled.prepare(np.zeros((32, 8), np.int8), floats(2, 32)))
