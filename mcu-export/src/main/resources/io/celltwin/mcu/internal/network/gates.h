/*
 * Private to the library: recurrent and ternary layers.
 *
 * What goes into a gate is a sum in units of 2^-12. What comes out is a fraction in units of 2^-15.
 */
#ifndef CELLTWIN_GATES_H
#define CELLTWIN_GATES_H

#include "celltwin_network.h"

#define FRACTION_BITS 15u
#define SUM_BITS 12u
#define ACTIVATION_WIDTH ((unsigned)sizeof(activation_t) * 8u)

/*
 * A matrix whose sums, times multiplier >> shift, are in units of 2^-12. Each row, and the inputs, are padded with zeros
 * to a length that is a multiple of 4. A ternary matrix packs four weights into a byte, in two's complement, the first in
 * the low bits.
 */
typedef struct {
    const weight_t *weights; /* NULL if the matrix is ternary */
    const uint8_t *ternary;
    int32_t multiplier;
    uint16_t inputs;
    uint16_t length;
    uint8_t shift;
} celltwin_matrix_t;

/* The gates' rows hold the input, output and forget gates, then the candidates. */
typedef struct {
    const celltwin_matrix_t *kernel, *recurrent;
    const int32_t *bias;
    uint16_t steps;
    uint16_t advance; /* from one step's outputs to the next's; 0 keeps only the last */
    uint8_t bits;     /* of the gates and the state */
} celltwin_lstm_t;

/* The kernel's rows hold the update and reset gates, then the candidates. */
typedef struct {
    const celltwin_matrix_t *kernel, *recurrent, *candidate;
    const int32_t *bias;
    uint16_t steps;
    uint16_t advance; /* from one step's outputs to the next's; 0 keeps only the last */
} celltwin_gru_t;

typedef struct {
    const celltwin_matrix_t *kernel;
    const int32_t *bias;
    uint16_t units;
    uint8_t bits; /* of the outputs */
} celltwin_ternary_t;

/* Scratch has room for the kernel's length and the recurrent matrix's; memory for one value a unit. */
void celltwin_lstm(const celltwin_lstm_t *layer, const activation_t *inputs, activation_t *outputs, activation_t *scratch,
        int32_t *memory);

/* Scratch has room for the kernel's length and twice the recurrent matrix's; memory for two values a unit. */
void celltwin_gru(const celltwin_gru_t *layer, const activation_t *inputs, activation_t *outputs, activation_t *scratch,
        int32_t *memory);

void celltwin_ternary(const celltwin_ternary_t *layer, const activation_t *inputs, activation_t *outputs);

/* One row's result. It is held within 2^29, as a bias is, so three of them add up safely. */
int32_t celltwin_project(const celltwin_matrix_t *matrix, size_t row, const activation_t *inputs);

int32_t celltwin_tanh(int32_t sum);

/* The one rounding rule: to nearest, with halves going up. */
static ALWAYS_INLINE int32_t round_shift(int32_t value, unsigned bits)
{
    return (value + ((INT32_C(1) << bits) >> 1)) >> bits;
}

static ALWAYS_INLINE int32_t logistic(int32_t sum)
{
    return (celltwin_tanh(round_shift(sum, 1)) + (INT32_C(1) << FRACTION_BITS)) >> 1;
}

/* The product of a fraction and a value of up to 17 bits, in the value's unit. */
static ALWAYS_INLINE int32_t times(int32_t fraction, int32_t value)
{
    return round_shift(fraction * value, FRACTION_BITS);
}

/* A fraction rounded to so many bits, in units of its last bit. */
static ALWAYS_INLINE int32_t narrow(int32_t fraction, unsigned bits)
{
    const int32_t rounded = round_shift(fraction, 16u - bits);
    const int32_t largest = (INT32_C(1) << (bits - 1u)) - 1;
    return rounded > largest ? largest : rounded;
}

/* A fraction rounded to so many bits, in the same unit. */
static ALWAYS_INLINE int32_t coarsen(int32_t fraction, unsigned bits)
{
    return narrow(fraction, bits) * (INT32_C(1) << (16u - bits));
}

/* Copies values to where a matrix can read them, and pads them. */
static ALWAYS_INLINE void load(const celltwin_matrix_t *matrix, const activation_t *values, activation_t *padded)
{
    for (size_t i = 0; i < matrix->length; i++) {
        padded[i] = i < matrix->inputs ? values[i] : 0;
    }
}

#endif
