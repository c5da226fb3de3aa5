"""Each kernel in C against its definition in numpy: the one that is installed, and the others as programs."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer.ranking import kernel, readout

NATIVE = Path(__file__).parents[2] / "transducer" / "ranking" / "native"
DRIVER = Path(__file__).with_name("kernel_driver.c")
PROGRAMS = {
    "avx2": ("avx2", ["gcc"], []),
    "portable": ("portable", ["gcc", "-std=c99", "-pedantic"], []),
    "neon": ("neon", ["aarch64-linux-gnu-gcc", "-static"], ["qemu-aarch64", "-cpu", "cortex-a53"]),
    "neon, dotprod": (
        "neon",
        ["aarch64-linux-gnu-gcc", "-static", "-march=armv8.2-a+dotprod"],
        ["qemu-aarch64"],
    ),
}
"""The arithmetic, the compiler and the emulator of each."""

LAWS = settings(derandomize=True, max_examples=25, deadline=None)
SEEDS, ROWS, EIGHTS = st.integers(0, 2**32), st.integers(0, 35), st.integers(1, 9).map(lambda it: 8 * it)


class KernelProgram:
    """kernel_driver.c, with the functions of the kernel."""

    def __init__(self, command):
        self._command = command

    def prepare(self, weights, terms):
        return weights, terms

    def dense(self, layer, values, out):
        self._run("dense", layer, values, out)

    def lstm(self, layer, given, lengths, backwards, out):
        self._run("lstm", [*layer, np.int32(lengths.size), lengths], given, out, backwards)

    def normalise(self, values, out):
        self._run("normalise", [], values, out)

    def gate(self, values, out):
        self._run("gate", [], values, out)

    def peaks(self, scores, offsets):
        out = np.empty((len(scores), 1), np.float32)
        self._run("greatest", [], scores + offsets, out)
        return out.ravel().tolist()

    def product(self, left, right, out):
        self._run("product", [right], left, out)

    def _run(self, function, matrices, values, out, backwards=False):
        arguments = map(str, [function, *values.shape, out.shape[1], int(backwards)])
        given = b"".join(it.tobytes() for it in (*matrices, values))
        result = subprocess.run([*self._command, *arguments], input=given, capture_output=True, check=True).stdout
        out[:] = np.frombuffer(result, np.float32).reshape(out.shape)


@pytest.fixture(scope="module")
def installed():
    return pytest.importorskip("transducer.ranking._kernel")


@pytest.fixture(scope="module", params=["installed", *PROGRAMS])
def compiled(request, tmp_path_factory):
    if request.param == "installed":
        return request.getfixturevalue("installed")
    name, compiler, emulator = PROGRAMS[request.param]
    if name == "avx2" and request.getfixturevalue("installed").ARITHMETIC != "avx512":
        pytest.skip("AVX2 is the installed arithmetic, or this processor lacks it")
    for tool in (compiler[0], *emulator[:1]):
        if not shutil.which(tool):
            pytest.skip(f"needs {tool}")
    program = tmp_path_factory.mktemp("kernel") / "driver"
    options = ["-O2", "-Wall", "-Werror", f"-DCHOSEN={name}", f"-I{NATIVE}", "-o", program]
    subprocess.run([*compiler, *options, DRIVER, NATIVE / f"{name}.c", "-lm"], check=True)
    return KernelProgram([*emulator, program])


def layer(random, outputs, inputs):
    weights, scales = kernel.quantise(random.standard_normal((outputs, inputs), np.float32) / 8)
    return weights, np.stack([scales, random.random(outputs, np.float32)])


def both(compiled, run, shape):
    results = np.full((2, *shape), np.nan, np.float32)
    for module, out in zip((kernel, compiled), results, strict=True):
        run(module, out)
    return results


@LAWS
@given(SEEDS, ROWS, EIGHTS, st.integers(1, 70))
def test_dense(compiled, seed, rows, inputs, outputs):
    random = np.random.default_rng(seed)
    arrays, values = layer(random, outputs, inputs), random.standard_normal((rows, inputs), np.float32)
    values[:1] = 0
    wanted, found = both(compiled, lambda it, out: it.dense(it.prepare(*arrays), values, out), (rows, outputs))
    np.testing.assert_allclose(found, wanted, atol=1e-5, equal_nan=False)


@LAWS
@given(st.lists(st.floats(-1, 1, width=32), min_size=8, max_size=8), st.lists(st.booleans(), min_size=8, max_size=8))
def test_the_greatest_products_do_not_overflow(compiled, row, signs):
    weights, _ = kernel.quantise(np.array([row], np.float32))
    arrays, values = (weights, np.array([[1], [0]], np.float32)), np.where([signs], 1, -1).astype(np.float32)
    results = both(compiled, lambda it, out: it.dense(it.prepare(*arrays), values, out), (1, 1))
    np.testing.assert_allclose(results, (values * weights).sum(), atol=1e-3)


@LAWS
@given(SEEDS, st.lists(st.integers(0, 12), max_size=10), EIGHTS, st.booleans())
def test_lstm(compiled, seed, sentences, size, backwards):
    random, rows, lengths = np.random.default_rng(seed), sum(sentences), np.array([sentences], np.int32)
    arrays, given = layer(random, 4 * size, size), 4 * random.standard_normal((rows, 4 * size), np.float32)
    wanted, found = both(
        compiled, lambda it, out: it.lstm(it.prepare(*arrays), given, lengths, backwards, out), (rows, size)
    )
    np.testing.assert_allclose(found, wanted, atol=0.01, equal_nan=False)  # a state may round the other way


@LAWS
@given(SEEDS, ROWS, EIGHTS)
def test_normalise(compiled, seed, rows, size):
    values = 3 + np.random.default_rng(seed).standard_normal((rows, size), np.float32)
    wanted, found = both(compiled, lambda it, out: it.normalise(values, out), (rows, size))
    np.testing.assert_allclose(found, wanted, atol=1e-4, equal_nan=False)


@LAWS
@given(SEEDS, ROWS, st.integers(0, 10), st.integers(1, 30))
def test_product(compiled, seed, rows, count, size):
    left, right = np.split(np.random.default_rng(seed).standard_normal((rows + count, size), np.float32), [rows])
    for found in both(compiled, lambda it, out: it.product(left, right, out), (rows, count)):
        np.testing.assert_allclose(found, left @ right.T, atol=1e-4, equal_nan=False)


@LAWS
@given(SEEDS, ROWS, EIGHTS)
def test_gate(compiled, seed, rows, size):
    values = 4 * np.random.default_rng(seed).standard_normal((rows, 2 * size), np.float32)
    wanted, found = both(compiled, lambda it, out: it.gate(values, out), (rows, size))
    np.testing.assert_allclose(found, wanted, atol=2e-3, equal_nan=False)


@LAWS
@given(SEEDS, ROWS, st.integers(1, 30))
def test_peaks(compiled, seed, rows, size):
    offsets, scores = np.split(np.random.default_rng(seed).standard_normal((rows + 1, size), np.float32), [1])
    offsets[:, ::2] = -np.inf
    assert compiled.peaks(scores, offsets) == readout.peaks(scores, offsets)


@LAWS
@given(SEEDS, ROWS, st.integers(0, 5), st.integers(0, 20))
def test_add_and_rectify(installed, seed, rows, start, size):
    one, other = np.random.default_rng(seed).standard_normal((2, rows, start + size + 1), np.float32)
    np.testing.assert_array_equal(*both(installed, lambda it, out: it.add(one, other, out), one.shape))
    np.testing.assert_array_equal(*both(installed, lambda it, out: it.rectify(one, start, 0.1, out), (rows, size)))


def integers(*values):
    return np.array([values], np.int32)


def floats(*shape):
    return np.zeros(shape, np.float32)


@pytest.mark.parametrize(
    "call",
    [
        lambda compiled, _: compiled.prepare(np.zeros((4, 12), np.int8), floats(2, 4)),
        lambda compiled, _: compiled.prepare(np.zeros((4, 4096), np.int8), floats(2, 4)),
        lambda compiled, _: compiled.prepare(np.zeros((4, 8), np.int8), floats(2, 3)),
        lambda compiled, _: compiled.prepare(floats(4, 8), floats(2, 4)),
        lambda compiled, it: compiled.dense(it, floats(2, 16), floats(2, 32)),
        lambda compiled, it: compiled.dense(it, floats(2, 8), floats(1, 32)),
        lambda compiled, it: compiled.dense(it, floats(2, 16)[:, ::2], floats(2, 32)),
        lambda compiled, it: compiled.dense(it, np.zeros((2, 8)), floats(2, 32)),
        lambda compiled, it: compiled.dense(None, floats(2, 8), floats(2, 32)),
        lambda compiled, it: compiled.lstm(it, floats(3, 32), integers(3), False, floats(2, 8)),
        lambda compiled, it: compiled.lstm(it, floats(32), integers(1), False, floats(1, 8)),
        lambda compiled, it: compiled.lstm(it, floats(3, 32), integers(2, 2), False, floats(3, 8)),
        lambda compiled, it: compiled.lstm(it, floats(3, 32), integers(-1, 4), False, floats(3, 8)),
        lambda compiled, _: compiled.add(floats(2, 8), floats(1, 8), floats(2, 8)),
        lambda compiled, _: compiled.gate(floats(2, 8), floats(2, 4)),
        lambda compiled, _: compiled.gate(floats(2, 16), floats(2, 16)),
        lambda compiled, _: compiled.rectify(floats(2, 8), 5, 0.1, floats(2, 4)),
        lambda compiled, _: compiled.rectify(floats(2, 8), -1, 0.1, floats(2, 4)),
        lambda compiled, _: compiled.lstm(
            compiled.prepare(np.zeros((8, 8), np.int8), floats(2, 8)), floats(1, 8), integers(1), 0, floats(1, 8)
        ),
        lambda compiled, _: compiled.normalise(floats(2, 12), floats(2, 12)),
        lambda compiled, _: compiled.normalise(floats(2, 16), floats(2, 8)),
        lambda compiled, _: compiled.product(floats(2, 8), floats(3, 9), floats(2, 3)),
        lambda compiled, _: compiled.product(floats(2, 8), floats(3, 8), floats(3, 2)),
    ],
)
def test_matrices_that_do_not_fit_are_refused(installed, call):
    with pytest.raises(ValueError, match=r"size|contiguous|PyCapsule"):
        call(installed, installed.prepare(np.zeros((32, 8), np.int8), floats(2, 32)))
