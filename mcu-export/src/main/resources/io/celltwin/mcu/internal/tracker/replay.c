/*
 * Runs the firmware over a logged trace:  ./replay [--first-capacity AH] [--soh START] < trace.csv
 *
 * The trace is a Battery Data Format CSV at any spacing. The SOH after each window and each reading, in units of 2^-30, is
 * printed on a line of its own. It equals "Raw Output / 1" from "celltwin predict --integer".
 *
 * celltwin also repairs what it reads: spikes, a clock that jumps, a counter that restarts or is wrong. This tool does not,
 * and knows no counter but "Net Capacity / Ah", so pass a cycler's own file through "celltwin convert" first.
 */
#include "celltwin.h"
#include "celltwin_events.h"
#include "celltwin_tracker.h"
#include "csv.h"

#define USAGE "usage: ./replay [--first-capacity AH] [--soh START] < trace.csv"
#define HOUR_S 3600.0
#define ROOM_DEGC 25.0

typedef struct {
    double time_s, current_A, voltage_V, temperature_degC, counter_Ah;
} row_t;

typedef struct {
    row_t *rows;
    size_t count;
    bool has_counter;
    double median_step_s, resolution_Ah;
} log_t;

static double size_of(double value)
{
    return value < 0 ? -value : value;
}

static double larger(double a, double b)
{
    return a > b ? a : b;
}

static int32_t count(double reading, double size)
{
    return (int32_t)round_within(reading / size, INT32_MIN, INT32_MAX);
}

static void *resized(void *memory, size_t bytes)
{
    void *moved = realloc(memory, bytes);
    if (moved == NULL) {
        fail("the trace does not fit in memory");
    }
    return moved;
}

static void read_rows(log_t *log)
{
    static csv_t csv;
    csv_read_header(&csv);
    const int time = csv_require(&csv, NAMES("Test Time / s", "test_time_second"));
    const int current = csv_require(&csv, NAMES("Current / A", "current_ampere"));
    const int voltage = csv_require(&csv, NAMES("Voltage / V", "voltage_volt"));
    const int temperature = csv_find(&csv, NAMES("Surface Temperature / degC", "surface_temperature_celsius"));
    const int counter = csv_find(&csv, NAMES("Net Capacity / Ah", "net_capacity_ah"));
    log->has_counter = counter != CSV_ABSENT;

    for (size_t room = 0; csv_read_row(&csv); log->count++) {
        if (log->count == room) {
            room = 2 * room + 1024;
            log->rows = (row_t *)resized(log->rows, room * sizeof(row_t));
        }
        row_t *row = &log->rows[log->count];
        row->time_s = csv_number(&csv, time);
        row->current_A = csv_number(&csv, current);
        row->voltage_V = csv_number(&csv, voltage);
        row->temperature_degC = temperature == CSV_ABSENT ? ROOM_DEGC : csv_number(&csv, temperature);
        row->counter_Ah = counter == CSV_ABSENT ? 0 : csv_number(&csv, counter);
        if (log->count > 0 && row->time_s < row[-1].time_s) {
            fail("the time falls at line %ld. Repair the log with 'celltwin convert'", csv.line);
        }
    }
}

static int compare(const void *a, const void *b)
{
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

/* Finds the upper median of the steps that take time, and the least change of the counter. */
static void survey(log_t *log)
{
    double *steps_s = (double *)resized(NULL, (log->count + 1) * sizeof(double));
    size_t steps = 0;
    for (size_t i = 1; i < log->count; i++) {
        const double step_s = log->rows[i].time_s - log->rows[i - 1].time_s;
        const double change_Ah = size_of(log->rows[i].counter_Ah - log->rows[i - 1].counter_Ah);
        if (step_s > 0) {
            steps_s[steps++] = step_s;
        }
        if (change_Ah > 0 && (log->resolution_Ah == 0 || change_Ah < log->resolution_Ah)) {
            log->resolution_Ah = change_Ah;
        }
    }
    qsort(steps_s, steps, sizeof(double), compare);
    log->median_step_s = steps == 0 ? 0 : steps_s[steps / 2];
    free(steps_s);
}

/* Whether the counter contradicts the integral of the current across a long step. */
static bool is_contradicted(const log_t *log, const row_t *before, const row_t *now)
{
    const double step_s = now->time_s - before->time_s, charge_Ah = now->counter_Ah - before->counter_Ah;
    const double integral_Ah = (before->current_A + now->current_A) / 2 * step_s / HOUR_S;
    const double slack_Ah = 0.3 * larger(size_of(charge_Ah), size_of(integral_Ah)) + 2 * log->resolution_Ah;

    /* One change of current, somewhere within the step, could give any charge between these two. */
    const double least_Ah = -larger(-before->current_A, -now->current_A) * step_s / HOUR_S;
    const double most_Ah = larger(before->current_A, now->current_A) * step_s / HOUR_S;
    const bool hidden =
            charge_Ah != 0 && least_Ah == 0 && most_Ah == 0 && size_of(now->voltage_V - before->voltage_V) > 0.25;
    const bool contradicts = size_of(charge_Ah - integral_Ah) > slack_Ah;
    const bool idle = size_of(charge_Ah) <= log->resolution_Ah && step_s > 120;
    return charge_Ah < least_Ah - slack_Ah || charge_Ah > most_Ah + slack_Ah || (contradicts && idle)
            || (step_s > 600 && (hidden || contradicts));
}

/* Whether the time between two rows was not logged. */
static bool is_gap(const log_t *log, const celltwin_detector_t *detector, const row_t *before, const row_t *now)
{
    const double step_s = now->time_s - before->time_s;
    if (log->has_counter) {
        return step_s > 10 && step_s > 5 * log->median_step_s && is_contradicted(log, before, now);
    }
    const bool loaded = !is_rest(detector, count(before->current_A, 1e-6)) || !is_rest(detector, count(now->current_A, 1e-6));
    return (step_s > HOUR_S && step_s > 100 * log->median_step_s) || (loaded && step_s > 10 * log->median_step_s);
}

/* One sample can end several events, so this stands between the two halves of celltwin_push to print after each. */
static void track_and_print(void *cell, const int32_t row[FEATURES])
{
    celltwin_tracker_accept(cell, row);
    printf("%ld\n", (long)celltwin_get_soh((const celltwin_state_t *)cell));
}

static void start(celltwin_state_t *cell, int argc, char **argv)
{
    double soh = 1, capacity_Ah = 0;
    for (int i = 1; i < argc; i += 2) {
        double *value = strcmp(argv[i], "--soh") == 0 ? &soh : strcmp(argv[i], "--first-capacity") == 0 ? &capacity_Ah : NULL;
        if (value == NULL || i + 1 == argc || !parse_number(argv[i + 1], value)) {
            fail(USAGE);
        }
        if (value == &soh ? soh < 0 || soh > 1 : capacity_Ah < 0.001 || capacity_Ah > 2000) {
            fail("%s is %s, but must be from %s", argv[i], argv[i + 1], value == &soh ? "0 to 1" : "0.001 to 2000 Ah");
        }
    }
    celltwin_start(cell, count(soh * CELLTWIN_SOH_ONE, 1), count(capacity_Ah * 1e6, 1));
}

int main(int argc, char **argv)
{
    celltwin_state_t cell;
    const sink_t sink = {track_and_print, &cell};
    log_t log = {NULL, 0, false, 0, 0};
    start(&cell, argc, argv);
    read_rows(&log);
    survey(&log);

    for (size_t i = 0; i < log.count; i++) {
        const row_t *now = &log.rows[i], *before = i == 0 ? now : now - 1;
        const sample_t sample = {
            count(now->time_s - before->time_s, 1e-3), count(now->current_A, 1e-6), count(now->voltage_V, 1e-6),
            count(now->temperature_degC, 1e-3)
        };
        if (is_gap(&log, &cell.detector, before, now)) {
            celltwin_events_gap(&cell.detector, &sink);
        }
        celltwin_events_push(&cell.detector, &sample, &sink);
    }
    celltwin_events_gap(&cell.detector, &sink);
    free(log.rows);
    if (cell.windows == 0) {
        fail("no row has a voltage that the model's cell can have. Give a log of one cell of that kind, in volts");
    }
    return 0;
}
