/* One prediction, from the middle of each feature's training range. Build and run it with "make example". */
#include <stdio.h>

#include "celltwin.h"

int main(void)
{
    const int32_t inputs[CELLTWIN_INPUTS] = {
{{#columns}}
        [CELLTWIN_INPUT_{{constant}}] = {{typical}},
{{/columns}}
    };
    bool out_of_range;
    const int32_t estimate = celltwin_predict(inputs, &out_of_range);

    printf("estimate: %ld counts of {{outputSize}}{{outputFromOffset}}%s\n", (long)estimate, out_of_range ? ", from inputs out of range" : "");
    return 0;
}
