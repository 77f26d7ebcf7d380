/* Long short-term memory. Each unit's cell is in units of 2^-12. */
#include "celltwin_gates.h"

/* Just below 16, so that a cell's product with a gate fits 32 bits. */
#define LARGEST_CELL INT32_C(0xFFFF)

enum { INPUT_GATE, OUTPUT_GATE, FORGET_GATE, CANDIDATE, GATES };

void celltwin_lstm(const celltwin_lstm_t *layer, const activation_t *inputs, activation_t *outputs, activation_t *scratch,
        int32_t *memory)
{
    const size_t units = layer->recurrent->inputs;
    activation_t *const sample = scratch;
    activation_t *const state = scratch + layer->kernel->length;

    for (size_t unit = 0; unit < units; unit++) {
        memory[unit] = 0;
        outputs[unit] = 0;
    }
    load(layer->recurrent, outputs, state);

    for (size_t step = 0; step < layer->steps; step++, inputs += layer->kernel->inputs, outputs += layer->advance) {
        load(layer->kernel, inputs, sample);
        for (size_t unit = 0; unit < units; unit++) {
            int32_t gates[GATES];
            for (size_t gate = 0; gate < GATES; gate++) {
                const size_t row = gate * units + unit;
                const int32_t sum = layer->bias[row] + celltwin_project(layer->kernel, row, sample)
                        + celltwin_project(layer->recurrent, row, state);
                gates[gate] = coarsen(gate == CANDIDATE ? celltwin_tanh(sum) : logistic(sum), layer->bits);
            }
            const int32_t added = round_shift(gates[INPUT_GATE] * gates[CANDIDATE], 2 * FRACTION_BITS - SUM_BITS);
            memory[unit] = clamp32(times(gates[FORGET_GATE], memory[unit]) + added, -LARGEST_CELL, LARGEST_CELL);
            const int32_t shown = times(gates[OUTPUT_GATE], celltwin_tanh(memory[unit]));
            outputs[unit] = (activation_t)narrow(coarsen(shown, layer->bits), ACTIVATION_WIDTH);
        }
        load(layer->recurrent, outputs, state);
    }
}
