/*
 * {{purpose}}
 * The model is {{description}}.
 */
#include "celltwin_model.h"
#include "celltwin_scale.h"
{{#includes}}
#include "{{.}}"
{{/includes}}

#define INPUTS {{inputCount}}
{{#sequence}}
#define CHANNELS {{channels}} /* the inputs of one time step */
{{/sequence}}

static const input_scale_t input_scales[] = {
{{inputScales}}
};

{{regressor}}
{{#sequence}}
/* One channel at a time, so that its scale stays in registers. */
static NEVER_INLINE void scale_channel(size_t channel, const int32_t *inputs, {{scaledType}} *scaled, bool *out_of_range)
{
    const input_scale_t scale = input_scales[channel];
    UNROLL(4)
    for (const int32_t *end = inputs + INPUTS; inputs != end; inputs += CHANNELS, scaled += CHANNELS) {
        scaled[channel] = {{scale}}(&scale, inputs[channel], out_of_range);
    }
}

{{/sequence}}
int32_t celltwin_{{name}}(const int32_t inputs[INPUTS], bool *out_of_range)
{
    WORD_ALIGNED {{scaledType}} scaled[{{scaledLength}}];
{{^sequence}}
    for (size_t i = 0; i < INPUTS; i++) {
        scaled[i] = {{scale}}(&input_scales[i], inputs[i], out_of_range);
    }
{{/sequence}}
{{#sequence}}
    for (size_t channel = 0; channel < CHANNELS; channel++) {
        scale_channel(channel, inputs, scaled, out_of_range);
    }
{{/sequence}}

    const int32_t output = scale_output(regress(scaled), {{multiplier}}, {{shift}}, INT64_C({{offset}}));
{{#logarithmic}}
    return power_of_two(output); /* the model was trained on the logarithm */
{{/logarithmic}}
{{^logarithmic}}
    return output;
{{/logarithmic}}
}
