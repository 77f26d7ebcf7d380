#include "celltwin.h"

#include "celltwin_model.h"
#include "celltwin_port.h"

#define VALUES (CELLTWIN_STEPS * CELLTWIN_INPUTS)

int32_t celltwin_predict(const int32_t samples[CELLTWIN_STEPS * CELLTWIN_INPUTS], bool *out_of_range)
{
    bool outside = false;
{{#forecast}}
    /* A few bits cannot hold a temperature to a tenth of a kelvin, but they can hold its change. */
    const int32_t last = samples[VALUES - CELLTWIN_INPUTS + CELLTWIN_INPUT_TEMPERATURE];
    int32_t changes[VALUES];
    for (size_t i = 0; i < VALUES; i++) {
        const bool temperature = i % CELLTWIN_INPUTS == CELLTWIN_INPUT_TEMPERATURE;
        changes[i] = temperature ? saturate32((int64_t)samples[i] - last) : samples[i];
    }
    const int32_t estimate = saturate32((int64_t)celltwin_estimate(changes, &outside) + last);
{{/forecast}}
{{^forecast}}
    const int32_t estimate = celltwin_estimate(samples, &outside);
{{/forecast}}
    if (out_of_range != NULL) {
        *out_of_range = outside;
    }
    return estimate;
}
{{^discharge}}

void celltwin_start(celltwin_window_t *window)
{
    for (size_t i = 0; i < VALUES; i++) {
        window->samples[i] = 0;
    }
    window->until_due = CELLTWIN_STEPS;
}

bool celltwin_push(celltwin_window_t *window, const int32_t sample[CELLTWIN_INPUTS])
{
    for (size_t i = 0; i < VALUES; i++) {
        const size_t next = i + CELLTWIN_INPUTS;
        window->samples[i] = next < VALUES ? window->samples[next] : sample[next - VALUES];
    }
{{#interval}}
    window->samples[CELLTWIN_INPUT_INTERVAL] = 0;
{{/interval}}
    if (--window->until_due > 0) {
        return false;
    }
    window->until_due = {{stride}};
    return true;
}
{{/discharge}}
