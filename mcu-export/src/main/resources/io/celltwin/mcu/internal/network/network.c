/* What every network needs, whatever its hidden layers. */
#include "celltwin_network.h"

static ALWAYS_INLINE int32_t add_four_steps(int32_t sum, const weight_t *weights, const activation_t *inputs)
{
{{#simd}}
#ifdef HAVE_SIMD
    const void *next = weights;
    const four_words_t words = load_next_four_words(&next);
    UNROLL(2)
    for (size_t i = 0; i < 4; i += 2) {
        const two_steps_t steps = load_two_steps(&inputs[i * STEP]);
        sum = add_word(add_word(sum, words.word[i], steps.first), words.word[i + 1], steps.second);
    }
#else
{{/simd}}
    UNROLL(4)
    for (size_t i = 0; i < 4 * STEP; i += STEP) {
        sum = add_step(sum, &weights[i], &inputs[i]);
    }
{{#simd}}
#endif
{{/simd}}
    return sum;
}

int32_t celltwin_dot(int32_t bias, const weight_t *weights, const activation_t *inputs, size_t steps)
{
    int32_t sum = bias;
    const activation_t *const end_of_turns = inputs + (steps - steps % 4) * STEP;
    const activation_t *const end = inputs + steps * STEP;

    for (; inputs != end_of_turns; inputs += 4 * STEP, weights += 4 * STEP) {
        sum = add_four_steps(sum, weights, inputs);
    }
    for (; inputs != end; inputs += STEP, weights += STEP) {
        sum = add_step(sum, weights, inputs);
    }
    return sum;
}
