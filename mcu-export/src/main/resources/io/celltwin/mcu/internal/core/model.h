/* Private to the library: the trained model, from integer inputs to an integer output. */
#ifndef CELLTWIN_MODEL_H
#define CELLTWIN_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

{{#heads}}
/* {{purpose}} Sets the flag if an input is out of range, and never clears it. */
int32_t celltwin_{{name}}(const int32_t inputs[{{inputCount}}], bool *out_of_range);

{{/heads}}
#endif
