#define TREES {{trees}}

/*
 * The splits of all trees in preorder, and their leaves from left to right. A subtree with n splits has n + 1 leaves,
 * so the number of splits to the left of each split is the only link that the walk needs.
 */
static const {{linkType}} splits_in_tree[TREES] = {{splitsInTree}};

static const {{inputType}} split_input[{{splits}}] = {{input}};

static const int16_t split_threshold[{{splits}}] = {{threshold}};

static const {{linkType}} splits_on_left[{{splits}}] = {{splitsOnLeft}};

static const {{leafType}} leaves[{{splits}} + TREES] = {{leaf}};

/* No sum of leaves exceeds {{largestSum}} in magnitude. */
static int32_t regress(const int16_t *inputs)
{
    int32_t sum = 0;
    size_t root = 0;
    for (size_t tree = 0; tree < TREES; tree++) {
        size_t split = root;
        size_t leaf = root + tree;
        size_t splits_below = splits_in_tree[tree];
        root += splits_below;

        while (splits_below > 0) {
            const size_t on_left = splits_on_left[split];
            if (inputs[split_input[split]] <= split_threshold[split]) {
                split += 1;
                splits_below = on_left;
            } else {
                split += on_left + 1;
                leaf += on_left + 1;
                splits_below -= on_left + 1;
            }
        }
        sum += leaves[leaf];
    }
    return sum;
}
