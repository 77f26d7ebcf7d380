/* Calls the library as firmware would, and compares it with celltwin's integer reference. */
#include "check.h"
#include "windows.h"

void test_api(void)
{
    for (int index = 0; index < WINDOWS; index++) {
        bool out_of_range = true;
{{#discharge}}
        const int32_t *samples = windows[index].samples;
{{/discharge}}
{{^discharge}}
        static celltwin_window_t window;
        const int32_t *samples = window.samples;
        celltwin_start(&window);
        for (int step = 0; step < CELLTWIN_STEPS; step++) {
            const bool due = celltwin_push(&window, &windows[index].samples[step * CELLTWIN_INPUTS]);
            check("whether an estimate is due at step", step, due, step == CELLTWIN_STEPS - 1);
        }
{{/discharge}}
        check("estimate for window", index, celltwin_predict(samples, &out_of_range), windows[index].expected);
        check("out-of-range flag for window", index, out_of_range, false);
    }
}
