/* Layer {{number}}: the largest value of each of {{channels}} channels in every {{width}} steps. */
static NEVER_INLINE void run_layer_{{number}}(const activation_t *inputs, activation_t *outputs)
{
    for (size_t position = 0; position < {{count}}; position++, inputs += {{width}} * {{channels}}) {
        for (size_t channel = 0; channel < {{channels}}; channel++) {
            activation_t largest = inputs[channel];
            for (size_t step = 1; step < {{width}}; step++) {
                const activation_t value = inputs[step * {{channels}} + channel];
                largest = value > largest ? value : largest;
            }
            *outputs++ = largest;
        }
    }
}
