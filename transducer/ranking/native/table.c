/* The functions of ../readout.py that make vectors from the table of features. */

#include "module.h"

enum { VALUES, SCALES, FILLER_ROWS };

static void free_table(PyObject *capsule) {
    Matrices *table = PyCapsule_GetPointer(capsule, "table");
    while (table->count) PyBuffer_Release(&table->views[--table->count]);
    free(table);
}

static PyObject *prepare_table(PyObject *module, PyObject *arguments) {
    PyObject *first, *second, *third;
    Matrices *table = calloc(1, sizeof(Matrices));
    if (!table) return PyErr_NoMemory();
    PyObject *capsule = PyCapsule_New(table, "table", free_table);
    Py_buffer *values;
    if (!capsule) free(table);
    else if (!(PyArg_ParseTuple(arguments, "OOO", &first, &second, &third) &&
               (values = take(table, first, "b", -1, -1, 0)) && require(values->shape[1] <= WIDEST) &&
               take(table, second, "f", values->shape[0], 1, 0) && take(table, third, "i", -1, -1, 0)))
        Py_CLEAR(capsule);
    return capsule;
}

static Py_ssize_t width_of(const Matrices *table) { return table->views[VALUES].shape[1]; }

/* A negative row counts from the end. The result is 0, with an exception, if there is no such row. */
static int add_row(const Matrices *table, Py_ssize_t row, float weight, float *out) {
    Py_ssize_t rows = table->views[VALUES].shape[0], width = width_of(table);
    if (row < 0) row += rows;
    if (PyErr_Occurred() || !require(row >= 0 && row < rows)) return 0;
    float scale = weight * ((const float *)table->views[SCALES].buf)[row];
    arithmetic->add_row((const int8_t *)table->views[VALUES].buf + row * width, scale, width, out);
    return 1;
}

/* The result is 0, with an exception, if the object is no filler of this table. */
static int write_vector(const Matrices *table, PyObject *filler, float *out) {
    Py_ssize_t size = width_of(table) * sizeof(float);
    if (PyBytes_Check(filler)) {
        if (!require(PyBytes_Size(filler) == size)) return 0;
        memcpy(out, PyBytes_AsString(filler), size);
        return 1;
    }
    const Py_buffer *rows = &table->views[FILLER_ROWS];
    Py_ssize_t number = PyLong_AsSsize_t(filler), count = rows->shape[1];
    if (!require(number >= 0 && number < rows->shape[0])) return 0;
    memset(out, 0, size);
    for (Py_ssize_t k = 0; k < count; k++)
        if (!add_row(table, ((const int *)rows->buf)[number * count + k], 1, out)) return 0;
    return 1;
}

static PyObject *sum_rows(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *rows, *weights;
    Matrices *table;
    if (!PyArg_ParseTuple(arguments, "OO!O!", &capsule, &PyTuple_Type, &rows, &PyTuple_Type, &weights) ||
        !(table = PyCapsule_GetPointer(capsule, "table")) || !require(PyTuple_Size(rows) == PyTuple_Size(weights)))
        return NULL;
    float sum[WIDEST];
    memset(sum, 0, width_of(table) * sizeof(float));
    for (Py_ssize_t k = 0; k < PyTuple_Size(rows); k++) {
        float weight = (float)PyFloat_AsDouble(PyTuple_GetItem(weights, k));
        if (PyErr_Occurred() || !add_row(table, PyLong_AsSsize_t(PyTuple_GetItem(rows, k)), weight, sum)) return NULL;
    }
    return PyBytes_FromStringAndSize((const char *)sum, width_of(table) * sizeof(float));
}

static PyObject *embed(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *fillers, *array;
    Matrices taken = {0}, *table;
    Py_buffer *out;
    if (PyArg_ParseTuple(arguments, "OO!O", &capsule, &PyTuple_Type, &fillers, &array) &&
        (table = PyCapsule_GetPointer(capsule, "table")) &&
        (out = take(&taken, array, "f", PyTuple_Size(fillers), width_of(table), PyBUF_WRITABLE)))
        for (Py_ssize_t k = 0; k < out->shape[0]; k++)
            if (!write_vector(table, PyTuple_GetItem(fillers, k), (float *)out->buf + k * out->shape[1])) break;
    return finish(&taken, NULL);
}

static PyObject *fits(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *fillers, *array;
    Py_ssize_t row;
    Matrices taken = {0}, *table;
    Py_buffer *queries;
    if (!PyArg_ParseTuple(arguments, "OO!On", &capsule, &PyTuple_Type, &fillers, &array, &row) ||
        !(table = PyCapsule_GetPointer(capsule, "table")) ||
        !(queries = take(&taken, array, "f", -1, width_of(table), 0)) || !require(row >= 0 && row < queries->shape[0]))
        return finish(&taken, NULL);
    enum { GROUP = 4 }; /* as many rows as `product` takes together */
    Py_ssize_t width = width_of(table), count = PyTuple_Size(fillers);
    float vectors[GROUP * WIDEST], products[GROUP];
    PyObject *list = PyList_New(0);
    for (Py_ssize_t first = 0; list && first < count; first += GROUP) {
        Py_ssize_t size = count - first < GROUP ? count - first : GROUP;
        for (Py_ssize_t k = 0; list && k < size; k++)
            if (!write_vector(table, PyTuple_GetItem(fillers, first + k), vectors + k * width)) Py_CLEAR(list);
        if (list) arithmetic->product((const float *)queries->buf + row * width, 1, vectors, size, width, products);
        for (Py_ssize_t k = 0; list && k < size; k++) append(&list, PyFloat_FromDouble(products[k]));
    }
    return finish(&taken, list);
}

PyMethodDef table_functions[] = {
    {"prepare_table", prepare_table, METH_VARARGS},
    {"sum_rows", sum_rows, METH_VARARGS},
    {"embed", embed, METH_VARARGS},
    {"fits", fits, METH_VARARGS},
    {NULL},
};
