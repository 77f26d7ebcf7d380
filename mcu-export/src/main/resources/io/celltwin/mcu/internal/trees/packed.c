#define TREES {{trees}}
#define SPLITS {{splits}}

/*
 * The splits of all trees in preorder, and their leaves from left to right. A subtree with n splits has n + 1 leaves,
 * so the number of splits to the left of each split is the only link that the walk needs.
 */
typedef struct {
    int16_t threshold;
    {{inputType}} input;
    {{linkType}} splits_on_left;
} split_t;

static const {{linkType}} splits_in_tree[TREES] = {{splitsInTree}};

static const split_t splits[SPLITS] = {
{{splitTable}}
};

static const {{leafType}} leaves[SPLITS + TREES] = {{leaf}};

/* No sum of leaves exceeds {{largestSum}} in magnitude. */
static int32_t regress(const int16_t *inputs)
{
    int32_t sum = 0;
    size_t root = 0;
    for (size_t tree = 0; tree < TREES; tree++) {
        const split_t *split = &splits[root];
        const {{leafType}} *leaf = &leaves[root + tree];
        size_t splits_below = splits_in_tree[tree];
        root += splits_below;

        while (splits_below > 0) {
            const size_t on_left = split->splits_on_left;
            if (inputs[split->input] <= split->threshold) {
                split += 1;
                splits_below = on_left;
            } else {
                split += on_left + 1;
                leaf += on_left + 1;
                splits_below -= on_left + 1;
            }
        }
        sum += *leaf;
    }
    return sum;
}
