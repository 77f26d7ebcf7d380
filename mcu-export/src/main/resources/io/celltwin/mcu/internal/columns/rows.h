/* Rows of features, drawn from the training ranges. */
#ifndef ROWS_H
#define ROWS_H

#include "celltwin.h"

#define ROWS {{count}}

static const struct {
    int32_t inputs[CELLTWIN_INPUTS];
    int32_t expected;
} rows[ROWS] = {
{{#rows}}
    {
        .inputs = {{inputs}},
        .expected = {{expected}},
    },
{{/rows}}
};

#endif
