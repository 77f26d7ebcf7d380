/* The running totals of a window. Nearly all of the library's time is spent in add_groups. */
#include "celltwin_window.h"
{{#simd}}

#include "celltwin_simd.h"
{{/simd}}

/* The samples in one turn of the inner loop. A block whose length is a multiple of this is the fastest. */
#define GROUP 24u

{{#simd}}
#ifdef HAVE_SIMD

#define BOTH_LANES_1 UINT32_C(0x00010001)

static ALWAYS_INLINE bool can_start_group(const int16_t *samples)
{
    return (uintptr_t)samples % sizeof(lanes_t) == 0;
}

/* Adds whole groups, two samples to an instruction. Returns where it stopped. */
static ALWAYS_INLINE const int16_t *add_groups(celltwin_totals_t *totals, const int16_t *samples, size_t groups,
        unsigned wanted)
{
    const int16_t *const end = samples + GROUP * (groups < MOST_SQUARES / GROUP ? groups : MOST_SQUARES / GROUP);
    int32_t sum = totals->sum;
    int32_t negative_sum = totals->negative_sum;
    squares_t squares = {0, 0};
    lanes_t lowest = load_word(samples);
    lanes_t highest = lowest;

    do {
        UNROLL(6)
        for (unsigned i = 0; i < GROUP; i += 4) {
            const two_words_t words = load_two_words(&samples[i]);
            if (wanted & SUM) {
                sum = dot16(dot16(sum, words.first, BOTH_LANES_1), words.second, BOTH_LANES_1);
            }
            if (wanted & SQUARES) {
                squares = add_squares(add_squares(squares, words.first), words.second);
            }
            if (wanted & LOWEST) {
                lowest = min16(min16(lowest, words.first), words.second);
            }
            if (wanted & HIGHEST) {
                highest = max16(max16(highest, words.first), words.second);
            }
            if (wanted & NEGATIVE_SUM) {
                negative_sum = dot16(negative_sum, min16(words.first, 0), BOTH_LANES_1);
                negative_sum = dot16(negative_sum, min16(words.second, 0), BOTH_LANES_1);
            }
        }
        samples += GROUP;
    } while (samples != end);

    totals->sum = sum;
    totals->negative_sum = negative_sum;
    totals->sum_of_squares += total_of_squares(squares);
    add_sample(totals, (int16_t)min16(lowest, lowest >> 16), wanted & LOWEST);
    add_sample(totals, (int16_t)max16(highest, highest >> 16), wanted & HIGHEST);
    return end;
}

#else

static ALWAYS_INLINE bool can_start_group(const int16_t *samples)
{
    (void)samples;
    return true;
}

{{/simd}}
/* Adds whole groups. Returns where it stopped. */
static ALWAYS_INLINE const int16_t *add_groups(celltwin_totals_t *totals, const int16_t *samples, size_t groups,
        unsigned wanted)
{
    const int16_t *const end = samples + GROUP * groups;

    /* A new extreme costs two jumps. On a steady rise or fall every sample would be one, unless the last is seen first. */
    add_sample(totals, end[-1], wanted & (LOWEST | HIGHEST));

    celltwin_totals_t running = {totals->sum_of_squares, totals->sum, totals->negative_sum, totals->min, totals->max};
    do {
        UNROLL(8)
        for (unsigned i = 0; i < GROUP; i += 3) {
            const int32_t a = samples[i], b = samples[i + 1], c = samples[i + 2];
            if (wanted & SQUARES) {
                /* Three squares fit in 32 bits, so they share one 64-bit addition. */
                running.sum_of_squares += (uint32_t)(a * a) + (uint32_t)(b * b) + (uint32_t)(c * c);
            }
            add_sample(&running, a, wanted & ~(unsigned)SQUARES);
            add_sample(&running, b, wanted & ~(unsigned)SQUARES);
            add_sample(&running, c, wanted & ~(unsigned)SQUARES);
        }
        samples += GROUP;
    } while (samples != end);

    *totals = running;
    return end;
}
{{#simd}}

#endif
{{/simd}}

static ALWAYS_INLINE void add_block(celltwin_totals_t *totals, const int16_t *samples, size_t count, unsigned wanted)
{
    const int16_t *const end = samples + count;
    while (samples != end) {
        const size_t left = (size_t)(end - samples);
        if (left >= GROUP{{#simd}} && can_start_group(samples){{/simd}}) {
            samples = add_groups(totals, samples, left / GROUP, wanted);
        } else {
            add_sample(totals, *samples++, wanted);
        }
    }
}

/* One copy of that code for each different set of totals. */
{{#kernels}}
static NEVER_INLINE void {{function}}(celltwin_totals_t *totals, const int16_t *samples, size_t count)
{
    add_block(totals, samples, count, {{macro}});
}

{{/kernels}}
void celltwin_window_add_block(celltwin_window_t *window, const int16_t *current, const int16_t *voltage,
        const int16_t *temperature, size_t count)
{
{{#channels}}
{{#used}}
    {{function}}(&window->{{name}}, {{name}}, count);
{{/used}}
{{^used}}
    (void){{name}};
{{/used}}
{{/channels}}
}

static NEVER_INLINE void add_steady(celltwin_totals_t *totals, int32_t sample, uint32_t count)
{
    const int32_t sum = sample * (int32_t)count;
    totals->sum += sum;
    totals->negative_sum += sum < 0 ? sum : 0;
    totals->sum_of_squares += (uint64_t)((int64_t)sum * sample);
    add_sample(totals, sample, LOWEST | HIGHEST);
}

void celltwin_window_add_steady(celltwin_window_t *window, int16_t current, int16_t voltage, int16_t temperature,
        uint32_t count)
{
    add_steady(&window->current, current, count);
    add_steady(&window->voltage, voltage, count);
    add_steady(&window->temperature, temperature, count);
}

static NEVER_INLINE void clear(celltwin_totals_t *totals)
{
    totals->sum_of_squares = 0;
    totals->sum = 0;
    totals->negative_sum = 0;
    totals->min = INT16_MAX;
    totals->max = INT16_MIN;
}

void celltwin_window_clear(celltwin_window_t *window)
{
    clear(&window->current);
    clear(&window->voltage);
    clear(&window->temperature);
}
{{#mean}}

/* C rounds a quotient towards zero, so the samples are first raised until none is negative. */
static int32_t mean(const celltwin_totals_t *totals)
{
    const uint32_t raised = (uint32_t)totals->sum + UINT32_C(32768) * CELLTWIN_WINDOW_SAMPLES;
    return (int32_t)(raised / CELLTWIN_WINDOW_SAMPLES) + INT16_MIN;
}
{{/mean}}
{{#mean_abs}}

static int32_t mean_abs(const celltwin_totals_t *totals)
{
    return (int32_t)(((uint32_t)totals->sum - 2 * (uint32_t)totals->negative_sum) / CELLTWIN_WINDOW_SAMPLES);
}
{{/mean_abs}}
{{#variance}}

/* Long division by the window's length, 16 bits at a time. A 64-bit division would link a kilobyte of support code. */
static NEVER_INLINE uint64_t per_sample(uint64_t total)
{
    const uint32_t top = (uint32_t)(total >> 32);
    const uint32_t middle = (top % CELLTWIN_WINDOW_SAMPLES) << 16 | (uint32_t)total >> 16;
    const uint32_t bottom = (middle % CELLTWIN_WINDOW_SAMPLES) << 16 | ((uint32_t)total & 0xFFFFu);
    return (uint64_t)(top / CELLTWIN_WINDOW_SAMPLES) << 32
            | ((middle / CELLTWIN_WINDOW_SAMPLES) << 16 | bottom / CELLTWIN_WINDOW_SAMPLES);
}

/* (n * sum of squares - sum^2) / n^2. Neither product reaches 2^62. */
static NEVER_INLINE int32_t variance(const celltwin_totals_t *totals)
{
    const uint64_t squared_sum = (uint64_t)((int64_t)totals->sum * totals->sum);
    return (int32_t)per_sample(per_sample(totals->sum_of_squares * CELLTWIN_WINDOW_SAMPLES - squared_sum));
}
{{/variance}}

void celltwin_window_features(const celltwin_window_t *window, int32_t features[FEATURES])
{
{{#features}}
    features[{{name}}] = {{expression}};
{{/features}}
}
