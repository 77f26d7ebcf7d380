/* One estimate, from samples in the middle of the training ranges. Build and run it with "make example". */
#include <stdio.h>

#include "celltwin.h"

int main(void)
{
    int32_t samples[CELLTWIN_STEPS * CELLTWIN_INPUTS];
    for (int step = 0; step < CELLTWIN_STEPS; step++) {
        int32_t *sample = &samples[step * CELLTWIN_INPUTS];
{{#signals}}
        sample[CELLTWIN_INPUT_{{constant}}] = {{typical}};
{{/signals}}
    }
    bool out_of_range;
    const int32_t estimate = celltwin_predict(samples, &out_of_range);

    printf("estimate: %ld {{outputUnit}}%s\n", (long)estimate, out_of_range ? ", from inputs out of range" : "");
    return 0;
}
