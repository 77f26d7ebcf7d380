{{#functions}}
static int32_t tree_{{number}}(const int16_t *inputs)
{
{{body}}
}

{{/functions}}
/* No sum of leaves exceeds {{largestSum}} in magnitude. */
static int32_t regress(const int16_t *inputs)
{
    int32_t sum = 0;
{{#functions}}
    sum += tree_{{number}}(inputs);
{{/functions}}
    return sum;
}
