/* Gated recurrent units, with the reset applied before the matrix. Each unit's state is kept as a 16-bit fraction. */
#include "celltwin_gates.h"

static int32_t sum_of(const celltwin_gru_t *layer, size_t row, const activation_t *sample)
{
    return layer->bias[row] + celltwin_project(layer->kernel, row, sample);
}

void celltwin_gru(const celltwin_gru_t *layer, const activation_t *inputs, activation_t *outputs, activation_t *scratch,
        int32_t *memory)
{
    const size_t units = layer->recurrent->inputs;
    activation_t *const sample = scratch;
    activation_t *const state = sample + layer->kernel->length;
    activation_t *const reset_state = state + layer->recurrent->length;
    int32_t *const update_gates = memory + units;

    for (size_t unit = 0; unit < units; unit++) {
        memory[unit] = 0;
        outputs[unit] = 0;
    }
    load(layer->recurrent, outputs, state);
    load(layer->candidate, outputs, reset_state);

    for (size_t step = 0; step < layer->steps; step++, inputs += layer->kernel->inputs, outputs += layer->advance) {
        load(layer->kernel, inputs, sample);
        for (size_t unit = 0; unit < units; unit++) {
            const size_t row = units + unit;
            const int32_t reset = logistic(sum_of(layer, row, sample) + celltwin_project(layer->recurrent, row, state));
            reset_state[unit] = (activation_t)narrow(times(reset, memory[unit]), ACTIVATION_WIDTH);
            update_gates[unit] = logistic(sum_of(layer, unit, sample) + celltwin_project(layer->recurrent, unit, state));
        }
        for (size_t unit = 0; unit < units; unit++) {
            const int32_t proposed = celltwin_tanh(
                    sum_of(layer, 2 * units + unit, sample) + celltwin_project(layer->candidate, unit, reset_state));
            memory[unit] = proposed + times(update_gates[unit], memory[unit] - proposed);
            outputs[unit] = (activation_t)narrow(memory[unit], ACTIVATION_WIDTH);
        }
        load(layer->recurrent, outputs, state);
    }
}
