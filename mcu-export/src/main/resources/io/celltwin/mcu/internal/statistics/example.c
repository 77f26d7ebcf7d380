/* A day in the life of a battery management system. Build and run it with "make example". */
#include <stdio.h>

#include "celltwin.h"

#define SAMPLES_PER_HOUR ((uint32_t)(UINT64_C(3600000000) / CELLTWIN_PERIOD_US))

/* Stands for a page of flash or EEPROM. It starts blank. */
static celltwin_saved_t stored;

static void report(const char *when, const celltwin_state_t *cell)
{
    const long ppm = celltwin_soh_to_ppm(celltwin_get_soh(cell));
    printf("%-20s SOH %ld.%04ld %%%s\n", when, ppm / 10000, ppm % 10000,
            celltwin_out_of_range(cell) ? " (the last window was unlike the training data)" : "");
}

int main(void)
{
    const int16_t current = {{typicalCurrent}}, voltage = {{typicalVoltage}}, temperature = {{typicalTemperature}}; /* counts, as from your sensors */
    celltwin_state_t cell;

    if (celltwin_restore(&cell, &stored) == CELLTWIN_NOT_RESTORED) {
        celltwin_start(&cell, CELLTWIN_SOH_ONE);
    }
    report("new:", &cell);

    for (uint32_t sample = 0; sample < 8 * SAMPLES_PER_HOUR; sample++) {
        const bool charging = sample / SAMPLES_PER_HOUR % 2 == 1;
        if (celltwin_push(&cell, (int16_t)(charging ? current : -current), voltage, temperature)) {
            celltwin_save(&cell, &stored);
        }
    }
    report("after 8 h of work:", &cell);

    celltwin_sleep(&cell, 16 * SAMPLES_PER_HOUR, temperature);
    report("after 16 h asleep:", &cell);

    celltwin_set_soh(&cell, CELLTWIN_SOH(2950, 3000));
    report("after a check:", &cell);
    return 0;
}
