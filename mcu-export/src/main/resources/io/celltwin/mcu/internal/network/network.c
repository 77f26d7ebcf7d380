/* What every network needs, whatever its hidden layers. */
#include "celltwin_network.h"

int32_t celltwin_dot(int32_t bias, const weight_t *weights, const activation_t *inputs, size_t steps)
{
    int32_t sum = bias;
    const activation_t *const end_of_turns = inputs + (steps - steps % 4) * STEP;
    const activation_t *const end = inputs + steps * STEP;

    for (; inputs != end_of_turns; inputs += 4 * STEP, weights += 4 * STEP) {
        UNROLL(4)
        for (size_t i = 0; i < 4 * STEP; i += STEP) {
            sum = add_step(sum, &weights[i], &inputs[i]);
        }
    }
    for (; inputs != end; inputs += STEP, weights += STEP) {
        sum = add_step(sum, weights, inputs);
    }
    return sum;
}
