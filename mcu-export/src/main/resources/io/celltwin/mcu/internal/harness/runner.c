/*
 * Runs an export's tests on an emulated board, or its benchmark if BENCH is defined. It reports in lines of a name and a
 * hexadecimal number, and needs no C library. The emulator loads every section in place, so nothing is set up here.
 */
#include "check.h"

#define PAINT UINT32_C(0xC0DEFACE)
#define WORDS_IN_USE 16 /* at the top of the stack, while it is being painted */
#define MOST_FAILURES_SHOWN 10

/* From the linker script and the board's start-up code, which also supplies bench_start and bench_stop. */
extern volatile uint32_t stack_bottom[], stack_top[];
void board_print(const char *text);
void board_exit(void);

/* The stack pointer of whoever called bench_start, which stores it here. */
uintptr_t callers_stack;

static uint32_t checks, failures, state_bytes;

static void report(const char *name, uint32_t number)
{
    static char text[] = " 12345678\n";
    for (int digit = 8; digit >= 1; digit--, number >>= 4) {
        text[digit] = "0123456789abcdef"[number & 15];
    }
    board_print(name);
    board_print(text);
}

void check(const char *what, int32_t index, int64_t actual, int64_t expected)
{
    checks++;
    if (actual != expected && ++failures <= MOST_FAILURES_SHOWN) {
        board_print("mismatch: ");
        report(what, (uint32_t)index);
    }
}

void bench_state(size_t bytes)
{
    state_bytes = (uint32_t)bytes;
}

/* Entered when the processor meets something that it cannot execute. */
void runner_fault(uint32_t address)
{
    report("mismatch: a processor fault at address", address);
    report("checks", checks);
    board_exit();
}

void runner_start(void)
{
#ifdef BENCH
    volatile uint32_t *word;
    for (word = stack_bottom; word < stack_top - WORDS_IN_USE; word++) {
        *word = PAINT;
    }
    bench();
    for (word = stack_bottom; *word == PAINT; word++) {
    }
    report("stack", (uint32_t)(callers_stack - (uintptr_t)word));
    report("state", state_bytes);
#else
    test_model();
    test_api();
#endif
    report("checks", checks);
    board_exit();
}
