/* What every network needs, whatever its hidden layers. */
#include "celltwin_network.h"

int32_t celltwin_dot(int32_t bias, const weight_t *weights, const activation_t *inputs, size_t steps)
{
    int32_t sum = bias;
    UNROLL(2)
    for (const activation_t *end = inputs + steps * STEP; inputs != end; inputs += STEP, weights += STEP) {
        sum = add_step(sum, weights, inputs);
    }
    return sum;
}
{{#narrow}}

void celltwin_narrow(const int16_t *inputs, size_t count, activation_t *outputs)
{
    for (size_t i = 0; i < count; i++) {
        const int32_t rounded = ((int32_t)inputs[i] + 128) >> 8;
        outputs[i] = (activation_t)clamp32(rounded, ACTIVATION_MIN, ACTIVATION_MAX);
    }
}
{{/narrow}}
