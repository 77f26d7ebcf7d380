/* The fully connected layer. */
#include "celltwin_network.h"

#define TILE 4

/* Where a tile has got to. */
typedef struct {
    int32_t sums[TILE];
    const void *weights;
} tile_t;

{{#simd}}
#ifdef HAVE_SIMD

static ALWAYS_INLINE void add_tile_step(tile_t *tile, const activation_t *inputs)
{
    const step_t step = load_step(inputs);
    const four_words_t weights = load_next_four_words(&tile->weights);
    tile->sums[0] = add_word(tile->sums[0], weights.word[0], step);
    tile->sums[1] = add_word(tile->sums[1], weights.word[1], step);
    tile->sums[2] = add_word(tile->sums[2], weights.word[2], step);
    tile->sums[3] = add_word(tile->sums[3], weights.word[3], step);
}

#else

{{/simd}}
#define STEPS_PER_TURN 1

static ALWAYS_INLINE void add_tile_step(tile_t *tile, const activation_t *inputs)
{
    const weight_t *weights = (const weight_t *)tile->weights;
    tile->sums[0] = add_step(tile->sums[0], &weights[0 * STEP], inputs);
    tile->sums[1] = add_step(tile->sums[1], &weights[1 * STEP], inputs);
    tile->sums[2] = add_step(tile->sums[2], &weights[2 * STEP], inputs);
    tile->sums[3] = add_step(tile->sums[3], &weights[3 * STEP], inputs);
    tile->weights = &weights[TILE * STEP];
}
{{#simd}}

#endif
{{/simd}}

static ALWAYS_INLINE activation_t activate(int32_t sum, int shift, int32_t least)
{
    return (activation_t)clamp32(sum >> shift, least, ACTIVATION_MAX);
}

/* A network spends its time here. This is a function of its own so that the inner loop has every register. */
static NEVER_INLINE void run_tile(const celltwin_dense_t *layer, size_t first_unit, const activation_t *inputs,
        activation_t *outputs)
{
    const size_t steps = layer->steps;
    const int32_t *bias = &layer->bias[first_unit];
    const activation_t *const end = inputs + steps * STEP;
    tile_t tile = { {bias[0], bias[1], bias[2], bias[3]}, &layer->weights[first_unit * steps * STEP] };

    for (const activation_t *odd = inputs + steps % STEPS_PER_TURN * STEP; inputs != odd; inputs += STEP) {
        add_tile_step(&tile, inputs);
    }
    for (; inputs != end; inputs += STEPS_PER_TURN * STEP) {
        UNROLL(STEPS_PER_TURN)
        for (size_t step = 0; step < STEPS_PER_TURN; step++) {
            add_tile_step(&tile, &inputs[step * STEP]);
        }
    }

    const int shift = layer->shift;
    const int32_t least = layer->least;
    UNROLL(TILE)
    for (size_t unit = 0; unit < TILE; unit++) {
        outputs[unit] = activate(tile.sums[unit], shift, least);
    }
}

void celltwin_dense(const celltwin_dense_t *layer, const activation_t *inputs, activation_t *outputs)
{
    const size_t units = layer->units;
    for (size_t unit = 0; unit < units;) {
        if (units - unit >= TILE) {
            run_tile(layer, unit, inputs, &outputs[unit]);
            unit += TILE;
        } else {
            const weight_t *weights = &layer->weights[unit * layer->steps * STEP];
            const int32_t sum = celltwin_dot(layer->bias[unit], weights, inputs, layer->steps);
            outputs[unit++] = activate(sum, layer->shift, layer->least);
        }
    }
}
