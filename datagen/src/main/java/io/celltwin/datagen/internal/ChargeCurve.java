package io.celltwin.datagen.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The voltage of a stretch of constant current at even steps of charge, and the features that papers take from it.
 *
 * @param risingV the voltages times the direction, so that they rise in a discharge too
 * @param first the point at which this part of a long stretch starts; those before it belong to the part before
 * @param direction 1 in a charge and -1 in a discharge
 */
record ChargeCurve(double[] risingV, int first, int direction, double stepAh) {
    /** A peak of the incremental capacity dQ/dV. */
    record Peak(double ahPerV, double voltageV) {}

    /** The earlier part is empty, or ends with this part's first point. */
    static ChargeCurve of(int[] earlierUv, int[] pointsUv, int direction, double stepAh) {
        int first = Math.max(0, earlierUv.length - 1);
        double[] risingV = IntStream.concat(Arrays.stream(earlierUv, 0, first), Arrays.stream(pointsUv))
                .mapToDouble(voltageUv -> direction * voltageUv / 1e6)
                .toArray();
        return new ChargeCurve(risingV, first, direction, stepAh);
    }

    /** The size of the charge between two voltages; NaN unless it passes both, and the later one in this part. */
    double chargeAh(double lowerV, double upperV) {
        double from = crossing(direction > 0 ? lowerV : -upperV);
        double to = crossing(direction > 0 ? upperV : -lowerV);
        return to > first ? (to - from) * stepAh : Double.NaN;
    }

    /** Where the curve first reaches a level, in points from its start. */
    private double crossing(double level) {
        for (int i = 1; i < risingV.length && risingV[0] < level; i++) {
            if (risingV[i] >= level) {
                return i - (risingV[i] - level) / (risingV[i] - risingV[i - 1]);
            }
        }
        return Double.NaN;
    }

    /** The highest central difference. At an end it is a flank, not a peak; and where noise hides the slope, it has no height. */
    Optional<Peak> peak() {
        int from = Math.max(1, first - 1);
        int to = risingV.length - 2;
        int flattest = IntStream.rangeClosed(from, to)
                .boxed()
                .min(Comparator.comparingDouble(this::rise))
                .orElseThrow();
        return flattest == from || flattest == to || rise(flattest) <= 0
                ? Optional.empty()
                : Optional.of(new Peak(2 * stepAh / rise(flattest), direction * risingV[flattest]));
    }

    private double rise(int point) {
        return risingV[point + 1] - risingV[point - 1];
    }
}
