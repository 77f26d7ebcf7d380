/* The hyperbolic tangent, by straight lines between its values from 0 to 8 in steps of 1/32. It is within 2e-4. */
#include "celltwin_gates.h"

#define SEGMENTS 256
#define SEGMENT_BITS 7u

static const int16_t table[SEGMENTS + 1] = {{table}};

int32_t celltwin_tanh(int32_t sum)
{
    const int32_t magnitude = clamp32(sum < 0 ? -sum : sum, 0, ((int32_t)SEGMENTS << SEGMENT_BITS) - 1);
    const int16_t *ends = &table[magnitude >> SEGMENT_BITS];
    const int32_t along = magnitude & ((1 << SEGMENT_BITS) - 1);
    const int32_t value = ends[0] + round_shift((ends[1] - ends[0]) * along, SEGMENT_BITS);
    return sum < 0 ? -value : value;
}
