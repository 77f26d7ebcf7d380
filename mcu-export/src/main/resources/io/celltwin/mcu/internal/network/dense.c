/* The fully connected layer. */
#include "celltwin_network.h"

#define TILE 4

{{#simd}}
#ifdef HAVE_SIMD

#define STEPS_PER_TURN 5u

/* Adds one step of each unit's products to its sum. Returns the weights of the next step. */
static ALWAYS_INLINE const weight_t *add_tile_step(int32_t *sums, const weight_t *weights, const activation_t *inputs)
{
    const void *next = weights;
    const four_words_t words = load_next_four_words(&next);
    UNROLL(4)
    for (size_t unit = 0; unit < TILE; unit++) {
        sums[unit] = add_word(sums[unit], words.word[unit], inputs);
    }
    return (const weight_t *)next;
}

#else

{{/simd}}
#define STEPS_PER_TURN 2u

/* Adds one step of each unit's products to its sum. Returns the weights of the next step. */
static ALWAYS_INLINE const weight_t *add_tile_step(int32_t *sums, const weight_t *weights, const activation_t *inputs)
{
    UNROLL(4)
    for (size_t unit = 0; unit < TILE; unit++) {
        sums[unit] = add_step(sums[unit], &weights[unit * STEP], inputs);
    }
    return weights + TILE * STEP;
}
{{#simd}}

#endif
{{/simd}}

static ALWAYS_INLINE activation_t activate(const celltwin_dense_t *layer, int32_t sum)
{
    return (activation_t)clamp32(sum >> layer->shift, layer->least, ACTIVATION_MAX);
}

/* A network spends its time here. This is a function of its own so that the inner loop has every register. */
static NEVER_INLINE void run_tile(const celltwin_dense_t *layer, size_t first_unit, const activation_t *inputs,
        activation_t *outputs)
{
    const size_t steps = layer->steps;
    const weight_t *weights = &layer->weights[first_unit * steps * STEP];
    const int32_t *bias = &layer->bias[first_unit];
    const activation_t *const end_of_turns = inputs + steps / STEPS_PER_TURN * STEPS_PER_TURN * STEP;
    const activation_t *const end = inputs + steps * STEP;
    int32_t sums[TILE] = {bias[0], bias[1], bias[2], bias[3]};

    while (inputs != end_of_turns) {
        UNROLL(8)
        for (size_t step = 0; step < STEPS_PER_TURN; step++, inputs += STEP) {
            weights = add_tile_step(sums, weights, inputs);
        }
    }
    for (; inputs != end; inputs += STEP) {
        weights = add_tile_step(sums, weights, inputs);
    }
    UNROLL(4)
    for (size_t unit = 0; unit < TILE; unit++) {
        outputs[unit] = activate(layer, sums[unit]);
    }
}

void celltwin_dense(const celltwin_dense_t *layer, const activation_t *inputs, activation_t *outputs)
{
    size_t unit = 0;
    for (; unit + TILE <= layer->units; unit += TILE) {
        run_tile(layer, unit, inputs, &outputs[unit]);
    }
    for (; unit < layer->units; unit++) {
        const weight_t *weights = &layer->weights[unit * layer->steps * STEP];
        outputs[unit] = activate(layer, celltwin_dot(layer->bias[unit], weights, inputs, layer->steps));
    }
}
