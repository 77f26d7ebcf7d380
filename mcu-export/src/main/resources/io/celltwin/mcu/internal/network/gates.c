/* The matrices of recurrent and ternary layers. */
#include "celltwin_gates.h"

#define LARGEST_RESULT (INT32_C(1) << 29)

static int32_t ternary_dot(const uint8_t *packed, const activation_t *inputs, size_t length)
{
    int32_t sum = 0;
    for (const activation_t *end = inputs + length; inputs != end; inputs += 4) {
        const uint32_t byte = *packed++;
        UNROLL(4)
        for (unsigned i = 0; i < 4; i++) {
            const int32_t weight = (int32_t)((byte >> 2 * i & 3u) ^ 2u) - 2;
            sum += weight * inputs[i];
        }
    }
    return sum;
}

int32_t celltwin_project(const celltwin_matrix_t *matrix, size_t row, const activation_t *inputs)
{
    const size_t length = matrix->length;
    const int32_t sum = matrix->weights == NULL ? ternary_dot(&matrix->ternary[row * (length / 4)], inputs, length)
                                                : celltwin_dot(0, &matrix->weights[row * length], inputs, length / STEP);
    /* Shifting all but one bit first leaves the half to add a plain 1. */
    const int64_t doubled = (int64_t)sum * matrix->multiplier >> (matrix->shift - 1);
    return clamp32(saturate32((doubled + 1) >> 1), -LARGEST_RESULT, LARGEST_RESULT);
}
