/* Drives the library as firmware would, and compares it after every step with celltwin's integer reference. */
#include "celltwin_window.h"
#include "check.h"
#include "windows.h"

#define LONGEST_BLOCK 720u

/* A short list of samples, to be repeated. */
#define PATTERN(...) (const int16_t[]){__VA_ARGS__}, sizeof((const int16_t[]){__VA_ARGS__}) / sizeof(int16_t)

static celltwin_state_t cell;
static uint32_t windows_completed;
static int16_t last_current, last_voltage, last_temperature;

static void push(const int16_t *current, const int16_t *voltage, const int16_t *temperature, size_t count)
{
    if (count == 1) {
        windows_completed += celltwin_push(&cell, *current, *voltage, *temperature);
    } else {
        windows_completed += (uint32_t)celltwin_push_block(&cell, current, voltage, temperature, count);
    }
    last_current = current[count - 1];
    last_voltage = voltage[count - 1];
    last_temperature = temperature[count - 1];
}

/* Pushes the samples from..to of a stored window, in blocks. */
static void push_window(int index, size_t from, size_t to, size_t block)
{
    const window_t *window = &windows[index];
    for (size_t at = from; at < to; at += block) {
        push(&window->current[at], &window->voltage[at], &window->temperature[at], to - at < block ? to - at : block);
    }
}

/* Each channel starts one sample further into the pattern, so they differ in their values and in their alignment. */
static void push_pattern(const int16_t *pattern, size_t length, size_t count, size_t block)
{
    static int16_t samples[LONGEST_BLOCK + 2];
    for (size_t at = 0; at < count; at += block) {
        const size_t now = count - at < block ? count - at : block;
        for (size_t i = 0, next = at % length; i < now + 2; i++, next = next + 1 < length ? next + 1 : 0) {
            samples[i] = pattern[next];
        }
        push(&samples[0], &samples[1], &samples[2], now);
    }
}

static void sleep_for(uint32_t periods, int16_t temperature)
{
    windows_completed += celltwin_sleep(&cell, periods, temperature);
}

/* Saves the state, loses it and restores it. On the way, a record with any one byte damaged must be refused. */
static void lose_power(void)
{
    static celltwin_saved_t saved;
    unsigned char *bytes = (unsigned char *)&saved;

    celltwin_save(&cell, &saved);
    celltwin_start(&cell, 0);
    for (int i = 0; i < (int)sizeof saved; i++) {
        bytes[i] ^= 0x10;
        check("refusal of a damaged byte", i, celltwin_restore(&cell, &saved), CELLTWIN_NOT_RESTORED);
        bytes[i] ^= 0x10;
    }
    check("SOH after the refusals", 0, celltwin_get_soh(&cell), 0);
    check("restoring", 0, celltwin_restore(&cell, &saved), CELLTWIN_RESTORED);
}

static void expect(int line, uint32_t completed, int64_t soh, int32_t fall, bool out_of_range)
{
    check("windows completed at line", line, windows_completed, completed);
    check("SOH at line", line, celltwin_get_soh(&cell), soh);
    check("fall at line", line, celltwin_last_fall(&cell), fall);
    check("out-of-range flag at line", line, celltwin_out_of_range(&cell), out_of_range);
}

/* The model can hide an error in a feature, so look at those too: of a copy of the window, filled with its last sample. */
static void expect_features(int line, const int32_t expected[FEATURES])
{
    celltwin_window_t window = cell.window;
    int32_t features[FEATURES];
    celltwin_window_add_steady(&window, last_current, last_voltage, last_temperature,
            CELLTWIN_WINDOW_SAMPLES - (uint32_t)cell.samples);
    celltwin_window_features(&window, features);
    for (int i = 0; i < FEATURES; i++) {
        check("a feature at line", line, features[i], expected[i]);
    }
}

/* The windows completed so far, the SOH, its last fall and the out-of-range flag. */
#define EXPECT(...) expect(__LINE__, __VA_ARGS__)
#define EXPECT_FEATURES(...) expect_features(__LINE__, (const int32_t[]){__VA_ARGS__})

void test_api(void)
{
{{script}}
}
