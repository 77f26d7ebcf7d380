/*
 * Runs one contestant over the rows on QEMU's "virt" board. For each row it prints, in hexadecimal, the instructions that
 * the core retired and the result as a float. "contestant.h" gives input_t, output_t and the rows.
 */
#include <stdint.h>
#include <string.h>

#include "contestant.h"

#define UART (*(volatile char *)0x10000000)
#define FINISHER (*(volatile uint32_t *)0x100000)
#define FINISHER_PASS 0x5555

output_t predict(input_t *row);

static uint32_t retired(void)
{
    uint32_t count;
    __asm__ __volatile__("csrr %0, minstret" : "=r"(count) : : "memory");
    return count;
}

static void print(uint32_t word, char end)
{
    for (int shift = 28; shift >= 0; shift -= 4) {
        UART = "0123456789abcdef"[word >> shift & 15];
    }
    UART = end;
}

int main(void)
{
    for (size_t row = 0; row < sizeof rows / sizeof rows[0]; row++) {
        const uint32_t before = retired();
        const output_t output = predict(rows[row]);
        print(retired() - before, ' ');

        const float result = (float)output;
        uint32_t bits;
        memcpy(&bits, &result, sizeof bits);
        print(bits, '\n');
    }
    FINISHER = FINISHER_PASS;
    return 0;
}
