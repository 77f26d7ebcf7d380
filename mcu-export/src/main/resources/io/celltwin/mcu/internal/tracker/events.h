/* Private to the library: finds windows of use, stretches of constant current, pairs of rests and full cycles. */
#ifndef CELLTWIN_EVENTS_H
#define CELLTWIN_EVENTS_H

#include "celltwin.h"

#define CAPACITY_UAH_MIN INT32_C(1000)
#define CAPACITY_UAH_MAX INT32_C(2000000000)

/* An event is a row of these features, with 0 for those that it lacks. */
enum {
{{features}}
    FEATURES
};

/* The values of KIND. */
enum { WINDOW, WINDOW_BEFORE_GAP, STRETCH, REST_PAIR, FULL_CYCLE };

/* The elapsed time is since the sample before, and is not negative. */
typedef struct {
    int32_t elapsed_ms, current_uA, voltage_uV, temperature_mdegC;
} sample_t;

/* Is called with each event, in the order stretch, rest, full cycle, window where one sample ends several. */
typedef struct {
    void (*accept)(void *context, const int32_t row[FEATURES]);
    void *context;
} sink_t;

void celltwin_events_start(celltwin_detector_t *detector, int32_t capacity_uAh);

/* Takes a sample. One that no cell can give counts as a gap. */
void celltwin_events_push(celltwin_detector_t *detector, const sample_t *sample, const sink_t *sink);

/* Says that the cell may have been used unseen since the last sample. It closes every event. */
void celltwin_events_gap(celltwin_detector_t *detector, const sink_t *sink);

/* A current within a hundredth of 1 C is a rest. This runs for every sample, so it spares a small core the division. */
static inline bool is_rest(const celltwin_detector_t *detector, int32_t current_uA)
{
    const uint32_t size_uA = current_uA < 0 ? 0u - (uint32_t)current_uA : (uint32_t)current_uA;
    return size_uA <= CAPACITY_UAH_MAX / 100 && size_uA * 100 <= (uint32_t)detector->capacity_uAh;
}

#endif
