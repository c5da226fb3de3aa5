/* The kernel for x86-64 processors with AVX2.
 *
 * The instruction that multiplies bytes takes one side unsigned, so an input is stored plus ZERO, and each sum starts
 * from minus ZERO times the sum of its weights. Four products are added in 16 bits: `quantise` in kernel.py sees that
 * they fit.
 */

#include "kernel.h"

#ifdef HAS_AVX2_CODE
#include <immintrin.h>
#include <string.h>

#define NAME avx2

#ifdef __GNUC__
#define TARGET __attribute__((target("avx2,fma")))
#define ALWAYS_INLINE __attribute__((always_inline)) inline
#define UNROLLED _Pragma("GCC unroll 8")

int runs_avx2(void) { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"); }
#else /* MSVC takes these instructions in any function. */
#include <intrin.h>
#define TARGET
#define ALWAYS_INLINE __forceinline
#define UNROLLED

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

enum { VECTORS = BLOCK / LANES, ZERO = 128, AHEAD = 64 };

typedef __m256 Vector;
typedef uint8_t Level;
typedef int8_t Weight;

#define load _mm256_loadu_ps
#define store _mm256_storeu_ps
#define splat _mm256_set1_ps
#define add _mm256_add_ps
#define subtract _mm256_sub_ps
#define multiply _mm256_mul_ps
#define divide _mm256_div_ps
#define lesser _mm256_min_ps
#define greater _mm256_max_ps

TARGET static inline Vector load_sums(const int32_t *sums) {
    return _mm256_cvtepi32_ps(_mm256_loadu_si256((const __m256i *)sums));
}

TARGET static inline void store_levels(Level *levels, Vector values) {
    __m256i whole = _mm256_cvtps_epi32(values);
    __m128i shorts = _mm_packs_epi32(_mm256_castsi256_si128(whole), _mm256_extracti128_si256(whole, 1));
    _mm_storel_epi64((__m128i *)levels, _mm_xor_si128(_mm_packs_epi16(shorts, shorts), _mm_set1_epi8(-ZERO)));
}

/* A block holds its weights four inputs at a time: [inputs / 4][BLOCK][4]. */
static void place_weights(Block *block, ptrdiff_t output, const int8_t *weights, ptrdiff_t inputs) {
    int32_t sum = 0;
    for (ptrdiff_t i = 0; i < inputs; i++) sum += weights[i];
    block->starts[output] = -ZERO * sum;
    for (ptrdiff_t i = 0; i < inputs; i += 4) memcpy((Weight *)(block + 1) + i * BLOCK + output * 4, weights + i, 4);
}

/* The weights leave the cache between two sentences, so they are fetched ahead. Pairs of rows take turns, each fetching
 * a quarter of the next block. */
TARGET static ALWAYS_INLINE void sum_products(
    const Layer *layer, const Block *block, const Level *levels, const int rows, ptrdiff_t pair, int32_t *out
) {
    __m256i sums[2 * VECTORS];
    UNROLLED for (int k = 0; k < rows * VECTORS; k++) sums[k] = ((const __m256i *)block->starts)[k % VECTORS];
    for (ptrdiff_t i = 0; i < layer->inputs; i += 8) {
        const __m256i *weights = (const __m256i *)(block + 1) + i / 4 * VECTORS;
        if (rows == 2) _mm_prefetch((const char *)(weights + 2 * (pair % 4)) + layer->block_size, _MM_HINT_T1);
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
