/* The Python module transducer.ranking._kernel. Every size is checked here, since a pack's files may hold anything. */

#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <stdlib.h>
#include <string.h>

#include "kernel.h"

static const Arithmetic *arithmetic;

typedef struct {
    Py_buffer views[4];
    int count;
} Matrices;

/* A contiguous matrix of this format and size, where -1 is any; otherwise NULL, with an exception. */
static Py_buffer *take(
    Matrices *taken, PyObject *array, const char *format, Py_ssize_t rows, Py_ssize_t columns, int flags
) {
    Py_buffer *view = &taken->views[taken->count];
    if (PyObject_GetBuffer(array, view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT | flags)) return NULL;
    taken->count++;
    /* On Windows, numpy may call an integer of 32 bits a long. */
    const char *found = !strcmp(view->format, "l") && view->itemsize == sizeof(int) ? "i" : view->format;
    if (view->ndim == 2 && !strcmp(found, format) && (rows < 0 || view->shape[0] == rows) &&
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
    if (!holds) PyErr_SetString(PyExc_ValueError, "a matrix has a size that the kernel cannot take");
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
    Py_ssize_t outputs = weights->shape[0], inputs = weights->shape[1];
    if (!require(inputs % LANES == 0 && inputs <= WIDEST)) return finish(&taken, NULL);
    Layer *layer = arithmetic->prepare(weights->buf, terms->buf, outputs, inputs);
    if (!layer) return finish(&taken, PyErr_NoMemory());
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
        arithmetic->dense(layer, values->buf, values->shape[0], out->buf);
    return finish(&taken, NULL);
}

static int add_up_to(const Py_buffer *lengths, Py_ssize_t total) {
    for (Py_ssize_t k = 0; k < lengths->shape[1]; k++) {
        int length = ((const int *)lengths->buf)[k];
        if (length < 0 || length > total) return 0;
        total -= length;
    }
    return !total;
}

static PyObject *lstm(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *first, *second, *third;
    int backwards;
    Matrices taken = {0};
    Layer *layer;
    Py_buffer *given, *lengths, *out;
    if (PyArg_ParseTuple(arguments, "OOOpO", &capsule, &first, &second, &backwards, &third) &&
        (layer = PyCapsule_GetPointer(capsule, "layer")) &&
        require(layer->outputs == 4 * layer->inputs && layer->outputs <= WIDEST) &&
        (given = take(&taken, first, "f", -1, layer->outputs, 0)) && (lengths = take(&taken, second, "i", 1, -1, 0)) &&
        require(add_up_to(lengths, given->shape[0])) &&
        (out = take(&taken, third, "f", given->shape[0], layer->inputs, PyBUF_WRITABLE)))
        arithmetic->lstm(layer, given->buf, lengths->buf, lengths->shape[1], backwards, out->buf);
    return finish(&taken, NULL);
}

static int are_all_below(const Py_buffer *numbers, Py_ssize_t limit) {
    for (Py_ssize_t k = 0; k < numbers->shape[0] * numbers->shape[1]; k++)
        if (((const int *)numbers->buf)[k] < 0 || ((const int *)numbers->buf)[k] >= limit) return 0;
    return 1;
}

static PyObject *sum_rows(PyObject *module, PyObject *arguments) {
    PyObject *first, *second, *third, *fourth;
    Matrices taken = {0};
    Py_buffer *table, *scales, *rows, *out;
    if (PyArg_ParseTuple(arguments, "OOOO", &first, &second, &third, &fourth) &&
        (table = take(&taken, first, "b", -1, -1, 0)) && (scales = take(&taken, second, "f", table->shape[0], 1, 0)) &&
        (rows = take(&taken, third, "i", -1, -1, 0)) && require(are_all_below(rows, table->shape[0])) &&
        (out = take(&taken, fourth, "f", rows->shape[0], table->shape[1], PyBUF_WRITABLE))) {
        Py_ssize_t size = table->shape[1], count = rows->shape[1];
        memset(out->buf, 0, out->len);
        for (Py_ssize_t k = 0; k < rows->shape[0]; k++) {
            const int *own = (const int *)rows->buf + k * count;
            arithmetic->add_rows(table->buf, scales->buf, size, own, (int)count, (float *)out->buf + k * size);
        }
    }
    return finish(&taken, NULL);
}

static PyObject *normalise(PyObject *module, PyObject *arguments) {
    PyObject *first, *second;
    Matrices taken = {0};
    Py_buffer *values, *out;
    if (PyArg_ParseTuple(arguments, "OO", &first, &second) && (values = take(&taken, first, "f", -1, -1, 0)) &&
        require(values->shape[1] % LANES == 0) &&
        (out = take(&taken, second, "f", values->shape[0], values->shape[1], PyBUF_WRITABLE)))
        arithmetic->normalise(values->buf, values->shape[0], values->shape[1], out->buf);
    return finish(&taken, NULL);
}

static PyObject *product(PyObject *module, PyObject *arguments) {
    PyObject *first, *second, *third;
    Matrices taken = {0};
    Py_buffer *left, *right, *out;
    if (PyArg_ParseTuple(arguments, "OOO", &first, &second, &third) && (left = take(&taken, first, "f", -1, -1, 0)) &&
        (right = take(&taken, second, "f", -1, left->shape[1], 0)) &&
        (out = take(&taken, third, "f", left->shape[0], right->shape[0], PyBUF_WRITABLE)))
        arithmetic->product(left->buf, left->shape[0], right->buf, right->shape[0], left->shape[1], out->buf);
    return finish(&taken, NULL);
}

static PyObject *tree(PyObject *module, PyObject *array) {
    Matrices taken = {0};
    Py_buffer *regrets = take(&taken, array, "f", -1, -1, 0);
    if (!regrets || !require(regrets->shape[0] > 0 && regrets->shape[1] == regrets->shape[0] + 1))
        return finish(&taken, NULL);
    Py_ssize_t size = regrets->shape[0];
    int32_t *governors = calloc(size, sizeof(int32_t));
    PyObject *list = governors && best_tree(regrets->buf, size, governors) ? PyList_New(size) : PyErr_NoMemory();
    for (Py_ssize_t word = 0; list && word < size; word++) {
        PyObject *governor = PyLong_FromLong(governors[word]);
        if (!governor || PyList_SetItem(list, word, governor)) Py_CLEAR(list);
    }
    free(governors);
    return finish(&taken, list);
}

static PyMethodDef functions[] = {
    {"prepare", prepare, METH_VARARGS},
    {"dense", dense, METH_VARARGS},
    {"lstm", lstm, METH_VARARGS},
    {"normalise", normalise, METH_VARARGS},
    {"product", product, METH_VARARGS},
    {"sum_rows", sum_rows, METH_VARARGS},
    {"best_tree", tree, METH_O},
    {NULL},
};

static const Arithmetic *quickest_arithmetic(void) {
#if defined(HAS_AVX2_CODE)
    return runs_avx2() ? &avx2 : &portable;
#elif defined(HAS_NEON_CODE)
    return &neon;
#else
    return &portable;
#endif
}

PyMODINIT_FUNC PyInit__kernel(void) {
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_kernel", NULL, 0, functions};
    arithmetic = quickest_arithmetic();
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddStringConstant(module, "ARITHMETIC", arithmetic->name)) Py_CLEAR(module);
    return module;
}
