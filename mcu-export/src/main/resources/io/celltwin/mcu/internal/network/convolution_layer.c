{{kernel}}
/* That layer is a convolution's: it runs on {{count}} windows of {{width}} steps.{{#padded}} The first and last steps repeat as padding.{{/padded}} */
static NEVER_INLINE void run_layer_{{number}}(const activation_t *inputs, activation_t *outputs)
{
    WORD_ALIGNED activation_t window[{{room}}] = {0};
    for (int32_t position = 0; position < {{count}}; position++, outputs += {{filters}}) {
        for (int32_t step = 0; step < {{width}}; step++) {
            const activation_t *sample = &inputs[clamp32(position + step - {{lead}}, 0, {{lastStep}}) * {{channels}}];
            for (int32_t channel = 0; channel < {{channels}}; channel++) {
                window[step * {{channels}} + channel] = sample[channel];
            }
        }
        celltwin_dense(&layer_{{number}}, window, outputs);
    }
}
