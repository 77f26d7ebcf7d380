/*
 * Runs the firmware over a logged trace:  ./replay [START_SOH] < trace.csv
 *
 * The trace is a Battery Data Format CSV with one row every {{periodS}} s. Each window's raw output, the fall in SOH in units
 * of 2^-32, is printed on a line of its own. It equals "Raw Output / 1" from "celltwin predict --integer".
 */
#include "celltwin.h"
#include "csv.h"

#define PERIOD_S {{periodS}}

static int16_t count(double reading, double size)
{
    return (int16_t)round_within(reading / size, INT16_MIN, INT16_MAX);
}

static int64_t start_soh(int argc, char **argv)
{
    double soh = 1;
    if (argc > 2 || (argc == 2 && !parse_number(argv[1], &soh)) || soh < 0 || soh > 1) {
        fail("usage: ./replay [START_SOH] < trace.csv, where START_SOH is from 0 to 1");
    }
    return round_within(soh * (double)CELLTWIN_SOH_ONE, 0, CELLTWIN_SOH_ONE);
}

int main(int argc, char **argv)
{
    static csv_t csv;
    celltwin_state_t cell;
    celltwin_start(&cell, start_soh(argc, argv));

    csv_read_header(&csv);
    const int time = csv_find(&csv, NAMES("Test Time / s", "test_time_second"));
    const int current = csv_require(&csv, NAMES("Current / A", "current_ampere"));
    const int voltage = csv_require(&csv, NAMES("Voltage / V", "voltage_volt"));
    const int temperature = {{#needsTemperature}}csv_require{{/needsTemperature}}{{^needsTemperature}}csv_find{{/needsTemperature}}(&csv, NAMES("Surface Temperature / degC", "surface_temperature_celsius",
            "Ambient Temperature / degC", "ambient_temperature_celsius"));

    double last_time_s = 0;
    bool warned = false;
    for (bool first = true; csv_read_row(&csv); first = false) {
        if (time != CSV_ABSENT && !warned) {
            const double time_s = csv_number(&csv, time), step_s = time_s - last_time_s;
            if (!first && (step_s < 0.9 * PERIOD_S || step_s > 1.1 * PERIOD_S)) {
                csv_warn_of_step(&csv, step_s, PERIOD_S);
                warned = true;
            }
            last_time_s = time_s;
        }
        const double temperature_degC = temperature == CSV_ABSENT ? 0 : csv_number(&csv, temperature);
        if (celltwin_push(&cell, count(csv_number(&csv, current), {{currentSize}}), count(csv_number(&csv, voltage), {{voltageSize}}),
                    count(temperature_degC, {{temperatureSize}}))) {
            printf("%ld\n", (long)celltwin_last_fall(&cell));
        }
    }
    return 0;
}
