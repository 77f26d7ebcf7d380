/*
 * Private to the library: arithmetic on two 16-bit or four 8-bit values at once, with the Xpulp instructions of RI5CY
 * and CV32E40P. On Ibex, off RISC-V, or with CELLTWIN_PORTABLE defined, plain C gives the same bits.
 */
#ifndef CELLTWIN_SIMD_H
#define CELLTWIN_SIMD_H

#include "celltwin_port.h"

#if defined(__GNUC__) && (defined(__riscv) || defined(__riscv__)) && !defined(__ibex__) && !defined(CELLTWIN_PORTABLE)
#define HAVE_SIMD

/* The instructions have two incompatible encodings: 0 is that of PULPissimo's core, 1 that of OpenHW's CV32E40P v2. */
#ifndef CELLTWIN_XPULP_COREV
#define CELLTWIN_XPULP_COREV {{corev}}
#endif

/* Stock assemblers know no Xpulp mnemonics, so they are given the fields of the instruction instead. */
#if CELLTWIN_XPULP_COREV
#define XPULP(mnemonic, funct3, pulp_funct7, corev_funct7) ".insn r 0x7B, " #funct3 ", " #corev_funct7 ", %0, %1, %2"
#elif defined(__pulp__)
#define XPULP(mnemonic, funct3, pulp_funct7, corev_funct7) "pv." mnemonic " %0, %1, %2"
#else
#define XPULP(mnemonic, funct3, pulp_funct7, corev_funct7) ".insn r 0x57, " #funct3 ", " #pulp_funct7 ", %0, %1, %2"
#endif

/* How far to unroll a dense layer, in the inputs that one turn of its loop takes. */
#define INPUTS_PER_TURN 4

/* Two int16_t or four int8_t, the first of them in the low bits. */
typedef uint32_t __attribute__((may_alias)) lanes_t;

typedef struct {
    lanes_t first, second;
} two_words_t;

typedef struct {
    lanes_t word[4];
} four_words_t;

#define BOTH_LANES_8 UINT32_C(0x00080008)

/* The loads need an address that is a multiple of 4. */
static ALWAYS_INLINE lanes_t load_word(const void *address)
{
    return *(const lanes_t *)address;
}

static ALWAYS_INLINE two_words_t load_two_words(const void *address)
{
    const lanes_t *word = (const lanes_t *)address;
    const two_words_t words = {word[0], word[1]};
    return words;
}

/* Moves the pointer past what it has read. */
static ALWAYS_INLINE four_words_t load_next_four_words(const void **next)
{
    const lanes_t *word = (const lanes_t *)*next;
    const four_words_t words = { {word[0], word[1], word[2], word[3]} };
    *next = word + 4;
    __asm__ __volatile__(""); /* keeps the compiler from hoisting every load of a loop, and then saving registers */
    return words;
}

/* sum + a[0] * b[0] + a[1] * b[1], modulo 2^32 */
static ALWAYS_INLINE int32_t dot16(int32_t sum, lanes_t a, lanes_t b)
{
    __asm__(XPULP("sdotsp.h", 0, 0x5C, 0x54) : "+r"(sum) : "r"(a), "r"(b));
    return sum;
}

/* sum + a[0] * b[0] + ... + a[3] * b[3] */
static ALWAYS_INLINE int32_t dot8(int32_t sum, lanes_t a, lanes_t b)
{
    __asm__(XPULP("sdotsp.b", 1, 0x5C, 0x54) : "+r"(sum) : "r"(a), "r"(b));
    return sum;
}

/* Bytes 1 and 3, and bytes 0 and 2, each widened to 16 bits. */
static ALWAYS_INLINE lanes_t odd_bytes(lanes_t bytes)
{
    lanes_t odd;
    __asm__(XPULP("sra.h", 0, 0x24, 0x24) : "=r"(odd) : "r"(bytes), "r"(BOTH_LANES_8));
    return odd;
}

static ALWAYS_INLINE lanes_t even_bytes(lanes_t bytes)
{
    return odd_bytes(bytes << 8);
}

static ALWAYS_INLINE lanes_t min16(lanes_t a, lanes_t b)
{
    lanes_t min;
    __asm__(XPULP("min.h", 0, 0x10, 0x10) : "=r"(min) : "r"(a), "r"(b));
    return min;
}

static ALWAYS_INLINE lanes_t max16(lanes_t a, lanes_t b)
{
    lanes_t max;
    __asm__(XPULP("max.h", 0, 0x18, 0x18) : "=r"(max) : "r"(a), "r"(b));
    return max;
}

/*
 * An exact sum of up to MOST_SQUARES squares of 16-bit values, from 32-bit accumulators. One keeps the sum modulo 2^32.
 * The other sums x * (x >> 8), and 256 times that is within 2^31 of the true sum. Together they leave one possibility.
 */
#define MOST_SQUARES 256
#define NO_SQUARES {0, 0}

typedef struct {
    int32_t wrapped, coarse;
} squares_t;

static ALWAYS_INLINE squares_t add_squares(squares_t squares, lanes_t values)
{
    squares.wrapped = dot16(squares.wrapped, values, values);
    squares.coarse = dot16(squares.coarse, values, odd_bytes(values));
    return squares;
}

static ALWAYS_INLINE uint64_t total_of_squares(squares_t squares)
{
    const int64_t nearly = (int64_t)squares.coarse * 256;
    return (uint64_t)(nearly + (int32_t)((uint32_t)squares.wrapped - (uint32_t)nearly));
}

#endif
#endif
