/* These are called from many places and seldom for each sample, so they stay out of line. */
#include "celltwin_math.h"

int64_t celltwin_times(int32_t a, int32_t b)
{
    return ((int64_t)a * b + ONE / 2) >> 30;
}

int32_t celltwin_clamp(int64_t value, int32_t min, int32_t max)
{
    return value < min ? min : value > max ? max : (int32_t)value;
}

int32_t celltwin_root(int64_t value)
{
    int32_t root = 0;
    for (int32_t bit = INT32_C(1) << 30; bit != 0; bit >>= 1) {
        const int32_t trial = root | bit;
        root = (int64_t)trial * trial <= value ? trial : root;
    }
    return root;
}
