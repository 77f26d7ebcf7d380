/*
 * Estimates {{what}} from {{window}}.
 *
{{provenance}}
 *
 * The library has no state of its own, so any thread or interrupt may call it with data that no other is changing.
 * No input can overflow anything.
 */
#ifndef CELLTWIN_H
#define CELLTWIN_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CELLTWIN_MODEL_ID UINT64_C({{modelId}})

/* The samples in one window. */
#define CELLTWIN_STEPS {{steps}}

/* Where each signal goes within a sample, and its unit. */
enum {
{{#signals}}
    CELLTWIN_INPUT_{{constant}}, /* {{unit}} */
{{/signals}}
    CELLTWIN_INPUTS
};

/*
 * Returns {{what}} in {{outputUnit}}, saturated. The samples come oldest first.
{{#forecast}}
 * The model looks at each temperature less the last one, and the training range above is of those differences.
{{/forecast}}
{{#discharge}}
 * A discharge starts with the last sample before the cell draws more than {{restCurrentA}} A, and ends with the last in which
 * it does before it is next charged.
{{^periodic}}
 * Of its n samples, counted from 0, step k of the window is number k * (n - 1) / {{lastStep}}, rounded down.
{{/periodic}}
{{/discharge}}
 * Unless out_of_range is NULL, it is told whether an input lay outside the training ranges listed above. If so, trust the
 * estimate less.
 */
int32_t celltwin_predict(const int32_t samples[CELLTWIN_STEPS * CELLTWIN_INPUTS], bool *out_of_range);
{{^discharge}}

/* The latest samples of one cell, for a caller that gets them one at a time. */
typedef struct {
    int32_t samples[CELLTWIN_STEPS * CELLTWIN_INPUTS];
    uint32_t until_due;
} celltwin_window_t;

/* Empties a window. Call it first, and again after any break in the samples. */
void celltwin_start(celltwin_window_t *window);

/*
 * Adds a sample. Returns true when an estimate is due: once the window is full, and then at a stride of {{stride}}. Pass
 * window->samples to celltwin_predict then, or whenever else you like once it has been full.
 */
bool celltwin_push(celltwin_window_t *window, const int32_t sample[CELLTWIN_INPUTS]);
{{/discharge}}

#ifdef __cplusplus
}
#endif

#endif
