/* Private to the library: a Kalman filter of one cell's SOH. Every value is in units of 2^-30. */
#ifndef CELLTWIN_FILTER_H
#define CELLTWIN_FILTER_H

#include "celltwin.h"
#include "celltwin_math.h"

/* The states: the SOH, how much faster than expected the cell ages, and a bias that the readings of each kind share. */
enum { SOH, RATE, CHARGE_BIAS, DISCHARGE_BIAS, REST_PAIR_BIAS, FULL_CYCLE_BIAS, STATES };

void celltwin_filter_start(celltwin_filter_t *filter, int32_t soh, int32_t variance);

/* The prediction step, for an expected fade from 0 to 1/16. */
void celltwin_filter_predict(celltwin_filter_t *filter, int32_t expected_fade);

/* Allows for time in which the cell was not watched. */
void celltwin_filter_gap(celltwin_filter_t *filter);

/*
 * The correction step, for a reading with this bias. The innovation is the reading, less what it would be at the present
 * SOH without a bias. The sensitivity, from 0 to 1, is by how much the reading moves with the SOH, and its deviation is
 * from 0 to 1/4. Returns whether the reading was used.
 */
bool celltwin_filter_correct(celltwin_filter_t *filter, int bias, int32_t innovation, int32_t sensitivity, int32_t deviation);

/* Takes a measurement that is trusted whatever the filter believed, and so owes nothing to the other states. */
void celltwin_filter_reset(celltwin_filter_t *filter, int32_t soh, int32_t deviation);

static inline int32_t filter_soh(const celltwin_filter_t *filter)
{
    return filter->state[SOH];
}

/* The variance of the SOH's whole error, with what it has taken on from its readings and no number of them removes. */
static inline int32_t filter_variance(const celltwin_filter_t *filter)
{
    return filter->covariance[0] + (int32_t)celltwin_times(filter->lasting, filter->lasting);
}

#endif
