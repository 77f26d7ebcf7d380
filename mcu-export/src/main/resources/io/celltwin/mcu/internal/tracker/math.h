/* Private to the library: integer arithmetic that its parts share. */
#ifndef CELLTWIN_MATH_H
#define CELLTWIN_MATH_H

#include <stdint.h>

/* Fractions, such as an SOH or its variance, are in units of 2^-30. Shares of the capacity or of 1 C are in units of 2^-16. */
#define ONE (INT32_C(1) << 30)
#define SHARE_ONE (INT32_C(1) << 16)

/* The product of two fractions, rounded to nearest. */
int64_t celltwin_times(int32_t a, int32_t b);

int32_t celltwin_clamp(int64_t value, int32_t min, int32_t max);

/* The largest integer whose square is at most the value, which is under 2^62. It is 0 for a negative value. */
int32_t celltwin_root(int64_t value);

static inline int64_t magnitude(int64_t value)
{
    return value < 0 ? -value : value;
}

#endif
