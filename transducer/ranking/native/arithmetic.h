/* The kernel's functions, for the file that includes this one. That file first defines:
 *
 *   NAME, TARGET    the name of its Arithmetic, and what its functions must be declared with
 *   Vector          eight floats, with load, store, splat, add, subtract, multiply, divide, lesser and greater
 *   Level           an input, rounded to an integer; store_levels rounds a vector
 *   Weight          a weight; place_weights lays out those of one output
 *   sum_products    the integer sums of one block, for up to TOGETHER rows of inputs
 *   load_sums       eight of those sums, as a vector
 */

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const float LEVELS = 127, LEAST_PEAK = 1e-12f, EPSILON = 1e-5f;

static Block *block_of(const Layer *layer, ptrdiff_t output) {
    return (Block *)(layer->blocks + output / BLOCK * layer->block_size);
}

static Layer *prepare(const int8_t *weights, const float *terms, ptrdiff_t outputs, ptrdiff_t inputs) {
    ptrdiff_t block_size = sizeof(Block) + BLOCK * inputs * sizeof(Weight);
    Layer *layer = calloc(1, sizeof(Layer) + ALIGNMENT + (outputs + BLOCK - 1) / BLOCK * block_size);
    if (!layer) return NULL;
    char *blocks = (char *)(layer + 1);
    *layer = (Layer){inputs, outputs, block_size, blocks + (ALIGNMENT - (uintptr_t)blocks % ALIGNMENT)};
    for (ptrdiff_t output = 0; output < outputs; output++) {
        Block *block = block_of(layer, output);
        place_weights(block, output % BLOCK, weights + output * inputs, inputs);
        block->scales[output % BLOCK] = terms[output];
        block->biases[output % BLOCK] = terms[outputs + output];
    }
    return layer;
}

TARGET static float greatest_magnitude(const float *row, ptrdiff_t size) {
    Vector peaks = splat(LEAST_PEAK);
    for (ptrdiff_t i = 0; i < size; i += LANES)
        peaks = greater(peaks, greater(load(row + i), subtract(splat(0), load(row + i))));
    float lanes[LANES], peak = 0;
    store(lanes, peaks);
    for (int lane = 0; lane < LANES; lane++) peak = lanes[lane] > peak ? lanes[lane] : peak;
    return peak;
}

TARGET static void round_inputs(const float *row, ptrdiff_t size, float step, Level *levels) {
    for (ptrdiff_t i = 0; i < size; i += LANES) store_levels(levels + i, divide(load(row + i), splat(step)));
}

/* Turns the sums of one block into outputs. The last block of a layer may have fewer than BLOCK. */
TARGET static inline void scale_sums(const Block *block, const int32_t *sums, float step, ptrdiff_t left, float *out) {
    float partial[BLOCK], *place = left < BLOCK ? partial : out;
    for (int k = 0; k < BLOCK; k += LANES) {
        Vector products = multiply(load_sums(sums + k), splat(step));
        store(place + k, add(multiply(products, load(block->scales + k)), load(block->biases + k)));
    }
    if (left < BLOCK) memcpy(out, partial, left * sizeof(float));
}

/* Rows go in groups, so that each weight that is loaded serves several times. */
TARGET static void apply(
    const Layer *layer, const Level *levels, const float *steps, ptrdiff_t rows, int reversed, float *out
) {
    int32_t sums[TOGETHER * BLOCK];
    for (ptrdiff_t done = 0; done < layer->outputs; done += BLOCK) {
        const ptrdiff_t first = reversed ? (layer->outputs - 1) / BLOCK * BLOCK - done : done;
        const Block *block = block_of(layer, first);
        for (ptrdiff_t row = 0, turn = 0; row < rows; turn++) {
            const Level *own = levels + row * layer->inputs;
            const ptrdiff_t count = rows - row < TOGETHER ? rows - row : TOGETHER;
            /* The number of rows is a constant in each call, which lets the compiler keep the sums in registers. */
            UNROLLED for (int size = 1; size <= TOGETHER; size++)
                if (size == count) sum_products(layer, block, own, size, turn, sums);
            for (int k = 0; k < count; k++, row++) {
                float *place = out + row * layer->outputs + first;
                scale_sums(block, sums + k * BLOCK, steps[row], layer->outputs - first, place);
            }
        }
    }
}

TARGET static void dense(const Layer *layer, const float *values, ptrdiff_t rows, float *out) {
    enum { ROWS = 18 };
    Level levels[ROWS * WIDEST];
    float steps[ROWS];
    for (ptrdiff_t done = 0; done < rows; done += ROWS) {
        ptrdiff_t count = rows - done < ROWS ? rows - done : ROWS;
        for (ptrdiff_t row = 0; row < count; row++) {
            const float *own = values + (done + row) * layer->inputs;
            steps[row] = greatest_magnitude(own, layer->inputs) / LEVELS;
            round_inputs(own, layer->inputs, steps[row], levels + row * layer->inputs);
        }
        apply(layer, levels, steps, count, 0, out + done * layer->outputs);
    }
}

TARGET static inline Vector horner(float constant, Vector x, Vector rest) {
    return add(splat(constant), multiply(x, rest));
}

/* This is Lambert's continued fraction, cut after nine terms. It reaches 1 at 6.3, so x is kept within that. */
TARGET static inline Vector tanh_of(Vector x) {
    x = greater(lesser(x, splat(6.3f)), splat(-6.3f));
    Vector s = multiply(x, x);
    Vector above = horner(34459425.f, s, horner(4729725.f, s, horner(135135.f, s, horner(990.f, x, x))));
    Vector below = horner(34459425.f, s, horner(16216200.f, s, horner(945945.f, s, horner(13860.f, s, splat(45.f)))));
    return divide(multiply(x, above), below);
}

TARGET static inline Vector sigmoid_of(Vector x) {
    return horner(0.5f, splat(0.5f), tanh_of(multiply(splat(0.5f), x)));
}

/* One step of one sentence: `gates` holds what its last state brings, and `given` what its word does. */
TARGET static void step_lstm(float *gates, const float *given, ptrdiff_t size, float *cell, float *state) {
    const float *entry = gates, *forget = entry + size, *leave = forget + size, *fresh = leave + size;
    for (ptrdiff_t k = 0; k < 3 * size; k += LANES) store(gates + k, sigmoid_of(add(load(gates + k), load(given + k))));
    for (ptrdiff_t k = 0; k < size; k += LANES) {
        Vector news = tanh_of(add(load(fresh + k), load(given + 3 * size + k)));
        store(cell + k, add(multiply(load(forget + k), load(cell + k)), multiply(load(entry + k), news)));
    }
    for (ptrdiff_t k = 0; k < size; k += LANES) store(state + k, multiply(load(leave + k), tanh_of(load(cell + k))));
}

/* Several sentences advance abreast, so that the weights are fetched once for all of them. When one ends, the last
 * takes its place, and a new one joins. */
TARGET static void lstm(
    const Layer *layer, const float *given, const int *lengths, ptrdiff_t count, int backwards, float *out
) {
    enum { ABREAST = 6 };
    const ptrdiff_t size = layer->inputs;
    float gates[ABREAST * WIDEST], steps[ABREAST];
    Level levels[ABREAST * WIDEST / 4];
    struct {
        ptrdiff_t row, left;
        float cell[WIDEST / 4];
    } reading[ABREAST];
    ptrdiff_t active = 0, joined = 0, next_row = 0, position = 0;
    while (active || joined < count) {
        for (; active < ABREAST && joined < count; next_row += lengths[joined++]) {
            if (!lengths[joined]) continue;
            reading[active].row = backwards ? next_row + lengths[joined] - 1 : next_row;
            reading[active].left = lengths[joined];
            steps[active] = 1 / LEVELS;
            memset(reading[active].cell, 0, size * sizeof(float));
            round_inputs(reading[active].cell, size, 1, levels + active * size); /* The first state is zero too. */
            active++;
        }
        /* Each step begins with the weights that the last one ended with, which are still in the nearest cache. */
        apply(layer, levels, steps, active, position++ % 2, gates);
        for (ptrdiff_t k = active - 1; k >= 0; k--) {
            float *state = out + reading[k].row * size;
            step_lstm(gates + k * 4 * size, given + reading[k].row * 4 * size, size, reading[k].cell, state);
            round_inputs(state, size, steps[k], levels + k * size);
            reading[k].row += backwards ? -1 : 1;
            if (!--reading[k].left && k < --active) {
                reading[k] = reading[active];
                memcpy(levels + k * size, levels + active * size, size * sizeof(Level));
            }
        }
    }
}

TARGET static float total_of(Vector sums) {
    float lanes[LANES], total = 0;
    store(lanes, sums);
    for (int lane = 0; lane < LANES; lane++) total += lanes[lane];
    return total;
}

TARGET static void normalise(const float *values, ptrdiff_t rows, ptrdiff_t size, float *out) {
    for (; rows--; values += size, out += size) {
        Vector sums = splat(0), squares = splat(0);
        for (ptrdiff_t i = 0; i < size; i += LANES) sums = add(sums, load(values + i));
        Vector mean = splat(total_of(sums) / size);
        for (ptrdiff_t i = 0; i < size; i += LANES) {
            Vector centred = subtract(load(values + i), mean);
            squares = add(squares, multiply(centred, centred));
        }
        Vector deviation = splat(sqrtf(total_of(squares) / size + EPSILON));
        for (ptrdiff_t i = 0; i < size; i += LANES) store(out + i, divide(subtract(load(values + i), mean), deviation));
    }
}

TARGET static void gate(const float *values, ptrdiff_t rows, ptrdiff_t size, float *out) {
    for (; rows--; values += 2 * size, out += size) {
        for (ptrdiff_t i = 0; i < size; i += LANES) {
            Vector opening = load(values + i);
            store(out + i, multiply(multiply(opening, sigmoid_of(opening)), load(values + size + i)));
        }
    }
}

/* Four rows of `right` go together, which keeps four independent sums in flight. Past the last row, it is repeated. */
TARGET static void product(
    const float *left, ptrdiff_t rows, const float *right, ptrdiff_t count, ptrdiff_t size, float *out
) {
    const ptrdiff_t whole = size / LANES * LANES;
    for (; rows--; left += size, out += count) {
        for (ptrdiff_t first = 0; first < count; first += 4) {
            const float *others[4];
            Vector sums[4];
            for (int k = 0; k < 4; k++) {
                others[k] = right + (first + k < count ? first + k : count - 1) * size;
                sums[k] = splat(0);
            }
            for (ptrdiff_t i = 0; i < whole; i += LANES)
                for (int k = 0; k < 4; k++) sums[k] = add(sums[k], multiply(load(left + i), load(others[k] + i)));
            for (int k = 0; k < 4 && first + k < count; k++) {
                out[first + k] = total_of(sums[k]);
                for (ptrdiff_t i = whole; i < size; i++) out[first + k] += left[i] * others[k][i];
            }
        }
    }
}

TARGET static float greatest(const float *values, ptrdiff_t size) {
    float lanes[LANES], peak = -INFINITY;
    Vector peaks = splat(peak);
    ptrdiff_t i = 0;
    for (; i + LANES <= size; i += LANES) peaks = greater(peaks, load(values + i));
    for (; i < size; i++) peak = values[i] > peak ? values[i] : peak;
    store(lanes, peaks);
    for (int lane = 0; lane < LANES; lane++) peak = lanes[lane] > peak ? lanes[lane] : peak;
    return peak;
}

TARGET static void add_row(const int8_t *row, float scale, ptrdiff_t size, float *out) {
    for (ptrdiff_t i = 0; i < size; i++) out[i] += scale * row[i];
}

#define QUOTED(name) #name
#define TEXT_OF(name) QUOTED(name)
const Arithmetic NAME = {TEXT_OF(NAME), prepare, dense, lstm, normalise, gate, product, greatest, add_row};
