/* Private to the library: the trained model, and the scaling on either side of it. */
#ifndef CELLTWIN_MODEL_H
#define CELLTWIN_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

{{#heads}}
/* {{purpose}} Sets the flag if an input is out of range, and never clears it. */
int32_t celltwin_{{name}}(const int32_t inputs[{{inputCount}}], bool *out_of_range);

{{/heads}}
/*
 * Spreads an input's training range, from min to min + span, over the whole of int16_t:
 * (((input - min) << headroom) * multiplier >> 46) - 32768. The headroom is all that 32 bits leave above the span.
 */
typedef struct {
    int32_t min;
    uint32_t span, headroom, multiplier;
} celltwin_input_scale_t;

/* Turns the model's result into the unit of its output: (result * multiplier >> shift) + offset, saturated. */
typedef struct {
    int64_t offset;
    int32_t multiplier;
    uint8_t shift;
} celltwin_output_scale_t;

/*
 * An input beyond its training range is held at the end of that range, so the model never extrapolates. It counts as
 * out of range once it is more than a sixteenth of the range beyond; noise alone carries fresh data a little past.
{{#sequence}}
 * The inputs are a sequence of {{steps}} time steps, each with one value for each of the count scales.
{{/sequence}}
 */
void celltwin_scale_inputs(const celltwin_input_scale_t *scales, size_t count, const int32_t *inputs, int16_t *scaled,
        bool *out_of_range);

int32_t celltwin_scale_output(const celltwin_output_scale_t *scale, int32_t result);
{{#exp2}}

/* Two to the power of exponent / 65536. It is 0 for a negative exponent, and saturates. */
int32_t celltwin_exp2(int32_t exponent);
{{/exp2}}

#endif
