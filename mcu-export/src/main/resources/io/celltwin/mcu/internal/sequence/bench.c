/* The work whose cost is counted: one estimate from a whole window, with the scaling of its samples. */
#include "check.h"
#include "windows.h"

void bench(void)
{
    for (int index = 0; index < WINDOWS; index++) {
        bench_start();
        const int32_t estimate = celltwin_predict(windows[index].samples, NULL);
        bench_stop();
        check("estimate for window", index, estimate, windows[index].expected);
    }
    bench_state({{#discharge}}0{{/discharge}}{{^discharge}}sizeof(celltwin_window_t){{/discharge}});
}
