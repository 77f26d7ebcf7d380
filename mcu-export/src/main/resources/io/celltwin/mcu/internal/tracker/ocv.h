/* Private to the library: reads a capacity from the charge between two rested voltages. */
#ifndef CELLTWIN_OCV_H
#define CELLTWIN_OCV_H

#include "celltwin_events.h"

/* A reading of SOH and its standard deviation, in units of 2^-30. */
typedef struct {
    int32_t soh, deviation;
} reading_t;

/* Reads a pair of rests. Returns false where their voltages say nothing of the SOH, as on a plateau. */
bool celltwin_ocv_read(int32_t present_soh, const int32_t row[FEATURES], reading_t *reading);

#endif
