package io.celltwin.traces.internal;

import io.celltwin.support.internal.Durations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One record of a cell, in memory. The arrays have one entry a row, with straight lines between rows. They are shared,
 * so nobody changes them.
 *
 * @param name what {@code --select} knows it by
 * @param startUnixS the wall clock at the first row, taken as UTC; NaN if unknown
 * @param timeS never decreases, may repeat, and need not start at 0
 * @param currentA positive charges; never NaN
 * @param voltageV NaN only in a load profile, which has none
 * @param temperatureDegC the cell's; all NaN or none
 * @param ambientDegC all NaN or none
 * @param counterAh the file's own net charge since the first row, with its resets taken out; all NaN or none
 * @param cycleCount the tester's own; NaN where it has none
 * @param gaps the rows that follow time that was not logged, ascending
 * @param auxiliary further columns as the file has them, by its names; only the load side of a NASA discharge
 */
public record Trace(
        String name,
        double startUnixS,
        double[] timeS,
        double[] currentA,
        double[] voltageV,
        double[] temperatureDegC,
        double[] ambientDegC,
        double[] counterAh,
        double[] cycleCount,
        int[] gaps,
        Map<String, double[]> auxiliary) {

    /** A record without gaps, ambient temperature, counter or wall clock. */
    public static Trace of(
            String name, double[] timeS, double[] currentA, double[] voltageV, double[] temperatureDegC) {
        double[] none = unmeasured(timeS.length);
        return new Trace(
                name, Double.NaN, timeS, currentA, voltageV, temperatureDegC, none, none, none, new int[0], Map.of());
    }

    /** What to add to each record's times to put them on one clock. A record keeps its own unless they would run backwards. */
    public static double[] clockOffsetsS(List<Trace> records) {
        double[] offsetsS = new double[records.size()];
        for (int i = 1; i < offsetsS.length; i++) {
            Trace before = records.get(i - 1);
            offsetsS[i] = Math.max(0, before.timeS[before.rows() - 1] + offsetsS[i - 1] - records.get(i).timeS[0]);
        }
        return offsetsS;
    }

    /** A column that was not measured. */
    public static double[] unmeasured(int rows) {
        double[] column = new double[rows];
        Arrays.fill(column, Double.NaN);
        return column;
    }

    public int rows() {
        return timeS.length;
    }

    /** From the first row to the last, gaps included. */
    public double durationS() {
        return rows() == 0 ? 0 : timeS[rows() - 1] - timeS[0];
    }

    public boolean hasVoltage() {
        return measured(voltageV);
    }

    public boolean hasTemperature() {
        return measured(temperatureDegC);
    }

    public boolean hasAmbient() {
        return measured(ambientDegC);
    }

    public boolean hasCounter() {
        return measured(counterAh);
    }

    /** Whether the time between this row and the one before was not logged. */
    public boolean gapBefore(int row) {
        return Arrays.binarySearch(gaps, row) >= 0;
    }

    /** Coulomb counting by the trapezoid rule: the charge that a straight ramp of current moves. */
    public static double trapezoidAh(double fromA, double toA, double seconds) {
        return (fromA + toA) / 2 * seconds / Durations.HOUR_S;
    }

    /** The net charge between this row and the one before; none across a gap. */
    public double chargeAh(int row) {
        return gapBefore(row) ? 0 : trapezoidAh(currentA[row - 1], currentA[row], timeS[row] - timeS[row - 1]);
    }

    /** The net charge from one row to a later one. */
    public double chargeAh(int fromRow, int toRow) {
        double chargeAh = 0;
        for (int row = fromRow + 1; row <= toRow; row++) {
            chargeAh += chargeAh(row);
        }
        return chargeAh;
    }

    /** The net charge since the first row, at every row. */
    public double[] cumulativeChargeAh() {
        double[] chargeAh = new double[rows()];
        for (int row = 1; row < chargeAh.length; row++) {
            chargeAh[row] = chargeAh[row - 1] + chargeAh(row);
        }
        return chargeAh;
    }

    /** The same, with what the counter says flowed in the gaps. */
    public double[] netChargeAh() {
        double[] chargeAh = new double[rows()];
        for (int row = 1; row < chargeAh.length; row++) {
            chargeAh[row] = chargeAh[row - 1]
                    + (gapBefore(row) && hasCounter() ? counterAh[row] - counterAh[row - 1] : chargeAh(row));
        }
        return chargeAh;
    }

    /** The largest current in either direction. */
    public double peakA() {
        return Arrays.stream(currentA).map(Math::abs).max().orElse(0);
    }

    /** The stretches between the gaps. Time and the counter keep their values, so they tell what each gap hid. */
    public List<Trace> segments() {
        List<Trace> segments = new ArrayList<>();
        int from = 0;
        for (int gap : gaps) {
            segments.add(slice(from, gap));
            from = gap;
        }
        segments.add(from == 0 ? this : slice(from, rows()));
        return segments;
    }

    /** The rows from {@code from} up to but not including {@code to}. */
    public Trace slice(int from, int to) {
        return new Trace(
                name,
                from < rows() ? startUnixS + timeS[from] - timeS[0] : Double.NaN,
                Arrays.copyOfRange(timeS, from, to),
                Arrays.copyOfRange(currentA, from, to),
                Arrays.copyOfRange(voltageV, from, to),
                Arrays.copyOfRange(temperatureDegC, from, to),
                Arrays.copyOfRange(ambientDegC, from, to),
                Arrays.copyOfRange(counterAh, from, to),
                Arrays.copyOfRange(cycleCount, from, to),
                Arrays.stream(gaps)
                        .filter(gap -> gap > from && gap < to)
                        .map(gap -> gap - from)
                        .toArray(),
                auxiliary.entrySet().stream()
                        .collect(Collectors.toUnmodifiableMap(
                                Map.Entry::getKey, column -> Arrays.copyOfRange(column.getValue(), from, to))));
    }

    /** The same rows, so much later on the record's own clock. */
    public Trace delayed(double seconds) {
        double[] laterS = Arrays.stream(timeS).map(each -> each + seconds).toArray();
        return new Trace(
                name,
                startUnixS,
                laterS,
                currentA,
                voltageV,
                temperatureDegC,
                ambientDegC,
                counterAh,
                cycleCount,
                gaps,
                auxiliary);
    }

    /** The same rows with a constant temperature, unless they have their own. */
    public Trace orAtDegC(double degC) {
        if (hasTemperature()) {
            return this;
        }
        double[] constant = new double[rows()];
        Arrays.fill(constant, degC);
        return new Trace(
                name,
                startUnixS,
                timeS,
                currentA,
                voltageV,
                constant,
                ambientDegC,
                counterAh,
                cycleCount,
                gaps,
                auxiliary);
    }

    private static boolean measured(double[] column) {
        return column.length > 0 && !Double.isNaN(column[0]);
    }
}
