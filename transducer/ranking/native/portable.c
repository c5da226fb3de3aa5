/* The kernel in standard C, for any processor. Its loops are of the kinds that compilers turn into vector code. */

#include <math.h>
#include <string.h>

#include "kernel.h"

#define NAME portable
#define TARGET

enum { TOGETHER = 2 };

typedef struct {
    float lanes[LANES];
} Vector;
/* Most processors multiply and add pairs of 16-bit numbers in one instruction, and have none for bytes. */
typedef int16_t Level;
typedef int16_t Weight;

#define ON_EACH_LANE(name, result)                                                                                     \
    static inline Vector name(Vector first, Vector second) {                                                           \
        for (int lane = 0; lane < LANES; lane++) {                                                                     \
            float a = first.lanes[lane], b = second.lanes[lane];                                                       \
            first.lanes[lane] = result;                                                                                \
        }                                                                                                              \
        return first;                                                                                                  \
    }
ON_EACH_LANE(add, a + b)
ON_EACH_LANE(subtract, a - b)
ON_EACH_LANE(multiply, a * b)
ON_EACH_LANE(divide, a / b)
ON_EACH_LANE(lesser, a < b ? a : b)
ON_EACH_LANE(greater, a > b ? a : b)

static inline Vector splat(float value) { return (Vector){{value, value, value, value, value, value, value, value}}; }

static inline Vector load(const float *values) {
    Vector vector;
    memcpy(vector.lanes, values, sizeof vector);
    return vector;
}

static inline void store(float *out, Vector values) { memcpy(out, values.lanes, sizeof values); }

static inline Vector load_sums(const int32_t *sums) {
    Vector vector;
    for (int lane = 0; lane < LANES; lane++) vector.lanes[lane] = (float)sums[lane];
    return vector;
}

static inline void store_levels(Level *levels, Vector values) {
    for (int lane = 0; lane < LANES; lane++) levels[lane] = (Level)lrintf(values.lanes[lane]);
}

/* A block holds the weights of each output in turn: [BLOCK][inputs]. */
static void place_weights(Block *block, ptrdiff_t output, const int8_t *weights, ptrdiff_t inputs) {
    for (ptrdiff_t i = 0; i < inputs; i++) ((Weight *)(block + 1))[output * inputs + i] = weights[i];
}

/* Four outputs are summed together, so that each input that is loaded serves four times. */
static inline void sum_products(
    const Layer *layer, const Block *block, const Level *levels, const int rows, ptrdiff_t turn, int32_t *out
) {
    const ptrdiff_t size = layer->inputs;
    for (int row = 0; row < rows; row++, levels += size) {
        const Weight *weights = (const Weight *)(block + 1);
        for (int output = 0; output < BLOCK; output += 4, weights += 4 * size, out += 4) {
            int32_t a = 0, b = 0, c = 0, d = 0;
            for (ptrdiff_t i = 0; i < size; i++) {
                a += weights[i] * levels[i];
                b += weights[size + i] * levels[i];
                c += weights[2 * size + i] * levels[i];
                d += weights[3 * size + i] * levels[i];
            }
            out[0] = a, out[1] = b, out[2] = c, out[3] = d;
        }
    }
}

#include "arithmetic.h"
