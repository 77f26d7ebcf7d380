{{#ternary}}
static const uint8_t {{name}}_weights[{{rows}} * {{length}} / 4] = {{weights}};
{{/ternary}}
{{^ternary}}
/* No sum can exceed {{largestSum}} in magnitude. */
static WORD_ALIGNED const weight_t {{name}}_weights[{{rows}} * {{length}}] = {{weights}};
{{/ternary}}

static const celltwin_matrix_t {{name}} = {
    .{{#ternary}}ternary{{/ternary}}{{^ternary}}weights{{/ternary}} = {{name}}_weights, .inputs = {{inputs}}, .length = {{length}}, .multiplier = {{multiplier}}, .shift = {{shift}},
};
