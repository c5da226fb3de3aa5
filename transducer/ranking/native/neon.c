/* The kernel for 64-bit Arm processors, which all have NEON. Apple's compilers also allow the dot-product extension. */

#include "kernel.h"

#ifdef HAS_NEON_CODE
#include <arm_neon.h>
#include <string.h>

#define NAME neon
#define TARGET

enum { TOGETHER = 2 };

/* A NEON register holds four floats, so a vector takes two. */
typedef struct {
    float32x4_t low, high;
} Vector;
typedef int8_t Level;
typedef int8_t Weight;

#define ON_BOTH_HALVES(name, instruction)                                                                              \
    static inline Vector name(Vector a, Vector b) {                                                                    \
        return (Vector){instruction(a.low, b.low), instruction(a.high, b.high)};                                       \
    }
ON_BOTH_HALVES(add, vaddq_f32)
ON_BOTH_HALVES(subtract, vsubq_f32)
ON_BOTH_HALVES(multiply, vmulq_f32)
ON_BOTH_HALVES(divide, vdivq_f32)
ON_BOTH_HALVES(lesser, vminq_f32)
ON_BOTH_HALVES(greater, vmaxq_f32)

static inline Vector splat(float value) { return (Vector){vdupq_n_f32(value), vdupq_n_f32(value)}; }

static inline Vector load(const float *values) { return (Vector){vld1q_f32(values), vld1q_f32(values + 4)}; }

static inline void store(float *out, Vector values) {
    vst1q_f32(out, values.low);
    vst1q_f32(out + 4, values.high);
}

static inline Vector load_sums(const int32_t *sums) {
    return (Vector){vcvtq_f32_s32(vld1q_s32(sums)), vcvtq_f32_s32(vld1q_s32(sums + 4))};
}

static inline void store_levels(Level *levels, Vector values) {
    int16x4_t low = vqmovn_s32(vcvtnq_s32_f32(values.low)), high = vqmovn_s32(vcvtnq_s32_f32(values.high));
    vst1_s8(levels, vqmovn_s16(vcombine_s16(low, high)));
}

/* A block holds its weights four inputs at a time: [inputs / 4][BLOCK][4]. */
static void place_weights(Block *block, ptrdiff_t output, const int8_t *weights, ptrdiff_t inputs) {
    for (ptrdiff_t i = 0; i < inputs; i += 4) memcpy((Weight *)(block + 1) + i * BLOCK + output * 4, weights + i, 4);
}

/* Adds to four sums the products of eight inputs. `first` has the weights of four of them, `second` the rest. */
static inline int32x4_t add_products(int32x4_t sums, int8x16_t first, int8x16_t second, int8x8_t inputs) {
#ifdef __ARM_FEATURE_DOTPROD
    return vdotq_lane_s32(vdotq_lane_s32(sums, first, inputs, 0), second, inputs, 1);
#else /* `quantise` in kernel.py sees that these sums of four products fit in 16 bits. */
    int8x16_t front = vreinterpretq_s8_s32(vdupq_lane_s32(vreinterpret_s32_s8(inputs), 0));
    int8x16_t back = vreinterpretq_s8_s32(vdupq_lane_s32(vreinterpret_s32_s8(inputs), 1));
    int16x8_t low = vmlal_s8(vmull_s8(vget_low_s8(first), vget_low_s8(front)), vget_low_s8(second), vget_low_s8(back));
    int16x8_t high = vmlal_high_s8(vmull_high_s8(first, front), second, back);
    return vpadalq_s16(sums, vpaddq_s16(low, high));
#endif
}

static inline void sum_products(
    const Layer *layer, const Block *block, const Level *levels, const int rows, ptrdiff_t turn, int32_t *out
) {
    enum { FOURS = BLOCK / 4 };
    int32x4_t sums[2 * FOURS];
    for (int k = 0; k < rows * FOURS; k++) sums[k] = vdupq_n_s32(0);
    for (ptrdiff_t i = 0; i < layer->inputs; i += 8) {
        const Weight *weights = (const Weight *)(block + 1) + i * BLOCK;
        for (int k = 0; k < FOURS; k++) {
            int8x16_t first = vld1q_s8(weights + 16 * k), second = vld1q_s8(weights + 16 * (FOURS + k));
            for (int row = 0; row < rows; row++) {
                int8x8_t inputs = vld1_s8(levels + row * layer->inputs + i);
                sums[row * FOURS + k] = add_products(sums[row * FOURS + k], first, second, inputs);
            }
        }
    }
    for (int k = 0; k < rows * FOURS; k++) vst1q_s32(out + 4 * k, sums[k]);
}

#include "arithmetic.h"
#endif
