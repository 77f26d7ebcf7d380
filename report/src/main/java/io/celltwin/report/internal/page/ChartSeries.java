package io.celltwin.report.internal.page;

import io.celltwin.support.internal.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Points and how to draw them. Series with the same label share an entry in the legend, and an empty label has none.
 * A NaN breaks a line.
 *
 * @param tips one for each point, or none
 */
public record ChartSeries(String label, Mark mark, Colour colour, double[] x, double[] y, List<Tip> tips) {
    /** A line keeps at most three points of each of this many stretches, which is finer than a chart's pixels. */
    private static final int STRETCHES = 600;

    private static final int X_DIGITS = 7;
    private static final int Y_DIGITS = 5;

    public enum Mark {
        LINE,
        DASHED,
        /** A line that holds each value until the next, as a Pareto front does. */
        STEPS,
        POINTS,
        /** Small, pale points, for a crowd. */
        DOTS,
        /** A ring that singles a point out. */
        RING,
        /** The inside of an outline. */
        AREA
    }

    /**
     * What hovering over a point shows.
     *
     * @param command what a click on the point shows; empty for nothing
     */
    public record Tip(String title, List<String> lines, String command) {}

    /** Every point as given, to the digits that a chart can show. */
    public static ChartSeries of(String label, Mark mark, Colour colour, double[] x, double[] y) {
        return new ChartSeries(label, mark, colour, rounded(x, X_DIGITS), rounded(y, Y_DIGITS), List.of());
    }

    /** A line of any length. A long one is thinned, and keeps its ends, peaks and breaks. */
    public static ChartSeries line(String label, Colour colour, double[] x, double[] y) {
        int[] kept = outline(y);
        return of(label, Mark.LINE, colour, pick(x, kept), pick(y, kept));
    }

    /** The area between two smooth lines. */
    public static ChartSeries band(String label, Colour colour, double[] x, double[] lower, double[] upper) {
        int[] kept = outline(upper);
        int count = kept.length;
        double[] aroundX = Arrays.copyOf(pick(x, kept), 2 * count);
        double[] aroundY = Arrays.copyOf(pick(upper, kept), 2 * count);
        for (int i = 0; i < count; i++) {
            aroundX[2 * count - 1 - i] = x[kept[i]];
            aroundY[2 * count - 1 - i] = lower[kept[i]];
        }
        return of(label, Mark.AREA, colour, aroundX, aroundY);
    }

    public ChartSeries dashed() {
        return new ChartSeries(label, Mark.DASHED, colour, x, y, tips);
    }

    public ChartSeries withTips(List<Tip> forEachPoint) {
        return new ChartSeries(label, mark, colour, x, y, forEachPoint);
    }

    /** The indices, in order, of both ends and of the lowest, the highest and the first NaN of each stretch. */
    private static int[] outline(double[] y) {
        if (y.length <= 3 * STRETCHES) {
            return IntStream.range(0, y.length).toArray();
        }
        IntStream.Builder kept = IntStream.builder().add(0).add(y.length - 1);
        int length = (y.length + STRETCHES - 1) / STRETCHES;
        for (int from = 0; from < y.length; from += length) {
            int lowest = -1;
            int highest = -1;
            int missing = -1;
            for (int i = from; i < Math.min(from + length, y.length); i++) {
                if (Double.isNaN(y[i])) {
                    missing = missing < 0 ? i : missing;
                } else {
                    lowest = lowest < 0 || y[i] < y[lowest] ? i : lowest;
                    highest = highest < 0 || y[i] > y[highest] ? i : highest;
                }
            }
            kept.add(lowest).add(highest).add(missing);
        }
        return kept.build().filter(i -> i >= 0).sorted().distinct().toArray();
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }

    private static double[] rounded(double[] values, int digits) {
        return Arrays.stream(values).map(value -> Numbers.round(value, digits)).toArray();
    }
}
