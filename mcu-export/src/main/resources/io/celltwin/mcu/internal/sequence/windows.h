/* Windows of samples, drawn from the training ranges. */
#ifndef WINDOWS_H
#define WINDOWS_H

#include "celltwin.h"

#define WINDOWS {{count}}

static const struct {
    int32_t samples[CELLTWIN_STEPS * CELLTWIN_INPUTS];
    int32_t expected;
} windows[WINDOWS] = {
{{#windows}}
    {
        .samples = {{samples}},
        .expected = {{expected}},
    },
{{/windows}}
};

#endif
