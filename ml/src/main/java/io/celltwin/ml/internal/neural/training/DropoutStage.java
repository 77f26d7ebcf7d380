package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.TensorShape;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Drops values at random and scales up the rest (Srivastava et al., JMLR 15, 2014). At inference it does nothing. */
final class DropoutStage implements Stage {
    private final TensorShape shape;
    private final double rate;
    private final SplittableRandom random;
    private final float[][] factors;
    private final float[][] outputs;

    DropoutStage(TensorShape shape, double rate, int batch, SplittableRandom random) {
        this.shape = shape;
        this.rate = rate;
        this.random = random;
        factors = new float[batch][shape.size()];
        outputs = new float[batch][shape.size()];
    }

    @Override
    public TensorShape output() {
        return shape;
    }

    @Override
    public float[][] forward(float[][] inputs, int rows) {
        float kept = (float) (1 / (1 - rate));
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < factors[row].length; i++) {
                factors[row][i] = random.nextDouble() < rate ? 0 : kept;
                outputs[row][i] = factors[row][i] * inputs[row][i];
            }
        }
        return outputs;
    }

    @Override
    public void backward(float[][] inputs, float[][] outputGradient, float @Nullable [][] inputGradient, int rows) {
        for (int row = 0; inputGradient != null && row < rows; row++) {
            for (int i = 0; i < factors[row].length; i++) {
                inputGradient[row][i] = factors[row][i] * outputGradient[row][i];
            }
        }
    }

    @Override
    public void freeze(List<Layer> layers) {}
}
