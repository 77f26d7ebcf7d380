/*
 * Tracks the state of health (SOH) of a battery cell in the field, with a 90 % band.
 *
 * Push samples of current, voltage and temperature at any spacing. After each {{windowS}} s of use, a model predicts the fade.
 * Readings of capacity correct that: from a partial charge or discharge at constant current, from the charge between
 * two long rests, and from a full cycle. A reading that is unlike the training data, or implausible, is ignored.
 *
{{provenance}}
 *
 * The library has no state of its own. Keep one celltwin_state_t for each cell, and do not call into the same one from
 * two threads or interrupts at once. No input can overflow anything, and no pointer may be NULL.
 */
#ifndef CELLTWIN_H
#define CELLTWIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CELLTWIN_MODEL_ID UINT64_C({{modelId}})

/* The cell that the model was trained for: its capacity when new, and the voltages at which it is empty and full. */
#define CELLTWIN_CAPACITY_UAH INT32_C({{capacityUah}})
#define CELLTWIN_LOWER_UV INT32_C({{lowerUv}})
#define CELLTWIN_UPPER_UV INT32_C({{upperUv}})

/* An SOH is the cell's capacity over its first capacity. An estimate lies from 0 to one and a half times this. */
#define CELLTWIN_SOH_ONE (INT32_C(1) << 30)

/* The SOH for a ratio under 2 of two integers below 2^31: CELLTWIN_SOH(95, 100), or CELLTWIN_SOH(measured_mAh, first_mAh). */
#define CELLTWIN_SOH(part, whole) ((int32_t)(((part) * (int64_t)CELLTWIN_SOH_ONE + (whole) / 2) / (whole)))

/* An SOH in parts per million, rounded to nearest. */
static inline int32_t celltwin_soh_to_ppm(int32_t soh)
{
    return (int32_t)(((int64_t)soh * 1000000 + CELLTWIN_SOH_ONE / 2) >> 30);
}

/* The fields of these six types are private. They stand here so that you can allocate them. None has padding. */
typedef struct {
    int64_t net, throughput;
} celltwin_count_t;

typedef struct {
    int64_t since_point;
    int32_t current_uA, settled_ms, points, last_rise_uV;
    int32_t voltages_uV[33];
    int32_t resistance_uV;
} celltwin_stretch_t;

typedef struct {
    int32_t capacity_uAh, continuous;
    int32_t last_uA, last_uV, last_mdegC;
    int32_t rest_ms, anchor_uV;
    int32_t empty_uA, empty_mdegC;
    uint32_t window_ms;
    int64_t empty_charge, window_charge, window_uV_ms, window_mdegC_ms;
    celltwin_count_t since_anchor, since_full;
    celltwin_stretch_t stretch;
} celltwin_detector_t;

typedef struct {
    int32_t state[6], covariance[21], lasting;
} celltwin_filter_t;

typedef struct {
    celltwin_filter_t filter;
    uint64_t windows;
    uint32_t readings_used, readings_ignored;
    celltwin_detector_t detector;
} celltwin_state_t;

typedef struct {
    uint32_t checksum, version;
    uint64_t model_id;
    celltwin_state_t state;
} celltwin_saved_t;

typedef struct {
    int32_t lower, upper;
} celltwin_band_t;

typedef enum {
    CELLTWIN_RESTORED = 0,          /* everything is as it was saved */
    CELLTWIN_RESTORED_SOH_ONLY = 1, /* another model saved it: the SOH, its deviation and the first capacity are kept */
    CELLTWIN_NOT_RESTORED = 2       /* blank, damaged or of an unknown version: the state is left as it was */
} celltwin_restore_result_t;

/*
 * Starts to follow a cell. Call this, or a celltwin_restore that succeeds, before anything else.
 *
 * The first capacity is that of this very cell when it was new, from 1 mAh to 2,000 Ah. Give 0 if it is not known: the SOH
 * is then a share of CELLTWIN_CAPACITY_UAH, and its band starts wider. Returns false if it was not known or out of range.
 */
bool celltwin_start(celltwin_state_t *state, int32_t soh, int32_t first_capacity_uAh);

/*
 * Takes one sample, and the time since the one before. Positive current charges the cell. Returns true if the sample ended
 * a window or a reading, which is a good time to save. Such a call runs the model, and takes much longer than the others.
 *
 * While current flows, sample every 30 s or faster. A current within a hundredth of 1 C is a rest.
 *
 * Sleep is a long elapsed time: push a sample at rest before it, and another on waking, before any load. Split a sleep of
 * over 2^31 ms, which is 24 days, over several calls. Over an hour with current at either end counts as a gap, and so does
 * a reading that no cell can give, as from an open sense wire.
 */
bool celltwin_push(celltwin_state_t *state, uint32_t elapsed_ms, int32_t current_uA, int32_t voltage_uV,
        int32_t temperature_mdegC);

/*
 * Says that the cell may have been used unseen since the last sample. It ends every reading under way and widens the band
 * a little, and the next sample's elapsed time is not counted. Returns true if it ended anything.
 */
bool celltwin_gap(celltwin_state_t *state);

/* Replaces the estimate with the result of your own capacity check. Its standard deviation is in the units of the SOH. */
void celltwin_set_soh(celltwin_state_t *state, int32_t soh, int32_t deviation);

/* The estimate, which is the model's raw output. A reading may raise it as well as lower it. */
int32_t celltwin_get_soh(const celltwin_state_t *state);

/* Where a capacity check would find the SOH, nine times in ten. */
celltwin_band_t celltwin_get_band(const celltwin_state_t *state);

/* The readings since the start. If most are ignored, the cell or its use is unlike what the model was trained on. */
uint32_t celltwin_readings_used(const celltwin_state_t *state);
uint32_t celltwin_readings_ignored(const celltwin_state_t *state);

/*
 * Fills a record of {{savedBytes}} bytes with the state, a version and a CRC-32, for you to store as it is. A write that is cut
 * short fails the CRC, so keep the record before it until the new one is complete.
 */
void celltwin_save(const celltwin_state_t *state, celltwin_saved_t *saved);

/*
 * Takes up from a stored record. It is only read, so it may lie in memory-mapped flash, aligned as its type is. Call
 * celltwin_gap next, unless the cell has only rested since the record was saved and you know for how long.
 */
celltwin_restore_result_t celltwin_restore(celltwin_state_t *state, const celltwin_saved_t *saved);

#ifdef __cplusplus
}
#endif

#endif
