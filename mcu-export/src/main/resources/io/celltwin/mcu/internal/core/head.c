/* {{purpose}} The model is {{description}}. */
#include "celltwin_model.h"
#include "celltwin_port.h"
{{#includes}}
#include "{{.}}"
{{/includes}}

static const celltwin_input_scale_t input_scales[{{channels}}] = {
{{inputScales}}
};

static const celltwin_output_scale_t output_scale = {.offset = INT64_C({{offset}}), .multiplier = {{multiplier}}, .shift = {{shift}}};

{{regressor}}
int32_t celltwin_{{name}}(const int32_t inputs[{{inputCount}}], bool *out_of_range)
{
    WORD_ALIGNED int16_t scaled[{{scaledLength}}];
    celltwin_scale_inputs(input_scales, {{channels}}, inputs, scaled, out_of_range);
{{#logarithmic}}
    /* The model was trained on the logarithm of its output. */
    return celltwin_exp2(celltwin_scale_output(&output_scale, regress(scaled)));
{{/logarithmic}}
{{^logarithmic}}
    return celltwin_scale_output(&output_scale, regress(scaled));
{{/logarithmic}}
}
