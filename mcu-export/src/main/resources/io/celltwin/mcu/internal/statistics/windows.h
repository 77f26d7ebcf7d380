/* Whole windows of samples: {{source}}. */
#ifndef WINDOWS_H
#define WINDOWS_H

#include "celltwin.h"

#define WINDOWS {{count}}

typedef struct {
    int64_t start_soh;
    int32_t expected_fall;
    int16_t current[{{length}}], voltage[{{length}}], temperature[{{length}}];
} window_t;

extern const window_t windows[WINDOWS];

#endif
