/* What the two kernels for x86-64 share: vectors, and the layout of inputs and weights. TARGET must be defined first.
 *
 * The instructions that multiply bytes take one side unsigned, so an input is stored plus ZERO, and each sum starts
 * from minus ZERO times the sum of its weights.
 */

#include <immintrin.h>
#include <string.h>

#ifdef __GNUC__
#define ALWAYS_INLINE __attribute__((always_inline)) inline
#else
#define ALWAYS_INLINE __forceinline
#endif

enum { ZERO = 128 };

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
