package io.celltwin.simulator.internal.job;

import io.celltwin.traces.internal.Trace;

/** One time axis for several records. A record keeps its own times unless they would run backwards. */
final class RecordClock {
    private double firstS = Double.NaN;
    private double lastS = Double.NEGATIVE_INFINITY;
    private double shiftS;

    void start(Trace record) {
        shiftS = Math.max(0, lastS - record.timeS()[0]);
        lastS = record.timeS()[record.rows() - 1] + shiftS;
        if (Double.isNaN(firstS)) {
            firstS = record.timeS()[0];
        }
    }

    double timeS(double recordTimeS) {
        return TraceFile.time(recordTimeS + shiftS);
    }

    double durationS() {
        return lastS - firstS;
    }
}
