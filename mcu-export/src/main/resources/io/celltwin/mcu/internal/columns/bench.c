/* The work whose cost is counted: one prediction. */
#include "check.h"
#include "rows.h"

void bench(void)
{
    for (int index = 0; index < ROWS; index++) {
        bench_start();
        const int32_t estimate = celltwin_predict(rows[index].inputs, NULL);
        bench_stop();
        check("estimate for row", index, estimate, rows[index].expected);
    }
    bench_state(0);
}
