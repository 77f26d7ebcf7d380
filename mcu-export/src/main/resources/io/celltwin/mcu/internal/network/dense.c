/* The fully connected layer. */
#include "celltwin_network.h"

#define TILE 4

/* Where a tile has got to. */
typedef struct {
    int32_t sums[TILE];
    const void *weights;
} tile_t;

{{#paired}}
/*
 * The processor multiplies 16-bit values, and widening every byte would take as long as the products. So units a and b
 * share 16 bits, as 256 * a + b. Taken as they stand, those sum to 256 times a's sum plus b's; their low bytes give b's.
 * A step's four words hold inputs 0 and 2 of the first pair of units, then its inputs 1 and 3, then the second pair.
 */
{{/paired}}
{{#simd}}
#ifdef HAVE_SIMD

/* Steps are loaded two at a time. */
#define STEPS_PER_TURN (INPUTS_PER_TURN > STEP ? INPUTS_PER_TURN / STEP : 2)

static ALWAYS_INLINE void add_tile_step(tile_t *tile, step_t step)
{
    const four_words_t weights = load_next_four_words(&tile->weights);
{{^paired}}
    tile->sums[0] = add_word(tile->sums[0], weights.word[0], step);
    tile->sums[1] = add_word(tile->sums[1], weights.word[1], step);
    tile->sums[2] = add_word(tile->sums[2], weights.word[2], step);
    tile->sums[3] = add_word(tile->sums[3], weights.word[3], step);
{{/paired}}
{{#paired}}
    const lanes_t inputs[2] = {even_bytes(step), odd_bytes(step)};
    UNROLL(4)
    for (size_t word = 0; word < 4; word++) {
        int32_t *pair = &tile->sums[word / 2 * 2];
        pair[0] = dot16(pair[0], weights.word[word], inputs[word % 2]);
        pair[1] = dot16(pair[1], even_bytes(weights.word[word]), inputs[word % 2]);
    }
{{/paired}}
}

static ALWAYS_INLINE void add_tile_turn(tile_t *tile, const activation_t *inputs)
{
    UNROLL(4)
    for (size_t i = 0; i < STEPS_PER_TURN * STEP; i += 2 * STEP) {
        const two_steps_t steps = load_two_steps(&inputs[i]);
        add_tile_step(tile, steps.first);
        add_tile_step(tile, steps.second);
    }
}

/* Whole turns, after the steps that are left over. */
static ALWAYS_INLINE void add_tile(tile_t *tile, const activation_t *inputs, size_t steps)
{
    const activation_t *const end = inputs + steps * STEP;
    for (const activation_t *odd = inputs + steps % STEPS_PER_TURN * STEP; inputs != odd; inputs += STEP) {
        add_tile_step(tile, load_step(inputs));
    }
    for (; inputs != end; inputs += STEPS_PER_TURN * STEP) {
        add_tile_turn(tile, inputs);
    }
}

#else

{{/simd}}
static ALWAYS_INLINE void add_tile(tile_t *tile, const activation_t *inputs, size_t steps)
{
    const weight_t *weights = (const weight_t *)tile->weights;
    for (const activation_t *end = inputs + steps * STEP; inputs != end; inputs += STEP, weights += TILE * STEP) {
{{^paired}}
        tile->sums[0] = add_step(tile->sums[0], &weights[0 * STEP], inputs);
        tile->sums[1] = add_step(tile->sums[1], &weights[1 * STEP], inputs);
        tile->sums[2] = add_step(tile->sums[2], &weights[2 * STEP], inputs);
        tile->sums[3] = add_step(tile->sums[3], &weights[3 * STEP], inputs);
{{/paired}}
{{#paired}}
        for (size_t lane = 0; lane < 8; lane++) {
            const int32_t input = inputs[lane % 2 * 2 + lane / 2 % 2];
            const weight_t low = weights[2 * lane], high = weights[2 * lane + 1];
            int32_t *pair = &tile->sums[lane / 4 * 2];
            pair[0] += (high * INT32_C(256) + (uint8_t)low) * input;
            pair[1] += low * input;
        }
{{/paired}}
    }
    tile->weights = weights;
}
{{#simd}}

#endif
{{/simd}}

static ALWAYS_INLINE activation_t activate(int32_t sum, int shift, int32_t least)
{
{{#int8x8}}
    return saturate8(clamp32(sum >> shift, least, INT32_MAX));
{{/int8x8}}
{{^int8x8}}
    return (activation_t)clamp32(sum >> shift, least, ACTIVATION_MAX);
{{/int8x8}}
}

/* A network spends its time here. This is a function of its own so that the inner loop has every register. */
static NEVER_INLINE void run_tiles(const celltwin_dense_t *layer, const activation_t *inputs, activation_t *outputs)
{
    const void *weights = layer->weights;
    const int32_t *bias = layer->bias;
    for (const int32_t *end = bias + layer->tiled_units; bias != end; bias += TILE, outputs += TILE) {
{{^paired}}
        tile_t tile = { {bias[0], bias[1], bias[2], bias[3]}, weights };
        add_tile(&tile, inputs, layer->steps);
{{/paired}}
{{#paired}}
        tile_t tile = { {0, 0, 0, 0}, weights };
        add_tile(&tile, inputs, layer->steps);
        UNROLL(2)
        for (size_t a = 0; a < TILE; a += 2) {
            tile.sums[a] = ((tile.sums[a] - tile.sums[a + 1]) >> 8) + bias[a];
            tile.sums[a + 1] += bias[a + 1];
        }
{{/paired}}
        weights = tile.weights;

        const int shift = layer->shift;
        const int32_t least = layer->least;
        UNROLL(TILE)
        for (size_t unit = 0; unit < TILE; unit++) {
            outputs[unit] = activate(tile.sums[unit], shift, least);
        }
    }
}

void celltwin_dense(const celltwin_dense_t *layer, const activation_t *inputs, activation_t *outputs)
{
    run_tiles(layer, inputs, outputs);
    for (size_t unit = layer->tiled_units; unit < layer->units; unit++) {
        const weight_t *weights = &layer->weights[unit * layer->steps * STEP];
        const int32_t sum = celltwin_dot(layer->bias[unit], weights, inputs, layer->steps);
        outputs[unit] = activate(sum, layer->shift, layer->least);
    }
}
