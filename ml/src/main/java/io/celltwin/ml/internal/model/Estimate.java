package io.celltwin.ml.internal.model;

/**
 * What a model or a baseline makes of one row.
 *
 * @param value in the estimand's own unit
 * @param raw the integer that the firmware returns
 * @param predicted the head's own output, before it is accumulated or corrected
 * @param lower the lower end of the prediction interval; NaN without one
 * @param upper its upper end
 */
public record Estimate(double value, int raw, double predicted, double lower, double upper) {
    public Estimate(double value, int raw, double predicted) {
        this(value, raw, predicted, Double.NaN, Double.NaN);
    }

    public static Estimate of(double value) {
        return new Estimate(value, 0, value);
    }
}
