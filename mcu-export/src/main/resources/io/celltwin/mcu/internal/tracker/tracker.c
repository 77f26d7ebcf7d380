/* A model predicts the fade over each window of use, and readings of capacity correct. Values are in units of 2^-30. */
#include "celltwin_tracker.h"

#include "celltwin_filter.h"
#include "celltwin_math.h"
#include "celltwin_model.h"
#include "celltwin_ocv.h"
#include "celltwin_port.h"

#define WINDOW_S INT32_C({{windowS}})
#define START_VARIANCE INT32_C({{tuning.startVariance}}) /* when the cell's first capacity is known */
#define BAND_VARIANCE INT32_C({{tuning.bandVariance}}) /* the scatter of the checks that define the truth */
#define PRIOR_VARIANCE INT32_C({{calibration.priorVariance}}) /* of the errors that the reading model was trained to correct */
#define CHECK_RATE INT32_C({{calibration.checkRate}}) /* the current of the check that defines capacity, in units of 2^-16 C */

/* Cells of one type differ in capacity by some 5 %, so that is the doubt of a cell whose own is not given. */
#define UNKNOWN_CAPACITY_VARIANCE (ONE / 400)

/* A normal variable lies within this many standard deviations, in units of 2^-10, nine times in ten. */
#define BAND_DEVIATIONS 1684

/* Near the end of its training range the model's readings pile up, and say nothing of how far beyond it a cell is. */
#define LOWEST_PARTIAL_SOH (ONE / 8 * 5)

#define LEAST_EXPLAINED (ONE / 8)
#define MIN_DEVIATION (ONE / 200)
#define MAX_DEVIATION (ONE / 4)

/* Outside these temperatures neither a rested voltage nor a full cycle is as the twin has it. */
#define COLDEST_MDEGC INT32_C(5000)
#define HOTTEST_MDEGC INT32_C(60000)

void celltwin_tracker_start(celltwin_state_t *state, int32_t soh, bool capacity_known)
{
    celltwin_filter_start(&state->filter, soh, capacity_known ? START_VARIANCE : UNKNOWN_CAPACITY_VARIANCE);
    state->windows = 0;
    state->readings_used = 0;
    state->readings_ignored = 0;
}

/* The model knows whole windows, so a shorter one, or a long sleep, gets its share. */
static NEVER_INLINE void predict(celltwin_filter_t *filter, const int32_t row[FEATURES])
{
    const int32_t inputs[] = { {{fadeInputs}} };
    bool out_of_range = false;
    const int64_t per_window = celltwin_fade(inputs, &out_of_range);
    celltwin_filter_predict(filter, celltwin_clamp(per_window * row[DURATION] / WINDOW_S, 0, ONE / 16));
    if (row[KIND] == WINDOW_BEFORE_GAP) {
        celltwin_filter_gap(filter);
    }
}

/*
 * The model corrects a prior of a fixed variance, so its correction is the reading's innovation times the share of that
 * variance which it explains. The filter is told so, and learns nothing from a plateau that explains none.
 */
static NEVER_INLINE bool read_stretch(celltwin_filter_t *filter, const int32_t row[FEATURES])
{
    const int32_t inputs[] = { {{readingInputs}} };
    bool out_of_range = false;
    const int32_t correction = clamp32(celltwin_reading(inputs, &out_of_range), -ONE, ONE);
    if (out_of_range) {
        return false;
    }
{{#deviationInputs}}
    const int32_t others[] = { {{.}} };
{{/deviationInputs}}
    const int32_t deviation = clamp32(celltwin_deviation({{#deviationInputs}}others{{/deviationInputs}}{{^deviationInputs}}inputs{{/deviationInputs}}, &out_of_range), MIN_DEVIATION, MAX_DEVIATION);
    const int64_t explained = ONE - celltwin_times(deviation, deviation) * ONE / PRIOR_VARIANCE;
    if (explained < LEAST_EXPLAINED || filter_soh(filter) < LOWEST_PARTIAL_SOH) {
        return false;
    }
    const int32_t spread = (int32_t)celltwin_times(deviation, celltwin_root(explained * ONE));
    return celltwin_filter_correct(filter, row[C_RATE] > 0 ? CHARGE_BIAS : DISCHARGE_BIAS, correction, (int32_t)explained, spread);
}

static bool correct(celltwin_filter_t *filter, int bias, int32_t soh, int64_t deviation)
{
    return celltwin_filter_correct(filter, bias, clamp32(soh - filter_soh(filter), -ONE, ONE), ONE,
            celltwin_clamp(deviation, 0, MAX_DEVIATION));
}

static bool read_rest_pair(celltwin_filter_t *filter, const int32_t row[FEATURES])
{
    reading_t reading;
    return celltwin_ocv_read(filter_soh(filter), row, &reading)
            && correct(filter, REST_PAIR_BIAS, reading.soh, reading.deviation + MIN_DEVIATION);
}

/* A cell gives less at another current than that of its check, by some 2 % for each C, and by 0.4 % for each kelvin of cold. */
static bool read_full_cycle(celltwin_filter_t *filter, const int32_t row[FEATURES])
{
    const int64_t off_rate = magnitude((int64_t)row[C_RATE] - CHECK_RATE);
    const int64_t cold_mK = clamp32(20000 - row[TEMPERATURE], 0, INT32_MAX);
    const int64_t deviation = MIN_DEVIATION + off_rate * (ONE / 50 / SHARE_ONE) + cold_mK * (ONE / 250000);
    return correct(filter, FULL_CYCLE_BIAS, celltwin_clamp((int64_t)row[CHARGE] * (ONE / SHARE_ONE), 0, INT32_MAX), deviation);
}

static bool take_reading(celltwin_filter_t *filter, const int32_t row[FEATURES])
{
    if (row[KIND] == STRETCH) {
        return read_stretch(filter, row);
    }
    if (row[TEMPERATURE] < COLDEST_MDEGC || row[TEMPERATURE] > HOTTEST_MDEGC) {
        return false;
    }
    return row[KIND] == REST_PAIR ? read_rest_pair(filter, row) : read_full_cycle(filter, row);
}

void celltwin_tracker_accept(void *context, const int32_t row[FEATURES])
{
    celltwin_state_t *state = (celltwin_state_t *)context;
    if (row[KIND] == WINDOW || row[KIND] == WINDOW_BEFORE_GAP) {
        predict(&state->filter, row);
        state->windows++;
    } else if (take_reading(&state->filter, row)) {
        state->readings_used++;
    } else {
        state->readings_ignored++;
    }
}

void celltwin_tracker_check(celltwin_state_t *state, int32_t soh, int32_t deviation)
{
    celltwin_filter_reset(&state->filter, soh, clamp32(deviation, 0, MAX_DEVIATION));
}

int32_t celltwin_tracker_half_width(const celltwin_state_t *state)
{
    const int64_t variance = (int64_t)filter_variance(&state->filter) + BAND_VARIANCE;
    return celltwin_clamp((int64_t)celltwin_root(variance * ONE) * BAND_DEVIATIONS >> 10, 0, ONE);
}
