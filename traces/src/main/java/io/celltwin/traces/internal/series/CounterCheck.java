package io.celltwin.traces.internal.series;

import io.celltwin.traces.internal.layout.Format.Quirk;
import io.celltwin.traces.internal.layout.SheetLayout;
import java.util.List;

/**
 * How a file's charge counter moves with its current, in the file's own units.
 *
 * @param ratio its change for each unit of current and time; negative if it runs against the current, NaN if unknown
 */
record CounterCheck(Kind kind, double ratio) {
    /** What a counter counts. */
    enum Kind {
        NET,
        UNSIGNED,
        PAIR
    }

    /** Compares the two over the steps in which the current holds steady and no counter restarts. */
    static CounterCheck of(Evidence evidence, double[] current, SheetLayout layout) {
        boolean pair = layout.hasCounterPair();
        List<RawRow> rows = evidence.rows();
        double[] counted = new double[2];
        double[] integral = new double[2];
        for (int index = 1; index < rows.size(); index++) {
            RawRow before = rows.get(index - 1);
            RawRow row = rows.get(index);
            double mean = (current[index - 1] + current[index]) / 2;
            boolean steady = Math.abs(current[index] - current[index - 1]) < 0.2 * Math.abs(mean)
                    && Math.abs(mean) > 0.02 * evidence.typicalCurrent()
                    && !(Math.abs(row.step() - before.step()) > 0);
            double change = pair
                    ? change(Math.abs(before.counter()), Math.abs(row.counter()))
                            - change(Math.abs(before.counterOut()), Math.abs(row.counterOut()))
                    : change(before.counter(), row.counter());
            if (steady && evidence.isUsualStep(index) && !Double.isNaN(change)) {
                counted[mean > 0 ? 0 : 1] += change;
                integral[mean > 0 ? 0 : 1] += Math.abs(mean) * (row.time() - before.time());
            }
        }
        boolean growsBothWays = counted[0] > 0 && counted[1] > 0;
        boolean unsigned = growsBothWays || (layout.format().has(Quirk.UNSIGNED_COUNTER) && counted[1] >= 0);
        Kind kind = pair ? Kind.PAIR : unsigned ? Kind.UNSIGNED : Kind.NET;
        double along = kind == Kind.UNSIGNED ? counted[0] + counted[1] : counted[0] - counted[1];
        return new CounterCheck(kind, along / (integral[0] + integral[1]));
    }

    private static double change(double before, double now) {
        return Math.abs(now) < Math.abs(before) / 2 ? Double.NaN : now - before;
    }
}
