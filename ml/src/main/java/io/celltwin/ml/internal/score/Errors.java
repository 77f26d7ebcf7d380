package io.celltwin.ml.internal.score;

import java.util.stream.IntStream;

/** Running sums of the gaps between predictions and the truth. */
public final class Errors {
    private long count;
    private double absolute;
    private double squared;
    private double truthMean;
    private double truthSquaredDeviations;

    public void add(double predicted, double truth) {
        double error = predicted - truth;
        absolute += Math.abs(error);
        squared += error * error;
        // Welford's update, because the truth may vary little around its mean.
        double deviation = truth - truthMean;
        truthMean += deviation / ++count;
        truthSquaredDeviations += deviation * (truth - truthMean);
    }

    public static Errors of(double[] predicted, double[] truth) {
        Errors errors = new Errors();
        IntStream.range(0, truth.length).forEach(i -> errors.add(predicted[i], truth[i]));
        return errors;
    }

    public double mae() {
        return absolute / count;
    }

    public double mse() {
        return squared / count;
    }

    public double rmse() {
        return Math.sqrt(mse());
    }

    /** Where the truth never varies, 1 for a perfect prediction and otherwise 0, as in scikit-learn. */
    public double r2() {
        if (truthSquaredDeviations == 0) {
            return squared == 0 ? 1 : 0;
        }
        return 1 - squared / truthSquaredDeviations;
    }
}
