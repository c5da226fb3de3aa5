/* The functions of ../kernel.py and ../readout.py in C. Those define them; this folder only saves time. Start here.
 *
 * arithmetic.h writes the layers once, over vectors of eight floats. avx512.c, avx2.c, neon.c and portable.c each
 * supply those vectors and the product of integers, then include it. module.c picks the best one that the processor
 * runs, and gives Python the functions of layers.c, table.c and scores.c.
 */

#include <stddef.h>
#include <stdint.h>

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define HAS_AVX2_CODE
#if defined(__GNUC__) && (__GNUC__ >= 9 || __clang_major__ >= 12)
#define HAS_AVX512_CODE
#endif
#elif defined(__aarch64__) || defined(_M_ARM64)
#define HAS_NEON_CODE
#endif

#ifdef __GNUC__
#define UNROLLED _Pragma("GCC unroll 16")
#else
#define UNROLLED
#endif

enum {
    LANES = 8,     /* floats in a vector; the number of a layer's inputs is a multiple of it */
    BLOCK = 32,    /* outputs that are computed together */
    WIDEST = 2048, /* the most inputs of a layer, and the most gates of an LSTM */
    ALIGNMENT = 64,
};

/* The terms of BLOCK outputs. Their weights follow in memory, in the order that the arithmetic prefers. */
typedef struct {
    int32_t starts[BLOCK];
    float scales[BLOCK], biases[BLOCK];
} Block;

typedef struct {
    ptrdiff_t inputs, outputs, block_size;
    char *blocks;
} Layer;

typedef struct {
    const char *name;
    /* `terms` holds the scales of the outputs, then their biases. The caller frees the layer; NULL means no memory. */
    Layer *(*prepare)(const int8_t *weights, const float *terms, ptrdiff_t outputs, ptrdiff_t inputs);
    void (*dense)(const Layer *layer, const float *values, ptrdiff_t rows, float *out);
    void (*lstm)(const Layer *, const float *given, const int *lengths, ptrdiff_t count, int backwards, float *out);
    void (*normalise)(const float *values, ptrdiff_t rows, ptrdiff_t size, float *out);
    void (*gate)(const float *values, ptrdiff_t rows, ptrdiff_t size, float *out);
    void (*product)(const float *left, ptrdiff_t rows, const float *right, ptrdiff_t count, ptrdiff_t size, float *out);
    float (*greatest)(const float *values, ptrdiff_t size);
    /* Adds to `out` a row of a table, times its scale. */
    void (*add_row)(const int8_t *row, float scale, ptrdiff_t size, float *out);
} Arithmetic;

extern const Arithmetic avx512, avx2, neon, portable;

/* Whether this processor, and its operating system, can run that arithmetic. */
int runs_avx512(void);
int runs_avx2(void);

/* As in ../projective.py. `regrets` has `size` rows of `size + 1`. The result is 0 if memory ran out. */
int best_tree(const float *regrets, ptrdiff_t size, int32_t *governors);
