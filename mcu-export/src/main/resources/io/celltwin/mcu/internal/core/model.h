/* Private to the library: the trained model, from integer inputs to an integer output. */
#ifndef CELLTWIN_MODEL_H
#define CELLTWIN_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

{{#heads}}
/* {{purpose}} Sets the flag if an input is out of range, and never clears it. */
int32_t celltwin_{{name}}(const int32_t inputs[{{inputCount}}], bool *out_of_range);
{{#sequence}}

/* The same in two parts, so that each time step is scaled only once. The scaled inputs must be WORD_ALIGNED. */
void celltwin_{{name}}_scale_step(const int32_t inputs[{{channels}}], {{scaledType}} scaled[{{channels}}], bool *out_of_range);
int32_t celltwin_{{name}}_from_scaled({{scaledType}} scaled[{{scaledLength}}]);
{{/sequence}}

{{/heads}}
#endif
