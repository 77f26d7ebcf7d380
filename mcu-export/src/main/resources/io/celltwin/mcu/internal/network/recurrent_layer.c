/* Layer {{number}}: {{description}} over {{steps}} steps. */
{{#matrices}}
{{.}}
{{/matrices}}
static const int32_t layer_{{number}}_bias[{{rows}}] = {{bias}};

static const celltwin_{{kind}}_t layer_{{number}} = {
{{#fields}}
    .{{.}} = &layer_{{number}}_{{.}},
{{/fields}}
    .bias = layer_{{number}}_bias, .steps = {{steps}}, .advance = {{advance}},{{#lstm}} .bits = {{bits}},{{/lstm}}
};

static NEVER_INLINE void run_layer_{{number}}(const activation_t *inputs, activation_t *outputs)
{
    WORD_ALIGNED activation_t scratch[{{scratch}}];
    int32_t memory[{{memory}}];
    celltwin_{{kind}}(&layer_{{number}}, inputs, outputs, scratch, memory);
}
