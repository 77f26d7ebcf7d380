/*
 * Estimates one value from {{inputCount}} features that you compute.
 *
{{provenance}}
 *
 * The library has no state, so any thread or interrupt may call it. No input can overflow anything.
 */
#ifndef CELLTWIN_H
#define CELLTWIN_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CELLTWIN_MODEL_ID UINT64_C({{modelId}})

/* Where each feature goes. It is passed as a count: its value, less any offset, over the size of a count, rounded to nearest. */
enum {
{{#columns}}
    CELLTWIN_INPUT_{{constant}}, /* {{comment}}: one count is {{size}}{{fromOffset}} */
{{/columns}}
    CELLTWIN_INPUTS
};

/*
 * Returns the estimate in counts of {{outputSize}}{{outputFromOffset}}, saturated. Unless out_of_range is NULL, it is told whether an input lay
 * outside the training ranges listed above. If so, trust the estimate less.
 */
int32_t celltwin_predict(const int32_t inputs[CELLTWIN_INPUTS], bool *out_of_range);

#ifdef __cplusplus
}
#endif

#endif
