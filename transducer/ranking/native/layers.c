/* The functions of ../kernel.py, as Python calls them. */

#include "module.h"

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

static PyObject *add(PyObject *module, PyObject *arguments) {
    PyObject *first, *second, *third;
    Matrices taken = {0};
    Py_buffer *one, *other, *out;
    if (PyArg_ParseTuple(arguments, "OOO", &first, &second, &third) && (one = take(&taken, first, "f", -1, -1, 0)) &&
        (other = take(&taken, second, "f", one->shape[0], one->shape[1], 0)) &&
        (out = take(&taken, third, "f", one->shape[0], one->shape[1], PyBUF_WRITABLE))) {
        const float *ones = one->buf, *others = other->buf;
        float *sums = out->buf;
        for (Py_ssize_t i = 0, size = one->shape[0] * one->shape[1]; i < size; i++) sums[i] = ones[i] + others[i];
    }
    return finish(&taken, NULL);
}

static PyObject *gate(PyObject *module, PyObject *arguments) {
    PyObject *first, *second;
    Matrices taken = {0};
    Py_buffer *values, *out;
    if (PyArg_ParseTuple(arguments, "OO", &first, &second) && (values = take(&taken, first, "f", -1, -1, 0)) &&
        require(values->shape[1] % (2 * LANES) == 0) &&
        (out = take(&taken, second, "f", values->shape[0], values->shape[1] / 2, PyBUF_WRITABLE)))
        arithmetic->gate(values->buf, out->shape[0], out->shape[1], out->buf);
    return finish(&taken, NULL);
}

static PyObject *rectify(PyObject *module, PyObject *arguments) {
    PyObject *first, *second;
    Py_ssize_t start;
    float leak;
    Matrices taken = {0};
    Py_buffer *values, *out;
    if (PyArg_ParseTuple(arguments, "OnfO", &first, &start, &leak, &second) &&
        (values = take(&taken, first, "f", -1, -1, 0)) &&
        (out = take(&taken, second, "f", values->shape[0], -1, PyBUF_WRITABLE)) &&
        require(start >= 0 && start <= values->shape[1] - out->shape[1])) {
        for (Py_ssize_t row = 0, size = out->shape[1]; row < out->shape[0]; row++) {
            const float *own = (const float *)values->buf + row * values->shape[1] + start;
            float *place = (float *)out->buf + row * size;
            for (Py_ssize_t i = 0; i < size; i++) place[i] = own[i] > leak * own[i] ? own[i] : leak * own[i];
        }
    }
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

PyMethodDef layer_functions[] = {
    {"prepare", prepare, METH_VARARGS},
    {"dense", dense, METH_VARARGS},
    {"lstm", lstm, METH_VARARGS},
    {"normalise", normalise, METH_VARARGS},
    {"add", add, METH_VARARGS},
    {"gate", gate, METH_VARARGS},
    {"rectify", rectify, METH_VARARGS},
    {"product", product, METH_VARARGS},
    {NULL},
};
