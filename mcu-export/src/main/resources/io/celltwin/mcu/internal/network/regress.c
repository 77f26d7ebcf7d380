{{#layers}}
{{.}}
{{/layers}}
/* The output: one unit with {{inputs}} inputs. Its sum cannot exceed {{largestSum}} in magnitude. */
static WORD_ALIGNED const weight_t output_weights[{{steps}} * STEP] = {{weights}};

static int32_t regress(activation_t *inputs)
{
{{#buffers}}
    WORD_ALIGNED activation_t {{name}}[{{length}}];
{{/buffers}}
{{#statements}}
    {{.}}
{{/statements}}
    return celltwin_dot({{bias}}, output_weights, {{last}}, {{steps}});
}
