package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.traces.internal.Trace;

/** Sums up how a cell was used. Its means are weighted by charge, so rests do not count in them. */
final class DutySummary {

    private double seconds;
    private double chargedAh;
    private double dischargedAh;
    private double chargeSum;
    private double dischargeSum;
    private double temperatureSum;

    private static double meanA(Trace trace, int row) {
        return (trace.currentA()[row - 1] + trace.currentA()[row]) / 2;
    }

    void add(Trace trace, int fromRow, int toRow) {
        for (int row = fromRow + 1; row <= toRow; row++) {
            double movedAh = trace.chargeAh(row);
            seconds += trace.gapBefore(row) ? 0 : trace.timeS()[row] - trace.timeS()[row - 1];
            if (movedAh > 0) {
                chargedAh += movedAh;
                chargeSum += movedAh * meanA(trace, row);
            } else {
                dischargedAh -= movedAh;
                dischargeSum += movedAh * meanA(trace, row);
            }
            double standInDegC = trace.hasAmbient() ? trace.ambientDegC()[row] : Cell.ROOM_DEGC;
            temperatureSum += Math.abs(movedAh) * (trace.hasTemperature() ? trace.temperatureDegC()[row] : standInDegC);
        }
    }

    double seconds() {
        return seconds;
    }

    double dischargedAh() {
        return dischargedAh;
    }

    double dischargeA() {
        return dischargeSum / dischargedAh;
    }

    /** That of the discharges, if the charges were not logged. */
    double chargeA() {
        return chargedAh > dischargedAh / 2 ? chargeSum / chargedAh : dischargeA();
    }

    double temperatureDegC() {
        return temperatureSum / (chargedAh + dischargedAh);
    }
}
