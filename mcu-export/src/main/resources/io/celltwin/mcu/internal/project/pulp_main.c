/* Runs the tests under pulp-runtime, and reads the core's performance counters around each piece of counted work. */
#include <stdio.h>

#include "bench/bench.h"
#include "check.h"
#include "pulp.h"

static int failures;
static unsigned int started;

void check(const char *what, int32_t index, int64_t actual, int64_t expected)
{
    if (actual != expected) {
        failures++;
        printf("FAILED: %s %d\n", what, (int)index);
    }
}

/* The counter is read at both ends, because pulp-runtime does not reset it on every kind of core. */
void bench_start(void)
{
    perf_reset();
    perf_start();
    started = cpu_perf_get(CSR_PCER_CYCLES);
}

void bench_stop(void)
{
    const unsigned int cycles = cpu_perf_get(CSR_PCER_CYCLES) - started;
    perf_stop();
    printf("%d cycles for one {{unitOfWork}}\n", (int)cycles);
}

void bench_state(size_t bytes)
{
    printf("%d bytes of state\n", (int)bytes);
}

int main(void)
{
    bench();
    test_api();
    test_model();
    printf("%s\n", failures == 0 ? "PASSED" : "FAILED");
    return failures != 0;
}
