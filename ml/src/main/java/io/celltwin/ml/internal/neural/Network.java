package io.celltwin.ml.internal.neural;

import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.Regressor;
import java.util.List;

/** A trained float32 network with one output. It reads each input count as count / 32768. */
public record Network(List<Layer> layers) implements Regressor {
    /** The value of one input count. */
    public static final float INPUT_STEP = 1f / 32768;

    public Network {
        layers = List.copyOf(layers);
        LayerShape.requireNetwork(layers, Layer.Dense.class);
    }

    /** A linear model: the intercept plus each coefficient times count / 32768. */
    public static Network linear(double[] coefficients, double intercept) {
        float[][] weights = new float[coefficients.length][1];
        for (int i = 0; i < weights.length; i++) {
            weights[i][0] = (float) coefficients[i];
        }
        return new Network(List.of(new Layer.Dense(weights, new float[] {(float) intercept}, Activation.LINEAR)));
    }

    @Override
    public IntegerNetwork quantise(Precision precision, short[][] calibration) {
        return new Quantiser(calibration, precision).quantise(this);
    }

    @Override
    public boolean accepts(int inputs) {
        return layers.get(0).inputSize() == inputs;
    }

    @Override
    public double predict(short[] inputs) {
        float[] values = values(inputs);
        for (Layer layer : layers) {
            values = layer.apply(values);
        }
        return values[0];
    }

    public static float[] values(short[] counts) {
        float[] values = new float[counts.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = counts[i] * INPUT_STEP;
        }
        return values;
    }
}
