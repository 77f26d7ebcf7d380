/*
 * Runs the firmware over a table:  ./replay < table.csv
 *
 * The table has a column for each feature, in the units that the model was trained in. Each row's raw output is printed
 * on a line of its own. It equals "Raw Output / 1" from "celltwin predict --integer".
 */
#include "celltwin.h"
#include "csv.h"

static const struct {
    const char *name;
    double count_size;
    double offset;
} features[CELLTWIN_INPUTS] = {
{{#columns}}
    { {{literal}}, {{size}}, {{offset}} },
{{/columns}}
};

int main(void)
{
    static csv_t csv;
    int columns[CELLTWIN_INPUTS];

    csv_read_header(&csv);
    for (int i = 0; i < CELLTWIN_INPUTS; i++) {
        columns[i] = csv_require(&csv, NAMES(features[i].name));
    }
    while (csv_read_row(&csv)) {
        int32_t inputs[CELLTWIN_INPUTS];
        for (int i = 0; i < CELLTWIN_INPUTS; i++) {
            const double value = csv_number(&csv, columns[i]) - features[i].offset;
            inputs[i] = (int32_t)round_within(value / features[i].count_size, INT32_MIN, INT32_MAX);
        }
        printf("%ld\n", (long)celltwin_predict(inputs, NULL));
    }
    return 0;
}
