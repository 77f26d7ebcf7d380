/* Runs the tests wherever there is a printf. */
#include <stdio.h>

#include "check.h"

#define MOST_FAILURES_SHOWN 20

static long checks, failures;

void check(const char *what, int32_t index, int64_t actual, int64_t expected)
{
    checks++;
    if (actual != expected && ++failures <= MOST_FAILURES_SHOWN) {
        printf("FAILED: %s %ld is %lld, expected %lld\n", what, (long)index, (long long)actual, (long long)expected);
    }
}

void bench_start(void) {}

void bench_stop(void) {}

void bench_state(size_t bytes)
{
    (void)bytes;
}

int main(void)
{
    test_model();
    test_api();
    bench();
    printf("%s: %ld checks, %ld failed\n", failures == 0 ? "PASSED" : "FAILED", checks, failures);
    return failures == 0 ? 0 : 1;
}
