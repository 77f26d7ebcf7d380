/* Layer {{number}}: {{inputs}} inputs, {{units}} units. No sum can exceed {{largestSum}} in magnitude. */
static WORD_ALIGNED const weight_t layer_{{number}}_weights[{{units}} * {{steps}} * STEP] = {{weights}};

static const int32_t layer_{{number}}_bias[{{units}}] = {{bias}};

static const celltwin_dense_t layer_{{number}} = {
    .weights = layer_{{number}}_weights, .bias = layer_{{number}}_bias,
    .units = {{units}}, .tiled_units = {{tiledUnits}}, .steps = {{steps}}, .least = {{least}}, .shift = {{shift}},
};
