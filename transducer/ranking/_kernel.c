/* The functions of kernel.py, for x86-64 processors with AVX2. That file defines them; this one only saves time.
 *
 * The instruction that multiplies bytes takes one side unsigned, so an input is stored plus ZERO, and each sum starts
 * from minus ZERO times the sum of its weights. Four products are added in 16 bits: `quantise` in kernel.py sees that
 * they fit.
 */

#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <immintrin.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define AVX2 __attribute__((target("avx2,fma")))
#define UNROLLED _Pragma("GCC unroll 8")

enum { LANES = 8, BLOCK = 32, VECTORS = BLOCK / LANES, ZERO = 128, WIDEST = 2048, AHEAD = 64 };
static const float LEVELS = 127, LEAST_PEAK = 1e-12f, EPSILON = 1e-5f;

/* BLOCK outputs of a layer. Its weights follow, four inputs at a time: [inputs / 4][BLOCK][4]. */
typedef struct {
    __m256i starts[VECTORS];
    __m256 scales[VECTORS], biases[VECTORS];
    __m256i weights[];
} Block;

typedef struct {
    Py_ssize_t inputs, outputs, block_size;
    char *blocks;
} Layer;

static Block *block_of(const Layer *layer, Py_ssize_t output) {
    return (Block *)(layer->blocks + output / BLOCK * layer->block_size);
}

/* Arithmetic */

AVX2 static float greatest_magnitude(const float *row, Py_ssize_t size) {
    __m256 peaks = _mm256_set1_ps(LEAST_PEAK);
    for (Py_ssize_t i = 0; i < size; i += LANES) {
        __m256 values = _mm256_loadu_ps(row + i);
        peaks = _mm256_max_ps(peaks, _mm256_max_ps(values, -values));
    }
    float peak = 0;
    for (int lane = 0; lane < LANES; lane++) peak = peaks[lane] > peak ? peaks[lane] : peak;
    return peak;
}

AVX2 static void round_inputs(const float *row, Py_ssize_t size, float step, uint8_t *bytes) {
    for (Py_ssize_t i = 0; i < size; i += LANES) {
        __m256i levels = _mm256_cvtps_epi32(_mm256_loadu_ps(row + i) / step);
        __m128i shorts = _mm_packs_epi32(_mm256_castsi256_si128(levels), _mm256_extracti128_si256(levels, 1));
        _mm_storel_epi64((__m128i *)(bytes + i), _mm_xor_si128(_mm_packs_epi16(shorts, shorts), _mm_set1_epi8(-ZERO)));
    }
}

/* One block for one or two rows: two share each load of the weights.
 *
 * Between two sentences the weights leave the cache, so they are fetched ahead. Pairs of rows take turns, each
 * fetching a quarter of the next block. */
AVX2 __attribute__((always_inline)) static inline void multiply_block(
    const Layer *layer, Py_ssize_t first, const uint8_t *bytes, const float *steps, const int rows, int turn, float *out
) {
    const Block *block = block_of(layer, first);
    __m256i sums[2][VECTORS];
    UNROLLED for (int k = 0; k < rows * VECTORS; k++) sums[k / VECTORS][k % VECTORS] = block->starts[k % VECTORS];
    for (Py_ssize_t i = 0; i < layer->inputs; i += 8) {
        const __m256i *weights = block->weights + i / 4 * VECTORS;
        if (rows == 2) __builtin_prefetch((const char *)(weights + 2 * turn) + layer->block_size, 0, 2);
        else UNROLLED for (int k = 0; k < 2 * VECTORS; k += 2) __builtin_prefetch(weights + AHEAD + k);
        UNROLLED for (int row = 0; row < rows; row++) {
            int32_t inputs[2];
            memcpy(inputs, bytes + row * layer->inputs + i, 4);
            memcpy(inputs + 1, bytes + row * layer->inputs + i + 4, 4);
            UNROLLED for (int k = 0; k < VECTORS; k++) {
                __m256i low = _mm256_maddubs_epi16(_mm256_set1_epi32(inputs[0]), weights[k]);
                __m256i high = _mm256_maddubs_epi16(_mm256_set1_epi32(inputs[1]), weights[VECTORS + k]);
                __m256i eights = _mm256_madd_epi16(_mm256_add_epi16(low, high), _mm256_set1_epi16(1));
                sums[row][k] = _mm256_add_epi32(sums[row][k], eights);
            }
        }
    }
    UNROLLED for (int row = 0; row < rows; row++) {
        __m256 values[VECTORS];
        UNROLLED for (int k = 0; k < VECTORS; k++)
            values[k] = _mm256_cvtepi32_ps(sums[row][k]) * steps[row] * block->scales[k] + block->biases[k];
        float *place = out + row * layer->outputs + first;
        if (first + BLOCK <= layer->outputs) memcpy(place, values, sizeof values);
        else memcpy(place, values, (layer->outputs - first) * sizeof(float));
    }
}

AVX2 static void multiply(const Layer *layer, const uint8_t *bytes, const float *steps, Py_ssize_t rows, float *out) {
    for (Py_ssize_t first = 0; first < layer->outputs; first += BLOCK) {
        for (Py_ssize_t row = 0; row < rows; row += 2) {
            const uint8_t *own = bytes + row * layer->inputs;
            float *place = out + row * layer->outputs;
            if (row + 1 < rows) multiply_block(layer, first, own, steps + row, 2, row / 2 % 4, place);
            else multiply_block(layer, first, own, steps + row, 1, 0, place);
        }
    }
}

AVX2 static void run_dense(const Layer *layer, const float *values, Py_ssize_t rows, float *out) {
    enum { ROWS = 16 };
    uint8_t bytes[ROWS * WIDEST];
    float steps[ROWS];
    for (Py_ssize_t done = 0; done < rows; done += ROWS) {
        Py_ssize_t count = rows - done < ROWS ? rows - done : ROWS;
        for (Py_ssize_t row = 0; row < count; row++) {
            const float *own = values + (done + row) * layer->inputs;
            steps[row] = greatest_magnitude(own, layer->inputs) / LEVELS;
            round_inputs(own, layer->inputs, steps[row], bytes + row * layer->inputs);
        }
        multiply(layer, bytes, steps, count, out + done * layer->outputs);
    }
}

/* Lambert's continued fraction, cut after nine terms, up to where it reaches 1. */
AVX2 static inline __m256 tanh_of(__m256 x) {
    x = _mm256_max_ps(_mm256_min_ps(x, _mm256_set1_ps(6.3f)), _mm256_set1_ps(-6.3f));
    __m256 s = x * x;
    return x * (34459425.f + s * (4729725.f + s * (135135.f + s * (990.f + s)))) /
           (34459425.f + s * (16216200.f + s * (945945.f + s * (13860.f + s * 45.f))));
}

AVX2 static inline __m256 sigmoid_of(__m256 x) { return 0.5f + 0.5f * tanh_of(0.5f * x); }

AVX2 static void run_lstm(const Layer *layer, const float *given, Py_ssize_t rows, int backwards, float *out) {
    const Py_ssize_t size = layer->inputs, vectors = size / LANES;
    const float step = 1 / LEVELS;
    __m256 gates[WIDEST / LANES], cell[WIDEST / LANES / 4] = {0};
    uint8_t bytes[WIDEST / 4];
    memset(bytes, ZERO, size);
    for (Py_ssize_t time = 0; time < rows; time++) {
        Py_ssize_t row = backwards ? rows - 1 - time : time;
        multiply(layer, bytes, &step, 1, (float *)gates);
        for (Py_ssize_t k = 0; k < 4 * vectors; k++) {
            __m256 sum = gates[k] + _mm256_loadu_ps(given + row * 4 * size + k * LANES);
            gates[k] = k < 3 * vectors ? sigmoid_of(sum) : tanh_of(sum);
        }
        const __m256 *entry = gates, *forget = entry + vectors, *exit = forget + vectors, *fresh = exit + vectors;
        for (Py_ssize_t k = 0; k < vectors; k++) {
            cell[k] = forget[k] * cell[k] + entry[k] * fresh[k];
            _mm256_storeu_ps(out + row * size + k * LANES, exit[k] * tanh_of(cell[k]));
        }
        round_inputs(out + row * size, size, step, bytes);
    }
}

AVX2 static float total_of(__m256 sums) {
    float total = 0;
    for (int lane = 0; lane < LANES; lane++) total += sums[lane];
    return total;
}

AVX2 static void run_normalise(const float *row, Py_ssize_t size, float *out) {
    __m256 sums = {0}, squares = {0};
    for (Py_ssize_t i = 0; i < size; i += LANES) sums += _mm256_loadu_ps(row + i);
    float mean = total_of(sums) / size;
    for (Py_ssize_t i = 0; i < size; i += LANES) {
        __m256 centred = _mm256_loadu_ps(row + i) - mean;
        squares += centred * centred;
    }
    float deviation = sqrtf(total_of(squares) / size + EPSILON);
    for (Py_ssize_t i = 0; i < size; i += LANES)
        _mm256_storeu_ps(out + i, (_mm256_loadu_ps(row + i) - mean) / deviation);
}

/* The way in from Python. Every size is checked here, since a pack's files may hold anything. */

typedef struct {
    Py_buffer views[3];
    int count;
} Matrices;

/* A contiguous matrix of this format and size, where -1 is any; otherwise NULL, with an exception. */
static Py_buffer *take(
    Matrices *taken, PyObject *array, const char *format, Py_ssize_t rows, Py_ssize_t columns, int flags
) {
    Py_buffer *view = &taken->views[taken->count];
    if (PyObject_GetBuffer(array, view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT | flags)) return NULL;
    taken->count++;
    if (view->ndim == 2 && !strcmp(view->format, format) && (rows < 0 || view->shape[0] == rows) &&
        (columns < 0 || view->shape[1] == columns))
        return view;
    PyErr_SetString(PyExc_ValueError, "a matrix has the wrong size or type");
    return NULL;
}

/* Gives the matrices back. The result is None unless there is one, or an exception. */
static PyObject *finish(Matrices *taken, PyObject *result) {
    while (taken->count) PyBuffer_Release(&taken->views[--taken->count]);
    return result || PyErr_Occurred() ? result : Py_NewRef(Py_None);
}

static int require(int holds) {
    if (!holds) PyErr_SetString(PyExc_ValueError, "a layer has a size that the kernel cannot take");
    return holds;
}

static void free_layer(PyObject *capsule) { free(PyCapsule_GetPointer(capsule, "layer")); }

static PyObject *prepare(PyObject *module, PyObject *arguments) {
    PyObject *first, *second;
    Matrices taken = {0};
    Py_buffer *weights, *terms;
    if (!PyArg_ParseTuple(arguments, "OO", &first, &second) || !(weights = take(&taken, first, "b", -1, -1, 0)) ||
        !(terms = take(&taken, second, "f", 2, weights->shape[0], 0)))
        return finish(&taken, NULL);
    Py_ssize_t outputs = weights->shape[0], inputs = weights->shape[1], block_size = sizeof(Block) + BLOCK * inputs;
    if (!require(inputs % LANES == 0 && inputs <= WIDEST)) return finish(&taken, NULL);
    Layer *layer = calloc(1, sizeof(Layer) + sizeof(__m256) + (outputs + BLOCK - 1) / BLOCK * block_size);
    if (!layer) return finish(&taken, PyErr_NoMemory());
    char *blocks = (char *)(layer + 1);
    *layer = (Layer){inputs, outputs, block_size, blocks + -(uintptr_t)blocks % sizeof(__m256)};
    for (Py_ssize_t output = 0; output < outputs; output++) {
        Block *block = block_of(layer, output);
        const int8_t *row = (int8_t *)weights->buf + output * inputs;
        int32_t sum = 0, place = output % BLOCK;
        for (Py_ssize_t i = 0; i < inputs; i++) sum += row[i];
        for (Py_ssize_t i = 0; i < inputs; i += 4) memcpy((char *)block->weights + i * BLOCK + place * 4, row + i, 4);
        memcpy((int32_t *)block->starts + place, &(int32_t){-ZERO * sum}, sizeof sum);
        memcpy((float *)block->scales + place, (float *)terms->buf + output, sizeof(float));
        memcpy((float *)block->biases + place, (float *)terms->buf + outputs + output, sizeof(float));
    }
    PyObject *capsule = PyCapsule_New(layer, "layer", free_layer);
    if (!capsule) free(layer);
    return finish(&taken, capsule);
}

static PyObject *dense(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *first, *second;
    Matrices taken = {0};
    Layer *layer;
    Py_buffer *values, *out;
    if (PyArg_ParseTuple(arguments, "OOO", &capsule, &first, &second) &&
        (layer = PyCapsule_GetPointer(capsule, "layer")) && (values = take(&taken, first, "f", -1, layer->inputs, 0)) &&
        (out = take(&taken, second, "f", values->shape[0], layer->outputs, PyBUF_WRITABLE)))
        run_dense(layer, values->buf, values->shape[0], out->buf);
    return finish(&taken, NULL);
}

static PyObject *lstm(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *first, *second;
    int backwards;
    Matrices taken = {0};
    Layer *layer;
    Py_buffer *given, *out;
    if (PyArg_ParseTuple(arguments, "OOpO", &capsule, &first, &backwards, &second) &&
        (layer = PyCapsule_GetPointer(capsule, "layer")) &&
        require(layer->outputs == 4 * layer->inputs && layer->outputs <= WIDEST) &&
        (given = take(&taken, first, "f", -1, layer->outputs, 0)) &&
        (out = take(&taken, second, "f", given->shape[0], layer->inputs, PyBUF_WRITABLE)))
        run_lstm(layer, given->buf, given->shape[0], backwards, out->buf);
    return finish(&taken, NULL);
}

static PyObject *normalise(PyObject *module, PyObject *arguments) {
    PyObject *first, *second;
    Matrices taken = {0};
    Py_buffer *values, *out;
    if (PyArg_ParseTuple(arguments, "OO", &first, &second) && (values = take(&taken, first, "f", -1, -1, 0)) &&
        require(values->shape[1] % LANES == 0) &&
        (out = take(&taken, second, "f", values->shape[0], values->shape[1], PyBUF_WRITABLE)))
        for (Py_ssize_t row = 0, size = values->shape[1]; row < values->shape[0]; row++)
            run_normalise((float *)values->buf + row * size, size, (float *)out->buf + row * size);
    return finish(&taken, NULL);
}

static PyMethodDef functions[] = {
    {"prepare", prepare, METH_VARARGS},
    {"dense", dense, METH_VARARGS},
    {"lstm", lstm, METH_VARARGS},
    {"normalise", normalise, METH_VARARGS},
    {NULL},
};

PyMODINIT_FUNC PyInit__kernel(void) {
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_kernel", NULL, 0, functions};
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return PyModuleDef_Init(&definition);
    PyErr_SetString(PyExc_ImportError, "this processor has no AVX2");
    return NULL;
}
