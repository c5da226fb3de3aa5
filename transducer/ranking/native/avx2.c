/* The kernel for x86-64 processors with AVX2.
 *
 * Four products are added in 16 bits: `quantise` in kernel.py sees that they fit.
 */

#include "kernel.h"

#ifdef HAS_AVX2_CODE
#define NAME avx2

#ifdef __GNUC__
#define TARGET __attribute__((target("avx2,fma")))

int runs_avx2(void) { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"); }
#else /* MSVC takes these instructions in any function. */
#include <immintrin.h>
#include <intrin.h>
#define TARGET

int runs_avx2(void) {
    enum { EAX, EBX, ECX, FMA = 1 << 12, SAVES_STATE = 1 << 27, AVX2 = 1 << 5, WIDE_REGISTERS = 6 };
    int most[4], basic[4], extended[4];
    __cpuid(most, 0);
    __cpuid(basic, 1);
    __cpuidex(extended, 7, 0);
    return most[EAX] >= 7 && (basic[ECX] & FMA) && (basic[ECX] & SAVES_STATE) && (extended[EBX] & AVX2) &&
           (_xgetbv(0) & WIDE_REGISTERS) == WIDE_REGISTERS;
}
#endif

#include "x86.h"

enum { TOGETHER = 2, VECTORS = BLOCK / LANES, AHEAD = 64 };

/* The weights leave the cache between two sentences, so they are fetched ahead. Pairs of rows take turns, each fetching
 * a quarter of the next block. */
TARGET static ALWAYS_INLINE void sum_products(
    const Layer *layer, const Block *block, const Level *levels, const int rows, ptrdiff_t turn, int32_t *out
) {
    __m256i sums[2 * VECTORS];
    UNROLLED for (int k = 0; k < rows * VECTORS; k++) sums[k] = ((const __m256i *)block->starts)[k % VECTORS];
    for (ptrdiff_t i = 0; i < layer->inputs; i += 8) {
        const __m256i *weights = (const __m256i *)(block + 1) + i / 4 * VECTORS;
        if (rows == 2) _mm_prefetch((const char *)(weights + 2 * (turn % 4)) + layer->block_size, _MM_HINT_T1);
        else UNROLLED for (int k = 0; k < 2 * VECTORS; k += 2) _mm_prefetch((char *)(weights + AHEAD + k), _MM_HINT_T0);
        UNROLLED for (int row = 0; row < rows; row++) {
            int32_t inputs[2];
            memcpy(inputs, levels + row * layer->inputs + i, 4);
            memcpy(inputs + 1, levels + row * layer->inputs + i + 4, 4);
            UNROLLED for (int k = 0; k < VECTORS; k++) {
                __m256i low = _mm256_maddubs_epi16(_mm256_set1_epi32(inputs[0]), weights[k]);
                __m256i high = _mm256_maddubs_epi16(_mm256_set1_epi32(inputs[1]), weights[VECTORS + k]);
                __m256i eights = _mm256_madd_epi16(_mm256_add_epi16(low, high), _mm256_set1_epi16(1));
                sums[row * VECTORS + k] = _mm256_add_epi32(sums[row * VECTORS + k], eights);
            }
        }
    }
    UNROLLED for (int k = 0; k < rows * VECTORS; k++) _mm256_storeu_si256((__m256i *)out + k, sums[k]);
}

#include "arithmetic.h"
#endif
