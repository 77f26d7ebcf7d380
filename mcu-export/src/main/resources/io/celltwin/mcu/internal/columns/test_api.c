/* Calls the library as firmware would, and compares it with celltwin's integer reference. */
#include "check.h"
#include "rows.h"

void test_api(void)
{
    for (int index = 0; index < ROWS; index++) {
        bool out_of_range = true;
        check("estimate for row", index, celltwin_predict(rows[index].inputs, &out_of_range), rows[index].expected);
        check("out-of-range flag for row", index, out_of_range, false);
    }
}
