/*
 * The work that `celltwin generate` does for each sample of the reference study, as one plain loop: two table look-ups,
 * two RC pairs, heat, limits, three noisy 16-bit readings and the running sums of a window. It is the yardstick of
 * generate.py. Like celltwin it ages the cell every five minutes. It counts no rainflow cycles and writes no file.
 *
 * With -DNO_NOISE it draws no random numbers for its sensors, which is less work than celltwin does.
 *
 * Usage: plain_loop RUNS HOURS
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { WINDOW = 7200, SPELL = 300, LAYERS = 1024, CHANNELS = 3 };
enum { CONSTANT, SQUARE, RANDOM_WALK, LOADS };

typedef struct {
    int64_t sum, squares, magnitudes;
    int32_t min, max;
} Sums;

static const Sums NO_SUMS = {0, 0, 0, INT16_MAX, INT16_MIN};
static const double OCV_SOC[] = {0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 0.9, 1};
static const double OCV_V[] = {2.8, 3.3, 3.42, 3.53, 3.65, 3.81, 3.99, 4.08, 4.2};
static const double R0_DEGC[] = {0, 25, 45};
static const double R0_OHM[] = {0.06, 0.03, 0.024};
static const double TAIL = 4.038849846109504, AREA = 0.0012263246463530893;

static double edge[LAYERS + 1], density[LAYERS + 1];
static uint64_t state = 1;

/* SplitMix64 (Steele, Lea and Flood, OOPSLA 2014). */
static inline uint64_t next_bits(void) {
    uint64_t z = state += 0x9E3779B97F4A7C15u;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9u;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBu;
    return z ^ (z >> 31);
}

static double uniform(void) { return (double)(next_bits() >> 11) * 0x1p-53; }

static void build_ziggurat(void) {
    edge[0] = AREA / exp(-TAIL * TAIL / 2);
    edge[1] = TAIL;
    for (int layer = 1; layer < LAYERS; layer++) {
        density[layer] = exp(-edge[layer] * edge[layer] / 2);
        edge[layer + 1] = layer + 1 < LAYERS ? sqrt(-2 * log(density[layer] + AREA / edge[layer])) : 0;
    }
    density[LAYERS] = 1;
}

static double tail(void) {
    for (;;) {
        double beyond = -log(1 - uniform()) / TAIL;
        if (-2 * log(1 - uniform()) > beyond * beyond) return TAIL + beyond;
    }
}

/* The ziggurat method (Marsaglia and Tsang, J. Stat. Softw. 5, 2000). */
__attribute__((always_inline)) static inline double gaussian(void) {
#ifdef NO_NOISE
    return 0;
#endif
    for (;;) {
        int64_t bits = (int64_t)next_bits();
        int layer = (int)(bits & (LAYERS - 1));
        double x = (double)(bits >> 11) * 0x1p-52 * edge[layer];
        if (fabs(x) < edge[layer + 1]) return x;
        if (layer == 0) return copysign(tail(), x);
        if (density[layer] + uniform() * (density[layer + 1] - density[layer]) < exp(-x * x / 2)) return x;
    }
}

static inline double look_up(const double *x, const double *y, int points, double at) {
    if (at <= x[0]) return y[0];
    for (int i = 1; i < points; i++) {
        if (at < x[i]) return y[i - 1] + (y[i] - y[i - 1]) * (at - x[i - 1]) / (x[i] - x[i - 1]);
    }
    return y[points - 1];
}

__attribute__((always_inline)) static inline void sense(Sums *sums, double truth, double noise, double counts_per_unit) {
    double reading = (truth + noise * gaussian()) * counts_per_unit;
    int32_t count = (int32_t)(reading + copysign(0.5, reading));
    count = count < INT16_MIN ? INT16_MIN : count > INT16_MAX ? INT16_MAX : count;
    sums->sum += count;
    sums->squares += count * count;
    sums->magnitudes += abs(count);
    if (count < sums->min) sums->min = count;
    if (count > sums->max) sums->max = count;
}

/* Returns a number that depends on every sum, so that the compiler can leave none of them out. */
static double close_window(Sums *sums) {
    double digest = 0;
    for (int i = 0; i < CHANNELS; i++) {
        digest += sqrt((double)sums[i].squares) + (double)(sums[i].sum + sums[i].magnitudes + sums[i].max - sums[i].min);
        sums[i] = NO_SUMS;
    }
    return digest;
}

static double run(int load, double peak_a, double ambient_degc, long steps) {
    const double fast_decay = exp(-1.0 / 20), slow_decay = exp(-1.0 / 400);
    double soc = 1, fast_v = 0, slow_v = 0, degc = ambient_degc, sign = -1, share = 1;
    double soc_per_as = 1 / (3 * 3600.0), resistance = 1, fade = 0, soc_sum = 0, degc_sum = 0, moved_as = 0, digest = 0;
    Sums sums[CHANNELS] = {NO_SUMS, NO_SUMS, NO_SUMS};
    for (long t = 0; t < steps; t++) {
        if (load == SQUARE) share = t % 1800 < 900;
        if (load == RANDOM_WALK && t % 60 == 0) share = 1 - fabs(1 - fabs(share + uniform() / 2 - 0.25));
        double current_a = sign * share * peak_a;
        double over_v = resistance * look_up(R0_DEGC, R0_OHM, 3, degc) * current_a + fast_v + slow_v;
        double voltage_v = look_up(OCV_SOC, OCV_V, 9, soc) + over_v;
        sense(&sums[0], current_a, 0.002, 5000);
        sense(&sums[1], voltage_v, 0.001, 5000);
        sense(&sums[2], degc, 0.05, 200);

        fast_v = fast_decay * fast_v + (1 - fast_decay) * 0.015 * resistance * current_a;
        slow_v = slow_decay * slow_v + (1 - slow_decay) * 0.010 * resistance * current_a;
        degc += (current_a * over_v - 0.1 * (degc - ambient_degc)) * (1.0 / 45);
        soc += current_a * soc_per_as;
        if (sign < 0 ? voltage_v < 2.8 || soc <= 0 : voltage_v > 4.2 || soc >= 1) sign = -sign;

        soc_sum += soc;
        degc_sum += degc;
        moved_as += fabs(current_a);
        if ((t + 1) % SPELL == 0) { /* Xu et al. 2018, with every cycle taken as a full one. */
            double kelvin = degc_sum / SPELL + 273.15;
            double stress = exp(1.04 * (soc_sum / SPELL - 0.5) + 0.0693 * (kelvin - 298.15) * 298.15 / kelvin);
            fade += stress * (4.14e-10 * SPELL + 5.88e-5 * moved_as * soc_per_as / 2);
            double loss = 1 - 0.0575 * exp(-121 * fade) - 0.9425 * exp(-fade);
            soc_per_as = 1 / (3 * 3600.0 * (1 - loss));
            resistance = 1 + 2.5 * loss;
            soc_sum = degc_sum = moved_as = 0;
        }
        if ((t + 1) % WINDOW == 0) digest += close_window(sums);
    }
    return digest;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("Usage: plain_loop RUNS HOURS\n", stderr);
        return 2;
    }
    long runs = atol(argv[1]), steps = 3600 * atol(argv[2]);
    double digest = 0;
    build_ziggurat();
    for (long i = 0; i < runs; i++) {
        digest += run((int)(i % LOADS), 0.25 + 1.75 * uniform(), 10 + 5 * (double)(i % 7), steps);
    }
    printf("{\"steps\": %ld, \"digest\": %g}\n", runs * steps, digest);
    return 0;
}
