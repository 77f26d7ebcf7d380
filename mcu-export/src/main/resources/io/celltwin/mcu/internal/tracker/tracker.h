/* Private to the library: turns a cell's events into steps of the SOH filter. */
#ifndef CELLTWIN_TRACKER_H
#define CELLTWIN_TRACKER_H

#include "celltwin_events.h"

void celltwin_tracker_start(celltwin_state_t *state, int32_t soh, bool capacity_known);

/* A sink for the event detector. The context is a celltwin_state_t. */
void celltwin_tracker_accept(void *context, const int32_t row[FEATURES]);

/* Takes the user's own capacity check. */
void celltwin_tracker_check(celltwin_state_t *state, int32_t soh, int32_t deviation);

/* Half the width of the 90 % band. */
int32_t celltwin_tracker_half_width(const celltwin_state_t *state);

#endif
