/*
 * Runs the firmware over one logged record:  ./replay < trace.csv
 *
 * The trace is a Battery Data Format CSV{{#periodic}} with one row every {{periodS}} s{{/periodic}}. Each window's raw output, in {{outputUnit}},
 * is printed on a line of its own. It equals "Raw Output / 1" from "celltwin predict --integer".
 */
#include "celltwin.h"
#include "csv.h"

#define TIME_NAMES NAMES("Test Time / s", "test_time_second")
#define CURRENT_NAMES NAMES("Current / A", "current_ampere")
#define VOLTAGE_NAMES NAMES("Voltage / V", "voltage_volt")
#define TEMPERATURE_NAMES NAMES("Surface Temperature / degC", "surface_temperature_celsius")

static csv_t csv;
static int columns[CELLTWIN_INPUTS];

static int32_t count(double reading, double size)
{
    return (int32_t)round_within(reading / size, INT32_MIN, INT32_MAX);
}

{{#periodic}}
#define PERIOD_S {{periodS}}

static int time_column;

static void warn_once_if_uneven(bool first_row)
{
    static double last_time_s;
    if (time_column != CSV_ABSENT) {
        const double time_s = csv_number(&csv, time_column), step_s = time_s - last_time_s;
        if (!first_row && (step_s < 0.9 * PERIOD_S || step_s > 1.1 * PERIOD_S)) {
            csv_warn_of_step(&csv, step_s, PERIOD_S);
            time_column = CSV_ABSENT;
        }
        last_time_s = time_s;
    }
}

{{/periodic}}
/* Reads the next row. Time counts from the first row, and an interval is left as that time. */
static bool read_sample(int32_t sample[CELLTWIN_INPUTS])
{
    static double starts[CELLTWIN_INPUTS];
    static bool started;
    if (!csv_read_row(&csv)) {
        return false;
    }
{{#periodic}}
    warn_once_if_uneven(!started);
{{/periodic}}
    if (!started) {
{{#signals}}
{{#timed}}
        starts[CELLTWIN_INPUT_{{constant}}] = csv_number(&csv, columns[CELLTWIN_INPUT_{{constant}}]);
{{/timed}}
{{/signals}}
        started = true;
    }
    static const double sizes[CELLTWIN_INPUTS] = { {{#signals}}{{size}}, {{/signals}}};
    for (int i = 0; i < CELLTWIN_INPUTS; i++) {
        sample[i] = count(csv_number(&csv, columns[i]) - starts[i], sizes[i]);
    }
    return true;
}

{{#discharge}}
typedef struct {
    int32_t values[CELLTWIN_INPUTS];
} sample_t;

static void estimate(const sample_t *discharge, size_t rows)
{
    if (rows < CELLTWIN_STEPS) {
        return;
    }
    int32_t window[CELLTWIN_STEPS * CELLTWIN_INPUTS];
    for (size_t step = 0; step < CELLTWIN_STEPS; step++) {
        const sample_t *sample = &discharge[step{{^periodic}} * (rows - 1) / {{lastStep}}{{/periodic}}];
        memcpy(&window[step * CELLTWIN_INPUTS], sample->values, sizeof sample->values);
    }
{{#interval}}
    for (size_t step = CELLTWIN_STEPS; step-- > 0;) {
        int32_t *interval = &window[step * CELLTWIN_INPUTS + CELLTWIN_INPUT_INTERVAL];
        *interval = step == 0 ? 0 : *interval - interval[-CELLTWIN_INPUTS];
    }
{{/interval}}
    printf("%ld\n", (long)celltwin_predict(window, NULL));
}

static void replay(void)
{
    const int current_column = csv_require(&csv, CURRENT_NAMES);
    sample_t *kept = NULL; /* from the row before the discharge; outside one, just the latest row */
    size_t room = 0, rows = 0, discharge_rows = 0;

    for (sample_t sample; read_sample(sample.values);) {
        const int32_t current = count(csv_number(&csv, current_column), {{currentSize}});
        if (current > {{restCurrent}}) {
            estimate(kept, discharge_rows);
            discharge_rows = 0;
        }
        const bool discharging = current < -{{restCurrent}};
        if (!discharging && discharge_rows == 0) {
            rows = 0;
        }
        if (rows == room) {
            room = 2 * room + 1024;
            kept = realloc(kept, room * sizeof *kept);
            if (kept == NULL) {
                fail("out of memory");
            }
        }
        kept[rows++] = sample;
        discharge_rows = discharging ? rows : discharge_rows;
    }
    estimate(kept, discharge_rows);
    free(kept);
}
{{/discharge}}
{{^discharge}}
static void replay(void)
{
    static celltwin_window_t window;
    celltwin_start(&window);
{{#interval}}
    int32_t last_time = 0;
{{/interval}}
    for (int32_t sample[CELLTWIN_INPUTS]; read_sample(sample);) {
{{#interval}}
        sample[CELLTWIN_INPUT_INTERVAL] -= last_time;
        last_time += sample[CELLTWIN_INPUT_INTERVAL];
{{/interval}}
        if (celltwin_push(&window, sample)) {
            printf("%ld\n", (long)celltwin_predict(window.samples, NULL));
        }
    }
}
{{/discharge}}

int main(void)
{
    csv_read_header(&csv);
{{#signals}}
    columns[CELLTWIN_INPUT_{{constant}}] = csv_require(&csv, {{names}});
{{/signals}}
{{#periodic}}
    time_column = csv_find(&csv, TIME_NAMES);
{{/periodic}}
    replay();
    return 0;
}
