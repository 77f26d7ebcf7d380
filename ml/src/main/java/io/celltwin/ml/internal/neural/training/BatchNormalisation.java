package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.RowSum;
import java.util.Arrays;

/**
 * Normalises each column over the rows of a batch, in place (Ioffe and Szegedy, ICML 2015, section 3). At inference it
 * is a fixed scale and shift, so it ends up inside the layer before it.
 */
final class BatchNormalisation {
    private static final float EPSILON = 1e-3f;

    /** Keras keeps 0.99, which on a few hundred rows lags several epochs behind the weights. */
    private static final float MOMENTUM = 0.9f;

    private final TrainableMatrix parameter;
    private final float[] gain;
    private final float[] shift;
    private final float[] runningMean;
    private final float[] runningVariance;
    private final float[] inverseDeviation;
    private final float[][] normalised;

    BatchNormalisation(int columns, int mostRows) {
        parameter = new TrainableMatrix(2, columns);
        gain = parameter.values[0];
        shift = parameter.values[1];
        runningMean = new float[columns];
        runningVariance = new float[columns];
        inverseDeviation = new float[columns];
        normalised = new float[mostRows][columns];
        Arrays.fill(gain, 1);
        Arrays.fill(runningVariance, 1);
    }

    TrainableMatrix parameter() {
        return parameter;
    }

    void forward(float[][] values, int rows) {
        float[] mean = new float[gain.length];
        float[] variance = new float[gain.length];
        for (int row = 0; row < rows; row++) {
            RowSum.addOne(1f / rows, values[row], mean);
        }
        for (int row = 0; row < rows; row++) {
            RowSum.addOne(-1, mean, values[row]);
            addProducts(values[row], values[row], variance);
        }
        for (int i = 0; i < gain.length; i++) {
            variance[i] /= rows;
            inverseDeviation[i] = 1 / (float) Math.sqrt(variance[i] + EPSILON);
            runningMean[i] += (1 - MOMENTUM) * (mean[i] - runningMean[i]);
            runningVariance[i] += (1 - MOMENTUM) * (variance[i] - runningVariance[i]);
        }
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < gain.length; i++) {
                normalised[row][i] = values[row][i] * inverseDeviation[i];
                values[row][i] = gain[i] * normalised[row][i] + shift[i];
            }
        }
    }

    /** Turns the gradient by the outputs into the gradient by the inputs. */
    void backward(float[][] gradient, int rows) {
        float[] byGain = new float[gain.length];
        float[] byShift = new float[gain.length];
        for (int row = 0; row < rows; row++) {
            addProducts(gradient[row], normalised[row], byGain);
            RowSum.addOne(1, gradient[row], byShift);
        }
        RowSum.addOne(1, byGain, parameter.gradient[0]);
        RowSum.addOne(1, byShift, parameter.gradient[1]);
        float share = 1f / rows;
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < gain.length; i++) {
                float throughMoments = share * (byShift[i] + normalised[row][i] * byGain[i]);
                gradient[row][i] = gain[i] * inverseDeviation[i] * (gradient[row][i] - throughMoments);
            }
        }
    }

    void foldInto(Layer.Dense layer) {
        for (int unit = 0; unit < gain.length; unit++) {
            float factor = gain[unit] / (float) Math.sqrt(runningVariance[unit] + EPSILON);
            for (float[] row : layer.weights()) {
                row[unit] *= factor;
            }
            layer.bias()[unit] = factor * (layer.bias()[unit] - runningMean[unit]) + shift[unit];
        }
    }

    private static void addProducts(float[] a, float[] b, float[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i];
        }
    }
}
