package io.celltwin.traces.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Records laid end to end with their gaps cut out, at an even period. The cut time axis starts at the first row's time.
 *
 * @param samples the even rows
 * @param cutOutS from each time on the cut axis on, how far the log's own clock is ahead of it
 */
public record Resampled(Trace samples, NavigableMap<Double, Double> cutOutS) {
    /** Times this close, as a share of the period, are the same time that was printed with few digits. */
    private static final double SAME_TIME = 1e-4;

    private static final int MAX_SAMPLES = 200_000_000;

    /** The value at the first row and every period after it. Rows already at that period are returned as they are. */
    public static Resampled points(List<Trace> records, double periodS) {
        if (records.stream().allMatch(trace -> isEven(trace, periodS))) {
            return join(records, periodS);
        }
        Resampled joined = join(records, 0);
        double[] timeS = joined.samples.timeS();
        double[] atS = grid(timeS, periodS, 0);
        return joined.with(atS, column -> interpolate(timeS, column, atS, periodS), periodS);
    }

    /**
     * The mean over each whole period, stamped with the time at which the period ends. The counter is not averaged: it
     * is read at that time.
     */
    public static Resampled means(List<Trace> records, double periodS) {
        Resampled joined = join(records, 0);
        double[] timeS = joined.samples.timeS();
        double[] endS = grid(timeS, periodS, 1);
        return joined.with(endS, column -> average(timeS, column, endS), periodS);
    }

    /** The records' own rows, end to end. */
    public static Trace joined(List<Trace> records) {
        return join(records, 0).samples;
    }

    /** The log's own time for one on the cut axis. Where a gap was cut out, it is the time before the gap. */
    public double logTimeS(double cutTimeS) {
        return cutTimeS
                + Objects.requireNonNull(cutOutS.lowerEntry(cutTimeS - SAME_TIME))
                        .getValue();
    }

    private Resampled with(double[] atS, UnaryOperator<double[]> resample, double periodS) {
        Trace even = new Trace(
                samples.name(),
                samples.startUnixS(),
                atS,
                resample.apply(samples.currentA()),
                resample.apply(samples.voltageV()),
                resample.apply(samples.temperatureDegC()),
                resample.apply(samples.ambientDegC()),
                interpolate(samples.timeS(), samples.counterAh(), atS, periodS),
                Trace.unmeasured(atS.length),
                new int[0],
                Map.of());
        return new Resampled(even, cutOutS);
    }

    private static boolean isEven(Trace trace, double periodS) {
        double[] timeS = trace.timeS();
        return IntStream.range(1, trace.rows())
                .allMatch(row ->
                        Math.abs(timeS[row] - timeS[row - 1] - periodS) <= SAME_TIME * periodS || trace.gapBefore(row));
    }

    /** Lays the rows end to end, with each gap shortened to {@code gapS}. */
    private static Resampled join(List<Trace> records, double gapS) {
        if (records.isEmpty()) {
            throw new InputException(
                    "the data", "it holds a table, but no time series", "Give a file of measurements over time.");
        }
        double[] timeS = concatenate(records, Trace::timeS);

        double[] offsetsS = Trace.clockOffsetsS(records);
        NavigableMap<Double, Double> cutOutS = new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, 0.0));
        int next = 0;
        for (int index = 0; index < records.size(); index++) {
            Trace trace = records.get(index);
            double shiftS = 0;
            for (int row = 0; row < trace.rows(); row++, next++) {
                if (next > 0 && (row == 0 || trace.gapBefore(row))) {
                    shiftS = timeS[next - 1] + gapS - timeS[next];
                    cutOutS.put(timeS[next - 1] + gapS, offsetsS[index] - shiftS);
                }
                timeS[next] = Math.max(timeS[next] + shiftS, timeS[Math.max(0, next - 1)]);
            }
        }
        Trace first = records.get(0);
        Trace joined = new Trace(
                first.name(),
                first.startUnixS(),
                timeS,
                concatenate(records, Trace::currentA),
                concatenate(records, Trace::voltageV),
                concatenate(records, Trace::temperatureDegC),
                concatenate(records, Trace::ambientDegC),
                records.size() == 1 ? first.counterAh() : Trace.unmeasured(timeS.length),
                Trace.unmeasured(timeS.length),
                new int[0],
                Map.of());
        return new Resampled(joined, cutOutS);
    }

    /** A column of all the records. It counts as measured only if every record has it. */
    private static double[] concatenate(List<Trace> records, Function<Trace, double[]> column) {
        double[] all = new double[records.stream().mapToInt(Trace::rows).sum()];
        int next = 0;
        for (Trace trace : records) {
            double[] values = column.apply(trace);
            if (Double.isNaN(values[0])) {
                return Trace.unmeasured(all.length);
            }
            System.arraycopy(values, 0, all, next, values.length);
            next += values.length;
        }
        return all;
    }

    private static double[] grid(double[] timeS, double periodS, int firstPeriod) {
        double periods = Math.floor((timeS[timeS.length - 1] - timeS[0]) / periodS + SAME_TIME);
        if (!(periodS > 0 && periods < MAX_SAMPLES)) {
            throw new InputException(
                    "period",
                    Numbers.text(periodS) + " s would give more than " + Numbers.count(MAX_SAMPLES, "sample"),
                    "Choose a longer period or fewer records.");
        }
        double[] grid = new double[(int) periods + 1 - firstPeriod];
        Arrays.setAll(grid, index -> timeS[0] + (index + firstPeriod) * periodS);
        return grid;
    }

    private static double[] interpolate(double[] timeS, double[] values, double[] atS, double periodS) {
        double toleranceS = SAME_TIME * periodS;
        double[] result = new double[atS.length];
        int row = 0;
        for (int index = 0; index < atS.length; index++) {
            while (row + 1 < timeS.length && timeS[row + 1] <= atS[index] + toleranceS) {
                row++;
            }
            boolean onRow = row + 1 == timeS.length || atS[index] - timeS[row] <= toleranceS;
            result[index] = onRow ? values[row] : between(timeS, values, row, atS[index]);
        }
        return result;
    }

    private static double[] average(double[] timeS, double[] values, double[] endS) {
        double[] result = new double[endS.length];
        double fromS = timeS[0];
        int row = 0;
        for (int index = 0; index < endS.length; index++) {
            double startS = fromS;
            double area = 0;
            while (fromS < endS[index] && row + 1 < timeS.length) {
                double toS = Math.min(timeS[row + 1], endS[index]);
                if (toS > fromS) {
                    area += between(timeS, values, row, (fromS + toS) / 2) * (toS - fromS);
                    fromS = toS;
                }
                if (toS == timeS[row + 1]) {
                    row++;
                }
            }
            result[index] = area / (fromS - startS);
        }
        return result;
    }

    private static double between(double[] timeS, double[] values, int row, double atS) {
        return values[row] + (values[row + 1] - values[row]) * (atS - timeS[row]) / (timeS[row + 1] - timeS[row]);
    }
}
