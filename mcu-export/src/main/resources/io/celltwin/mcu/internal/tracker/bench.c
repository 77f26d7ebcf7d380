/* The work whose cost is counted: one window of {{benchSamples}} samples, half a rest and half a partial cycle, with its reading. */
#include "test_calls.h"
#include "check.h"

void bench(void)
{
    static celltwin_state_t cell;
    static celltwin_saved_t saved;

    for (int32_t index = 0; index < (int32_t)(sizeof bench_calls / sizeof bench_calls[0]); index++) {
        const int32_t *arguments = bench_calls[index].arguments;
        if (bench_calls[index].function == START) {
            celltwin_start(&cell, arguments[0], arguments[1]);
            bench_start();
        } else if (bench_calls[index].function == PUSH) {
            for (int32_t i = 0; i < arguments[0]; i++) {
                celltwin_push(&cell, (uint32_t)arguments[1], arguments[2], arguments[3] + i * arguments[4], arguments[5]);
            }
        } else {
            celltwin_gap(&cell);
            bench_stop();
            check("SOH after a window at call", index, celltwin_get_soh(&cell), bench_calls[index].soh);
        }
    }

    /* The other ways into the library are not counted, but their stack is. The deepest is a reading that a push's gap ends. */
    for (const call_t *call = &bench_calls[1]; call->function == PUSH; call++) {
        for (int32_t i = 0; i < call->arguments[0]; i++) {
            celltwin_push(&cell, (uint32_t)call->arguments[1], call->arguments[2], call->arguments[3] + i * call->arguments[4],
                    call->arguments[5]);
        }
    }
    celltwin_push(&cell, 0, 0, 0, 0);
    celltwin_get_band(&cell);
    celltwin_save(&cell, &saved);
    celltwin_restore(&cell, &saved);
    bench_state(sizeof cell);
}
