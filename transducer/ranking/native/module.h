/* What the functions that Python calls share. They check every size, since a pack's files may hold anything. */

#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "kernel.h"

extern const Arithmetic *arithmetic;
extern PyMethodDef layer_functions[], table_functions[], score_functions[];

typedef struct {
    Py_buffer views[6];
    int count;
} Matrices;

/* A contiguous matrix of this format and size, where -1 is any; otherwise NULL, with an exception. */
static inline Py_buffer *take(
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
static inline PyObject *finish(Matrices *taken, PyObject *result) {
    while (taken->count) PyBuffer_Release(&taken->views[--taken->count]);
    return result || PyErr_Occurred() ? result : Py_NewRef(Py_None);
}

static inline int require(int holds) {
    if (!holds) PyErr_SetString(PyExc_ValueError, "a matrix has a size that the kernel cannot take");
    return holds;
}

/* Adds a new item to a list. If the item is NULL or memory runs out, the list is freed and becomes NULL. */
static inline void append(PyObject **list, PyObject *item) {
    if (!item || PyList_Append(*list, item)) Py_CLEAR(*list);
    Py_XDECREF(item);
}
