/*
 * Private to the library: arithmetic on two 16-bit or four 8-bit values at once, with the DSP instructions of
 * Cortex-M4 and M7. On any other processor, or with CELLTWIN_PORTABLE defined, plain C gives the same bits.
 */
#ifndef CELLTWIN_SIMD_H
#define CELLTWIN_SIMD_H

#include "celltwin_port.h"

#if defined(__GNUC__) && defined(__thumb2__) && defined(__ARM_FEATURE_SIMD32) && !defined(__ARM_BIG_ENDIAN) \
        && !defined(CELLTWIN_PORTABLE)
#define HAVE_SIMD

/* The compiler gains nothing by reordering these instructions, and runs out of registers when it tries. */
#define IN_ORDER __asm__ __volatile__

/* How far to unroll a dense layer, in the inputs that one turn of its loop takes. */
#define INPUTS_PER_TURN 16

/* Two int16_t or four int8_t, the first of them in the low bits. */
typedef uint32_t __attribute__((may_alias)) lanes_t;

typedef struct {
    lanes_t first, second;
} two_words_t;

typedef struct {
    lanes_t word[4];
} four_words_t;

/* The loads need an address that is a multiple of 4. */
static ALWAYS_INLINE lanes_t load_word(const void *address)
{
    return *(const lanes_t *)address;
}

static ALWAYS_INLINE two_words_t load_two_words(const void *address)
{
    two_words_t words;
    IN_ORDER("ldrd %0, %1, %2" : "=r"(words.first), "=r"(words.second) : "m"(*(const two_words_t *)address));
    return words;
}

/* Moves the pointer past what it has read. LDM fills registers in ascending order, so they are named here. */
static ALWAYS_INLINE four_words_t load_next_four_words(const void **next)
{
    register lanes_t a __asm__("r4"), b __asm__("r5"), c __asm__("r6"), d __asm__("r8");
    IN_ORDER("ldmia %4!, {%0, %1, %2, %3}" : "=&r"(a), "=&r"(b), "=&r"(c), "=&r"(d), "+r"(*next) : : "memory");
    const four_words_t words = { {a, b, c, d} };
    return words;
}

/* sum + a[0] * b[0] + a[1] * b[1] */
static ALWAYS_INLINE int32_t dot16(int32_t sum, lanes_t a, lanes_t b)
{
    IN_ORDER("smlad %0, %1, %2, %0" : "+r"(sum) : "r"(a), "r"(b));
    return sum;
}

/* Bytes 0 and 2, and bytes 1 and 3, each widened to 16 bits. */
static ALWAYS_INLINE lanes_t even_bytes(lanes_t bytes)
{
    lanes_t even;
    IN_ORDER("sxtb16 %0, %1" : "=r"(even) : "r"(bytes));
    return even;
}

static ALWAYS_INLINE lanes_t odd_bytes(lanes_t bytes)
{
    lanes_t odd;
    IN_ORDER("sxtb16 %0, %1, ror #8" : "=r"(odd) : "r"(bytes));
    return odd;
}

/* sum + a[0] * b[0] + ... + a[3] * b[3] */
static ALWAYS_INLINE int32_t dot8(int32_t sum, lanes_t a, lanes_t b)
{
    return dot16(dot16(sum, even_bytes(a), even_bytes(b)), odd_bytes(a), odd_bytes(b));
}

/* The subtraction sets a flag for each lane, by which SEL then chooses. */
static ALWAYS_INLINE lanes_t min16(lanes_t a, lanes_t b)
{
    lanes_t min;
    IN_ORDER("ssub16 %0, %1, %2\n\tsel %0, %2, %1" : "=&r"(min) : "r"(a), "r"(b) : "cc");
    return min;
}

static ALWAYS_INLINE lanes_t max16(lanes_t a, lanes_t b)
{
    lanes_t max;
    IN_ORDER("ssub16 %0, %1, %2\n\tsel %0, %1, %2" : "=&r"(max) : "r"(a), "r"(b) : "cc");
    return max;
}

/* An exact sum of up to MOST_SQUARES squares of 16-bit values. */
#define MOST_SQUARES 65535
#define NO_SQUARES {0}

typedef struct {
    uint64_t total;
} squares_t;

static ALWAYS_INLINE squares_t add_squares(squares_t squares, lanes_t values)
{
    IN_ORDER("smlald %Q0, %R0, %1, %1" : "+r"(squares.total) : "r"(values));
    return squares;
}

static ALWAYS_INLINE uint64_t total_of_squares(squares_t squares)
{
    return squares.total;
}

#endif
#endif
