package io.celltwin.support.internal;

/** Straight lines between points whose {@code x} rises. Beyond them the end values hold. */
public record Curve(double[] x, double[] y) {
    public Curve {
        if (x.length == 0 || x.length != y.length) {
            throw new IllegalArgumentException("A curve needs one value for each of one or more points");
        }
    }

    public double at(double point) {
        int below = segment(x, point);
        return between(y, below, weight(x, below, point));
    }

    /** The index of the last breakpoint at or below a point, or 0 if there is none. */
    public static int segment(double[] axis, double point) {
        int low = 0;
        int high = axis.length;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (axis[middle] <= point) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** How far along its {@link #segment} a point lies: from 0 to 1, and 0 beyond the axis. */
    public static double weight(double[] axis, int segment, double point) {
        boolean beyond = segment == axis.length - 1 || point <= axis[0];
        return beyond ? 0 : (point - axis[segment]) / (axis[segment + 1] - axis[segment]);
    }

    public static double between(double[] values, int segment, double weight) {
        return weight == 0 ? values[segment] : values[segment] + weight * (values[segment + 1] - values[segment]);
    }

    /** Reads breakpoints, which must rise. */
    public static double[] axis(Node node, Range range) {
        double[] axis = node.numbers(range);
        for (int i = 1; i < axis.length; i++) {
            if (axis[i] <= axis[i - 1]) {
                throw node.error(
                        Numbers.text(axis[i]) + " follows " + Numbers.text(axis[i - 1]),
                        "List the points in rising order, each once.");
            }
        }
        return axis;
    }

    /** Reads one value for each of an axis's points. */
    public static double[] values(Node node, Range range, String axisName, int points) {
        double[] values = node.numbers(range);
        if (values.length != points) {
            throw node.error(
                    "it has " + Numbers.count(values.length, "value") + " for " + Numbers.count(points, "point")
                            + " of " + axisName,
                    "Give one value for each point.");
        }
        return values;
    }
}
