/* A day in the life of a battery management system. Build and run it with "make example". */
#include <stdio.h>

#include "celltwin.h"

#define HOUR_MS UINT32_C(3600000)
#define ROOM_MDEGC 25000

/* Stands for a page of flash or EEPROM. It starts blank. */
static celltwin_saved_t stored;

static void report(const char *when, const celltwin_state_t *cell)
{
    const celltwin_band_t band = celltwin_get_band(cell);
    printf("%-20s SOH %7ld ppm, from %7ld to %7ld; readings used %lu, ignored %lu\n", when,
            (long)celltwin_soh_to_ppm(celltwin_get_soh(cell)), (long)celltwin_soh_to_ppm(band.lower),
            (long)celltwin_soh_to_ppm(band.upper), (unsigned long)celltwin_readings_used(cell),
            (unsigned long)celltwin_readings_ignored(cell));
}

static void sample(celltwin_state_t *cell, uint32_t elapsed_ms, int32_t current_uA, int32_t voltage_uV)
{
    if (celltwin_push(cell, elapsed_ms, current_uA, voltage_uV, ROOM_MDEGC)) {
        celltwin_save(cell, &stored);
    }
}

int main(void)
{
    /* These stand for your sensors: the cell rests before and after it gives half of its charge at 1 C. */
    const int32_t before_uV = {{example.beforeUv}}, after_uV = {{example.afterUv}};
    celltwin_state_t cell;

    if (celltwin_restore(&cell, &stored) == CELLTWIN_NOT_RESTORED) {
        celltwin_start(&cell, CELLTWIN_SOH_ONE, 0); /* give the cell's first capacity, if it was measured */
    }
    celltwin_gap(&cell);
    report("new:", &cell);

    sample(&cell, 0, 0, before_uV);
    sample(&cell, 8 * HOUR_MS, 0, before_uV);
    report("after 8 h asleep:", &cell);

    /* A load that keeps changing gives no reading of its own, but its charge is counted. */
    for (int32_t second = 0; second < 1800; second++) {
        const int32_t current_uA = second % 2 == 0 ? -CELLTWIN_CAPACITY_UAH / 20 * 19 : -CELLTWIN_CAPACITY_UAH / 20 * 21;
        sample(&cell, 1000, current_uA, before_uV - (before_uV - after_uV) / 1800 * second);
    }
    sample(&cell, 1000, 0, after_uV);
    sample(&cell, 15 * HOUR_MS, 0, after_uV);
    sample(&cell, 1000, CELLTWIN_CAPACITY_UAH / 10, after_uV);
    report("after use and rest:", &cell);

    celltwin_set_soh(&cell, CELLTWIN_SOH(2950, 3000), CELLTWIN_SOH(5, 1000));
    report("after a check:", &cell);
    return 0;
}
