/* The fully connected layer with ternary weights. Its outputs are fractions from 0 to just below 1. */
#include "celltwin_gates.h"

void celltwin_ternary(const celltwin_ternary_t *layer, const activation_t *inputs, activation_t *outputs)
{
    for (size_t unit = 0; unit < layer->units; unit++) {
        const int32_t sum = layer->bias[unit] + celltwin_project(layer->kernel, unit, inputs);
        const int32_t fraction = clamp32(sum, 0, INT32_C(1) << SUM_BITS) << (FRACTION_BITS - SUM_BITS);
        outputs[unit] = (activation_t)narrow(coarsen(fraction, layer->bits), ACTIVATION_WIDTH);
    }
}
