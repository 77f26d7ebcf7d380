#define TREES {{trees}}
#define DEPTH {{depth}}
#define LEAVES (1u << DEPTH)
#define SPLITS (LEAVES - 1)

/*
 * Every tree is filled out to the same depth, so it needs no links and the walk needs no branches. Split i is followed
 * by node 2i + 1 when its input is at most its threshold, and by node 2i + 2 otherwise.
 */
typedef struct {
    int16_t threshold[SPLITS];
    {{leafType}} leaf[LEAVES];
    {{inputType}} input[SPLITS];
} tree_t;

static const tree_t trees[TREES] = {
{{#tables}}
    {
        .threshold = {{threshold}},
        .leaf = {{leaf}},
        .input = {{input}},
    },
{{/tables}}
};

/* No sum of leaves exceeds {{largestSum}} in magnitude. */
static int32_t regress(const int16_t *inputs)
{
    int32_t sum = 0;
    for (const tree_t *tree = trees; tree != trees + TREES; tree++) {
        size_t node = 0;
        UNROLL(8)
        for (int level = 0; level < DEPTH; level++) {
            const bool right = inputs[tree->input[node]] > tree->threshold[node];
            node = 2 * node + 1 + right;
        }
        sum += tree->leaf[node - SPLITS];
    }
    return sum;
}
