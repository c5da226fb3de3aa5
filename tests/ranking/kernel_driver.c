/* Runs one function of one arithmetic without Python, so that test_kernel.py can try it under an emulator.
 *
 * Usage: driver FUNCTION ROWS INPUTS OUTPUTS BACKWARDS, with the matrices on standard input and the result on standard
 * output. The arithmetic is chosen at compile time, with -DCHOSEN=name.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "kernel.h"

static void *read_bytes(size_t size) {
    void *bytes = malloc(size + 1);
    if (fread(bytes, 1, size, stdin) != size) exit(1);
    return bytes;
}

static float *read_floats(size_t count) { return read_bytes(count * sizeof(float)); }

static Layer *read_layer(int outputs, int inputs) {
    int8_t *weights = read_bytes(outputs * inputs);
    return CHOSEN.prepare(weights, read_floats(2 * outputs), outputs, inputs);
}

int main(int count, char **arguments) {
    if (count != 6) return 2;
    const char *function = arguments[1];
    int rows = atoi(arguments[2]), inputs = atoi(arguments[3]), outputs = atoi(arguments[4]);
    float *out = malloc(rows * outputs * sizeof(float) + 1);
    if (!strcmp(function, "dense")) {
        Layer *layer = read_layer(outputs, inputs);
        CHOSEN.dense(layer, read_floats(rows * inputs), rows, out);
    } else if (!strcmp(function, "lstm")) {
        Layer *layer = read_layer(inputs, outputs);
        int sentences = *(int *)read_bytes(sizeof(int)), *lengths = read_bytes(sentences * sizeof(int));
        CHOSEN.lstm(layer, read_floats(rows * inputs), lengths, sentences, atoi(arguments[5]), out);
    } else if (!strcmp(function, "product")) {
        float *others = read_floats(outputs * inputs);
        CHOSEN.product(read_floats(rows * inputs), rows, others, outputs, inputs, out);
    } else if (!strcmp(function, "gate")) {
        CHOSEN.gate(read_floats(rows * inputs), rows, outputs, out);
    } else if (!strcmp(function, "greatest")) {
        float *values = read_floats(rows * inputs);
        for (int row = 0; row < rows; row++) out[row] = CHOSEN.greatest(values + row * inputs, inputs);
    } else {
        CHOSEN.normalise(read_floats(rows * inputs), rows, inputs, out);
    }
    fwrite(out, sizeof(float), rows * outputs, stdout);
    return 0;
}
