package io.celltwin.ml.internal.model;

/**
 * What a model or a baseline makes of one row.
 *
 * @param value in the estimand's own unit
 * @param raw the integer that the firmware returns
 * @param predicted the head's own output, before it is accumulated or corrected
 * @param halfWidth of the prediction interval around a fraction; NaN without one
 */
public record Estimate(double value, int raw, double predicted, double halfWidth) {
    public static Estimate of(double value) {
        return new Estimate(value, 0, value, Double.NaN);
    }

    public double lower() {
        return Math.max(0, value - halfWidth);
    }

    public double upper() {
        return Math.min(1, value + halfWidth);
    }
}
