/*
 * {{purpose}}
 * The model is {{description}}.
 */
#include "celltwin_model.h"
#include "celltwin_scale.h"
{{#includes}}
#include "{{.}}"
{{/includes}}

#define INPUTS {{channels}}{{#sequence}} /* in each time step */{{/sequence}}

static const input_scale_t input_scales[INPUTS] = {
{{inputScales}}
};

{{regressor}}
static int32_t predict({{scaledType}} *scaled)
{
    const int32_t output = scale_output(regress(scaled), {{multiplier}}, {{shift}}, INT64_C({{offset}}));
{{#logarithmic}}
    return power_of_two(output); /* the model was trained on the logarithm */
{{/logarithmic}}
{{^logarithmic}}
    return output;
{{/logarithmic}}
}

{{^sequence}}
int32_t celltwin_{{name}}(const int32_t inputs[INPUTS], bool *out_of_range)
{
    WORD_ALIGNED {{scaledType}} scaled[{{scaledLength}}];
    for (size_t i = 0; i < INPUTS; i++) {
        scaled[i] = {{#narrow}}narrow({{/narrow}}scale_input(&input_scales[i], inputs[i], out_of_range){{#narrow}}){{/narrow}};
    }
    return predict(scaled);
}
{{/sequence}}
{{#sequence}}
NEVER_INLINE void celltwin_{{name}}_scale_step(const int32_t inputs[INPUTS], {{scaledType}} scaled[INPUTS], bool *out_of_range)
{
    for (size_t i = 0; i < INPUTS; i++) {
        scaled[i] = {{#narrow}}narrow({{/narrow}}scale_input(&input_scales[i], inputs[i], out_of_range){{#narrow}}){{/narrow}};
    }
}

NEVER_INLINE int32_t celltwin_{{name}}_from_scaled({{scaledType}} scaled[{{scaledLength}}])
{
    return predict(scaled);
}

int32_t celltwin_{{name}}(const int32_t inputs[{{inputCount}}], bool *out_of_range)
{
    WORD_ALIGNED {{scaledType}} scaled[{{scaledLength}}];
    /* One input at a time, so that its scale stays in registers. */
    for (size_t input = 0; input < INPUTS; input++) {
        const input_scale_t scale = input_scales[input];
        for (size_t i = input; i < {{inputCount}}; i += INPUTS) {
            scaled[i] = {{#narrow}}narrow({{/narrow}}scale_input(&scale, inputs[i], out_of_range){{#narrow}}){{/narrow}};
        }
    }
    return celltwin_{{name}}_from_scaled(scaled);
}
{{/sequence}}
