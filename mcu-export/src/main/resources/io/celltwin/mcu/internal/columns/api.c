#include "celltwin.h"

#include "celltwin_model.h"

int32_t celltwin_predict(const int32_t inputs[CELLTWIN_INPUTS], bool *out_of_range)
{
    bool outside = false;
    const int32_t estimate = celltwin_estimate(inputs, &outside);
    if (out_of_range != NULL) {
        *out_of_range = outside;
    }
    return estimate;
}
