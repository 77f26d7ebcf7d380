/* The work whose cost is counted: one whole window, pushed in blocks. */
#include "check.h"
#include "windows.h"

#define BLOCK {{block}}u

void bench(void)
{
    static celltwin_state_t cell;
    static celltwin_saved_t saved;

    for (int index = 0; index < WINDOWS; index++) {
        const window_t *window = &windows[index];
        celltwin_start(&cell, window->start_soh);

        bench_start();
        for (size_t at = 0; at < CELLTWIN_WINDOW_SAMPLES; at += BLOCK) {
            const size_t count = CELLTWIN_WINDOW_SAMPLES - at < BLOCK ? CELLTWIN_WINDOW_SAMPLES - at : BLOCK;
            celltwin_push_block(&cell, &window->current[at], &window->voltage[at], &window->temperature[at], count);
        }
        bench_stop();
        check("fall over a whole window", index, celltwin_last_fall(&cell), window->expected_fall);
    }

    /* The other ways into the library are not counted, but their stack is. */
    celltwin_sleep(&cell, 2 * (uint32_t)CELLTWIN_WINDOW_SAMPLES - 1, 0);
    celltwin_push(&cell, 0, 0, 0);
    celltwin_save(&cell, &saved);
    celltwin_restore(&cell, &saved);
    bench_state(sizeof cell);
}
