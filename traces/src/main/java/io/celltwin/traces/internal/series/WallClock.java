package io.celltwin.traces.internal.series;

import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.table.Unit;
import java.util.List;

/** Holds a file's elapsed time against its dates. */
final class WallClock {
    /** Some clocks show only minutes. */
    private static final double LEAST_DISAGREEMENT_S = 120;

    private static final int LEAST_TICKS = 8;

    private WallClock() {}

    /** The seconds that pass on the clock in one unit of the time axis, pauses aside; NaN if it cannot tell. */
    static double secondsPerUnit(Evidence evidence) {
        if (Double.isNaN(evidence.rows().get(0).clockS())) {
            return Double.NaN;
        }
        double[] ticksS = evidence.changes(RawRow::clockS).toArray();
        double longestS = 5
                * Evidence.quantile(
                        evidence.changes(RawRow::clockS)
                                .filter(tick -> tick > 0)
                                .toArray(),
                        0.9);
        List<RawRow> rows = evidence.rows();
        double clockS = 0;
        double elapsed = 0;
        int ticks = 0;
        for (int row = 1; row < rows.size(); row++) {
            double tickS = ticksS[row - 1];
            if (tickS >= 0 && tickS <= longestS && evidence.isUsualStep(row)) {
                clockS += tickS;
                elapsed += rows.get(row).time() - rows.get(row - 1).time();
                ticks += tickS > 0 ? 1 : 0;
            }
        }
        return ticks < LEAST_TICKS ? Double.NaN : clockS / elapsed;
    }

    static void reportDisagreements(Evidence evidence, Unit unit, SheetNotes notes) {
        List<RawRow> rows = evidence.rows();
        for (int index = 1; index < rows.size(); index++) {
            RawRow before = rows.get(index - 1);
            RawRow row = rows.get(index);
            double leadS = row.clockS() - before.clockS() - unit.toBase(row.time() - before.time());
            if (Math.abs(leadS) > LEAST_DISAGREEMENT_S && evidence.isUsualStep(index)) {
                notes.addAt(
                        row.line(),
                        "clock",
                        "the wall clock " + (leadS > 0 ? "gains " : "loses ")
                                + Durations.text(Math.abs(leadS))
                                + " on the test time, as in a pause or a change of daylight saving. The test time was kept.");
            }
        }
    }
}
