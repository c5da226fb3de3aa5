/* The functions of ../readout.py that read categories, links and labels from the network's scores. */

#include "module.h"

static const float NEGLIGIBLE = 15; /* as in ../readout.py */

static float *row_of(const Py_buffer *matrix, Py_ssize_t row) { return (float *)matrix->buf + row * matrix->shape[1]; }

/* The number at some place of a tuple, if it is below the limit; otherwise -1, with an exception. */
static Py_ssize_t index_at(PyObject *tuple, Py_ssize_t place, Py_ssize_t limit) {
    PyObject *item = PyTuple_GetItem(tuple, place);
    Py_ssize_t index = item ? PyLong_AsSsize_t(item) : -1;
    return require(index >= 0 && index < limit) ? index : -1;
}

static PyObject *peaks(PyObject *module, PyObject *arguments) {
    PyObject *first, *second;
    Matrices taken = {0};
    Py_buffer *scores, *offsets;
    if (!PyArg_ParseTuple(arguments, "OO", &first, &second) || !(scores = take(&taken, first, "f", -1, -1, 0)) ||
        !(offsets = take(&taken, second, "f", 1, scores->shape[1], 0)))
        return finish(&taken, NULL);
    float *sums = malloc(offsets->len + 1);
    PyObject *list = sums ? PyList_New(0) : PyErr_NoMemory();
    for (Py_ssize_t row = 0, size = scores->shape[1]; list && row < scores->shape[0]; row++) {
        const float *own = row_of(scores, row), *added = offsets->buf;
        for (Py_ssize_t i = 0; i < size; i++) sums[i] = own[i] + added[i];
        append(&list, PyFloat_FromDouble(arithmetic->greatest(sums, size)));
    }
    free(sums);
    return finish(&taken, list);
}

static PyObject *category_shares(PyObject *module, PyObject *arguments) {
    PyObject *first, *second, *third;
    Matrices taken = {0};
    Py_buffer *scores, *owners, *out;
    if (!PyArg_ParseTuple(arguments, "OOO", &first, &second, &third) ||
        !(scores = take(&taken, first, "f", -1, -1, 0)) ||
        !(owners = take(&taken, second, "i", scores->shape[1], -1, 0)) ||
        !(out = take(&taken, third, "f", scores->shape[0], -1, PyBUF_WRITABLE)))
        return finish(&taken, NULL);
    Py_ssize_t tags = scores->shape[1], most = owners->shape[1], size = out->shape[1];
    memset(out->buf, 0, out->len);
    for (Py_ssize_t word = 0; word < scores->shape[0]; word++) {
        const float *own = row_of(scores, word), peak = arithmetic->greatest(own, tags), least = peak - NEGLIGIBLE;
        float *shares = row_of(out, word);
        for (Py_ssize_t tag = 0; tag < tags; tag++) {
            if (!(own[tag] > least)) continue;
            const int *categories = (const int *)owners->buf + tag * most;
            const float chance = expf(own[tag] - peak);
            for (Py_ssize_t k = 0; k < most && categories[k] >= 0; k++) {
                if (!require(categories[k] < size)) return finish(&taken, NULL);
                shares[categories[k]] += chance;
            }
        }
        float best = arithmetic->greatest(shares, size);
        for (Py_ssize_t k = 0; k < size; k++) shares[k] /= best;
    }
    return finish(&taken, NULL);
}

/* The class of the link from a word to a column of its scores, as `distance_class` in ../readout.py. */
static int class_of(const char *classes, Py_ssize_t count, Py_ssize_t word, Py_ssize_t column) {
    Py_ssize_t last = count - 2, place = column - 1 - word + last / 2;
    return (unsigned char)classes[!column ? last + 1 : place < 0 ? 0 : place > last ? last : place];
}

static int are_classes(const char *classes, Py_ssize_t count, Py_ssize_t limit) {
    for (Py_ssize_t k = 0; k < count; k++)
        if ((unsigned char)classes[k] >= limit) return 0;
    return count >= 2;
}

static PyObject *link_scores(PyObject *module, PyObject *arguments) {
    PyObject *first, *second, *third;
    const char *classes;
    Py_ssize_t count;
    Matrices taken = {0};
    Py_buffer *links, *distances, *out;
    if (PyArg_ParseTuple(arguments, "OOy#O", &first, &second, &classes, &count, &third) &&
        (links = take(&taken, first, "f", -1, -1, 0)) &&
        (distances = take(&taken, second, "f", links->shape[0], -1, 0)) &&
        require(are_classes(classes, count, distances->shape[1])) &&
        (out = take(&taken, third, "f", links->shape[0], links->shape[1], PyBUF_WRITABLE)))
        for (Py_ssize_t word = 0; word < links->shape[0]; word++)
            for (Py_ssize_t column = 0; column < links->shape[1]; column++) {
                float distance = row_of(distances, word)[class_of(classes, count, word, column)];
                row_of(out, word)[column] = column == word + 1 ? -INFINITY : row_of(links, word)[column] + distance;
            }
    return finish(&taken, NULL);
}

static PyObject *rivals(PyObject *module, PyObject *arguments) {
    PyObject *array, *chosen;
    double reach;
    Matrices taken = {0};
    Py_buffer *scores;
    if (!PyArg_ParseTuple(arguments, "OO!d", &array, &PyTuple_Type, &chosen, &reach) ||
        !(scores = take(&taken, array, "f", PyTuple_Size(chosen), -1, 0)))
        return finish(&taken, NULL);
    PyObject *list = PyList_New(0);
    for (Py_ssize_t word = 0; list && word < scores->shape[0]; word++) {
        const float *own = row_of(scores, word);
        Py_ssize_t best = index_at(chosen, word, scores->shape[1]);
        if (best < 0) Py_CLEAR(list);
        for (Py_ssize_t column = 0; list && column < scores->shape[1]; column++)
            if (column != best && (double)own[best] - own[column] <= reach)
                append(&list, Py_BuildValue("nnd", word, column, (double)own[best] - own[column]));
    }
    return finish(&taken, list);
}

static PyObject *label_regrets(PyObject *module, PyObject *arguments) {
    PyObject *words, *columns, *arrays[6];
    const char *classes;
    Py_ssize_t count;
    Matrices taken = {0};
    Py_buffer *dependents, *governors, *distances, *weights, *biases, *out;
    if (!PyArg_ParseTuple(arguments, "(OOOy#)OOO!O!O", arrays, arrays + 1, arrays + 2, &classes, &count, arrays + 3,
                          arrays + 4, &PyTuple_Type, &words, &PyTuple_Type, &columns, arrays + 5) ||
        !(distances = take(&taken, arrays[0], "f", -1, -1, 0)) || !require(distances->shape[1] <= WIDEST) ||
        !(weights = take(&taken, arrays[1], "f", -1, distances->shape[1], 0)) ||
        !(biases = take(&taken, arrays[2], "f", 1, weights->shape[0], 0)) ||
        !require(are_classes(classes, count, distances->shape[0])) ||
        !(dependents = take(&taken, arrays[3], "f", -1, distances->shape[1], 0)) ||
        !(governors = take(&taken, arrays[4], "f", -1, distances->shape[1], 0)) ||
        !(out = take(&taken, arrays[5], "f", PyTuple_Size(words), weights->shape[0], PyBUF_WRITABLE)))
        return finish(&taken, NULL);
    Py_ssize_t width = weights->shape[1], labels = weights->shape[0], word, column;
    for (Py_ssize_t k = 0; k < out->shape[0]; k++) {
        if ((word = index_at(words, k, dependents->shape[0])) < 0) break;
        if ((column = index_at(columns, k, governors->shape[0])) < 0) break;
        const float *below = row_of(dependents, word), *above = row_of(governors, column);
        const float *distance = row_of(distances, class_of(classes, count, word, column));
        float hidden[WIDEST], *scores = row_of(out, k);
        for (Py_ssize_t i = 0; i < width; i++) {
            float sum = below[i] + above[i] + distance[i];
            hidden[i] = sum > 0 ? sum : 0;
        }
        arithmetic->product(hidden, 1, weights->buf, labels, width, scores);
        for (Py_ssize_t label = 0; label < labels; label++) scores[label] += row_of(biases, 0)[label];
        float best = arithmetic->greatest(scores, labels);
        for (Py_ssize_t label = 0; label < labels; label++) scores[label] = best - scores[label];
    }
    return finish(&taken, NULL);
}

static PyObject *tree(PyObject *module, PyObject *array) {
    Matrices taken = {0};
    Py_buffer *regrets = take(&taken, array, "f", -1, -1, 0);
    if (!regrets || !require(regrets->shape[0] > 0 && regrets->shape[1] == regrets->shape[0] + 1))
        return finish(&taken, NULL);
    Py_ssize_t size = regrets->shape[0];
    int32_t *governors = calloc(size, sizeof(int32_t));
    PyObject *list = governors && best_tree(regrets->buf, size, governors) ? PyList_New(0) : PyErr_NoMemory();
    for (Py_ssize_t word = 0; list && word < size; word++) append(&list, PyLong_FromLong(governors[word]));
    free(governors);
    return finish(&taken, list);
}

PyMethodDef score_functions[] = {
    {"peaks", peaks, METH_VARARGS},
    {"category_shares", category_shares, METH_VARARGS},
    {"link_scores", link_scores, METH_VARARGS},
    {"rivals", rivals, METH_VARARGS},
    {"label_regrets", label_regrets, METH_VARARGS},
    {"best_tree", tree, METH_O},
    {NULL},
};
