package io.celltwin.ml.internal.sequence;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.traces.internal.Trace;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * How measured records get their labels. A model keeps this, so that it is scored later as it was trained.
 *
 * @param dischargesOnly whether records that take in more charge than they give are left out
 * @param capacityAh what SOC is a share of, in a record that states no capacity of its own; 0 if not given
 * @param cutoffV where the baseline stops integrating a discharge; 0 to integrate all of it
 */
public record Labelling(
        @JsonProperty("discharges_only") boolean dischargesOnly,
        @JsonProperty("capacity_Ah") double capacityAh,
        @JsonProperty("cutoff_V") double cutoffV) {
    /** Keeps every record, for when the labels do not matter. */
    public static final Labelling NONE = new Labelling(false, 0, 0);

    /** A record whose SOC would rise above this did not start full. */
    private static final double FULLEST = 1.05;

    /**
     * A twin's SOC as a measured record would be labelled. Both count down from full, but a fitted capacity can lie
     * several per cent from the stated one, and all of that would pass for the model's error.
     *
     * @param twinCapacityAh the present capacity of the run's own cell
     */
    public double socOf(double twinSoc, double twinCapacityAh) {
        return capacityAh > 0 ? 1 - (1 - twinSoc) * twinCapacityAh / capacityAh : twinSoc;
    }

    boolean keeps(Trace record) {
        return !dischargesOnly || chargeAh(record)[record.rows() - 1] < 0;
    }

    /** A record's label as a function of its time. The two capacities are NaN where the cell's log states none. */
    DoubleUnaryOperator truth(Target target, Trace record, double statedAh, double firstAh) {
        return switch (target) {
            case SOC -> soc(record, Double.isNaN(statedAh) && capacityAh > 0 ? capacityAh : statedAh);
            case SOH -> timeS -> statedAh / firstAh;
            default -> timeS -> statedAh;
        };
    }

    private static DoubleUnaryOperator soc(Trace record, double fullAh) {
        double[] soc = Arrays.stream(chargeAh(record))
                .map(charge -> 1 + charge / fullAh)
                .toArray();
        return Arrays.stream(soc).allMatch(value -> value <= FULLEST)
                ? between(record.timeS(), soc)
                : timeS -> Double.NaN;
    }

    /** Straight lines between the values, held at both ends. */
    static DoubleUnaryOperator between(double[] timeS, double[] values) {
        return atS -> {
            int found = Arrays.binarySearch(timeS, atS);
            int after = -found - 1;
            if (found >= 0 || after == 0 || after == timeS.length) {
                return values[found >= 0 ? found : Math.min(after, timeS.length - 1)];
            }
            double along = (atS - timeS[after - 1]) / (timeS[after] - timeS[after - 1]);
            return values[after - 1] + along * (values[after] - values[after - 1]);
        };
    }

    /** The net charge since the first row: the file's own counter, or else the integral of the current. */
    private static double[] chargeAh(Trace record) {
        return record.hasCounter() ? record.counterAh() : record.cumulativeChargeAh();
    }

    /** The charge that a discharge delivers, up to and including its first row below the cut-off. */
    double deliveredAh(Trace trace, int first, int last) {
        double delivered = 0;
        for (int row = first + 1; row <= last && trace.voltageV()[row - 1] >= cutoffV; row++) {
            delivered -= trace.chargeAh(row);
        }
        return delivered;
    }
}
