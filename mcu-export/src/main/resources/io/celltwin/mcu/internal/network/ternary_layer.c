/* Layer {{number}}: {{units}} units with ternary weights. */
{{matrix}}
static const int32_t layer_{{number}}_bias[{{units}}] = {{bias}};

static const celltwin_ternary_t layer_{{number}} = {
    .kernel = &layer_{{number}}_kernel, .bias = layer_{{number}}_bias, .units = {{units}}, .bits = {{bits}},
};
