package io.celltwin.profiles.internal;

import io.celltwin.support.internal.Curve;
import java.util.SplittableRandom;

/** A waveform given as rows with straight lines between them. Two rows at one time make a jump. */
record RecordedWaveform(Curve rows, double scale, boolean loop) implements Waveform {
    RecordedWaveform looped() {
        return new RecordedWaveform(rows, scale, true);
    }

    /** The net flow over the flow in both directions: -1 if it only discharges, 1 if it only charges. */
    double balance() {
        double net = 0;
        double total = 0;
        for (int row = 1; row < rows.x().length; row++) {
            double flow = scale * (rows.y()[row - 1] + rows.y()[row]) * (rows.x()[row] - rows.x()[row - 1]);
            net += flow;
            total += Math.abs(flow);
        }
        return total == 0 ? 0 : net / total;
    }

    @Override
    public boolean runsOut() {
        return !loop;
    }

    @Override
    public Playback start(SplittableRandom random) {
        double[] timeS = rows.x();
        double[] values = rows.y();
        return new Playback() {
            private int row;
            private double afterZeroS;

            @Override
            public boolean next(Piece piece) {
                if (afterZeroS > 0) {
                    piece.set(afterZeroS, 0, scale * values[row]);
                    afterZeroS = 0;
                    return true;
                }
                boolean atEnd = row + 1 == timeS.length;
                if (atEnd && !loop) {
                    return false;
                }
                row = atEnd ? 1 : row + 1;
                double lengthS = timeS[row] - timeS[row - 1];
                double from = scale * values[row - 1];
                double to = scale * values[row];
                afterZeroS = from * to < 0 ? lengthS * to / (to - from) : 0;
                piece.set(lengthS - afterZeroS, from, from * to < 0 ? 0 : to);
                return true;
            }
        };
    }
}
