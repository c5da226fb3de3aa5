/* The kernel for x86-64 processors with AVX-512 and its instruction for sums of byte products (VNNI). */

#include "kernel.h"

#ifdef HAS_AVX512_CODE
#define NAME avx512
#define TARGET __attribute__((target("avx2,fma,avx512f,avx512bw,avx512vl,avx512vnni")))

int runs_avx512(void) {
    return __builtin_cpu_supports("avx512vnni") && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512vl");
}

#include "x86.h"

enum { TOGETHER = 6, VECTORS = BLOCK / 16, AHEAD = 128 };

/* Each half of eight inputs has its own sums, so that even one row keeps several instructions in flight. The weights
 * leave the cache between two sentences, so they are fetched ahead. */
TARGET static ALWAYS_INLINE void sum_products(
    const Layer *layer, const Block *block, const Level *levels, const int rows, ptrdiff_t turn, int32_t *out
) {
    __m512i sums[2][TOGETHER * VECTORS];
    UNROLLED for (int k = 0; k < rows * VECTORS; k++) {
        sums[0][k] = ((const __m512i *)block->starts)[k % VECTORS];
        sums[1][k] = _mm512_setzero_si512();
    }
    for (ptrdiff_t i = 0; i < layer->inputs; i += 8) {
        const __m512i *weights = (const __m512i *)(block + 1) + i / 4 * VECTORS;
        if (rows > 1 && !turn)
            UNROLLED for (int k = 0; k < 2 * VECTORS; k++) _mm_prefetch((char *)(weights + AHEAD + k), _MM_HINT_T0);
        UNROLLED for (int half = 0; half < 2; half++) {
            UNROLLED for (int row = 0; row < rows; row++) {
                int32_t inputs;
                memcpy(&inputs, levels + row * layer->inputs + i + 4 * half, 4);
                UNROLLED for (int k = 0; k < VECTORS; k++) {
                    __m512i *sum = &sums[half][row * VECTORS + k];
                    *sum = _mm512_dpbusd_epi32(*sum, _mm512_set1_epi32(inputs), weights[half * VECTORS + k]);
                }
            }
        }
    }
    UNROLLED for (int k = 0; k < rows * VECTORS; k++)
        _mm512_storeu_si512((__m512i *)out + k, _mm512_add_epi32(sums[0][k], sums[1][k]));
}

#include "arithmetic.h"
#endif
