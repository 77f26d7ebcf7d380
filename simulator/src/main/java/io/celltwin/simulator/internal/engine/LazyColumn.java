package io.celltwin.simulator.internal.engine;

/**
 * A column of a block that is kept as a few parabolas until someone asks for its values. A dataset reads SOC and SOH only
 * at the edges of its windows, so most blocks never pay for them.
 */
final class LazyColumn {
    private final double[] values;
    private final int[] ends;
    private final double[] firsts;
    private final double[] steps;
    private final double[] growths;
    private int pieces;
    private int written;

    LazyColumn(int capacity) {
        values = new double[capacity];
        ends = new int[capacity];
        firsts = new double[capacity];
        steps = new double[capacity];
        growths = new double[capacity];
    }

    /** Adds one or more values, up to an index: a first one, the step to the second, and the growth of each later step. */
    void extendTo(int end, double first, double step, double growth) {
        ends[pieces] = end;
        firsts[pieces] = first;
        steps[pieces] = step;
        growths[pieces] = growth;
        pieces++;
    }

    double[] values() {
        for (; written < pieces; written++) {
            write(
                    written == 0 ? 0 : ends[written - 1],
                    ends[written],
                    firsts[written],
                    steps[written],
                    growths[written]);
        }
        return values;
    }

    private void write(int from, int to, double first, double firstStep, double growth) {
        double value = first;
        double step = firstStep;
        for (int i = from; i < to; i++) {
            values[i] = value;
            value += step;
            step += growth;
        }
    }

    void clear() {
        pieces = 0;
        written = 0;
    }
}
