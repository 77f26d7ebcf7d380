/* The scaling on either side of the trained model. */
#include "celltwin_model.h"
#include "celltwin_port.h"

static ALWAYS_INLINE int16_t scale_input(const celltwin_input_scale_t *scale, int32_t input, bool *out_of_range)
{
    /* Differences are unsigned, because two int32_t can lie up to 2^32 - 1 apart. */
    uint32_t above_min = (uint32_t)input - (uint32_t)scale->min;

    if (RARELY(above_min > scale->span)) {
        const bool below = input < scale->min;
        const uint32_t beyond = below ? 0u - above_min : above_min - scale->span;
        if (beyond > scale->span / 16) {
            *out_of_range = true;
        }
        above_min = below ? 0 : scale->span;
    }
    return (int16_t)((int32_t)((uint64_t)(above_min << scale->headroom) * scale->multiplier >> 46) + INT16_MIN);
}

void celltwin_scale_inputs(const celltwin_input_scale_t *scales, size_t count, const int32_t *inputs, int16_t *scaled,
        bool *out_of_range)
{
{{^sequence}}
    for (size_t i = 0; i < count; i++) {
        scaled[i] = scale_input(&scales[i], inputs[i], out_of_range);
    }
{{/sequence}}
{{#sequence}}
    /* One channel at a time, so that its scale stays in registers. */
    for (size_t channel = 0; channel < count; channel++) {
        const celltwin_input_scale_t scale = scales[channel];
        UNROLL(4)
        for (size_t step = 0; step < {{steps}}; step++) {
            scaled[step * count + channel] = scale_input(&scale, inputs[step * count + channel], out_of_range);
        }
    }
{{/sequence}}
}

int32_t celltwin_scale_output(const celltwin_output_scale_t *scale, int32_t result)
{
    return saturate32(((int64_t)result * scale->multiplier >> scale->shift) + scale->offset);
}
{{#exp2}}

int32_t celltwin_exp2(int32_t exponent)
{
    const int32_t whole = exponent >> 16;
    if (whole < 0) {
        return 0;
    }
    if (whole > 30) {
        return INT32_MAX;
    }

    /* A cubic for 2^fraction, in units of 2^-16: exact at 0 and 1, and within 1.5e-4 between. */
    const uint32_t fraction = (uint32_t)exponent & 0xFFFFu;
    uint32_t power = {{c2}}u + (fraction * {{c3}}u >> 16);
    power = {{c1}}u + (fraction * power >> 16);
    power = UINT32_C(65536) + (fraction * power >> 16);
    return (int32_t)(whole >= 16 ? power << (whole - 16) : power >> (16 - whole));
}
{{/exp2}}
