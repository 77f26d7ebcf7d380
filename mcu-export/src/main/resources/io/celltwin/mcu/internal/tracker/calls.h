/* Scripts of calls into the library, each with what celltwin's integer reference held after it. */
#ifndef CALLS_H
#define CALLS_H

#include "celltwin.h"

typedef enum {
    START,      /* the SOH and the first capacity */
    PUSH,       /* so many samples: their count, elapsed time, current, first voltage, its rise at each, and temperature */
    GAP,
    SET_SOH,    /* the SOH and its deviation */
    LOSE_POWER
} function_t;

/* The updates are the calls that returned true, and the digest is of every feature of every event. All count from the start. */
typedef struct {
    function_t function;
    int32_t arguments[6];
    int32_t soh, lower, upper, used, ignored, updates, digest;
} call_t;

extern const call_t api_calls[{{apiCount}}], bench_calls[{{benchCount}}];

#endif
