/* Joins the tests, which need no C library, to whatever runs them: a PC, an emulator or your board. */
#ifndef CHECK_H
#define CHECK_H

#include <stddef.h>
#include <stdint.h>

/* The tests. Each compares the library with results that celltwin's integer reference computed. */
void test_model(void);
void test_api(void);
void bench(void);

/* The runner supplies these. It is told of every comparison, of the work to count, and of the state's size in bytes. */
void check(const char *what, int32_t index, int64_t actual, int64_t expected);
void bench_start(void);
void bench_stop(void);
void bench_state(size_t bytes);

#endif
