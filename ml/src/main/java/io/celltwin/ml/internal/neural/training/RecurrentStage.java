package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.TensorShape;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What LSTM and GRU layers share in training: the forward pass along each sequence, and backpropagation through time. Buffers are indexed
 * by slot, which is row x steps + step.
 */
abstract class RecurrentStage implements Stage {
    final int steps;
    final int units;
    final boolean everyStep;
    final SlidingAffine kernel;

    /** The state that each slot starts from. */
    final float[][] previous;

    private final float[][] outputs;

    RecurrentStage(TensorShape input, int units, boolean everyStep, SlidingAffine kernel, int batch) {
        this.steps = input.steps();
        this.units = units;
        this.everyStep = everyStep;
        this.kernel = kernel;
        previous = new float[batch * steps][units];
        outputs = new float[batch][(everyStep ? steps : 1) * units];
    }

    /** The matrices that read the state. */
    abstract List<Matrix> matrices();

    /** Advances the state by one step, given the kernel's sums for that slot. */
    abstract void forwardStep(int slot, float[] state);

    /** Sets the kernel's sum gradient for a slot, and turns the gradient by its state into that by the one before. */
    abstract void backwardStep(int slot, float[] stateGradient);

    /** Adds the first slots' share to the gradients of the {@link #matrices}. */
    abstract void accumulate(int slots);

    @Override
    public TensorShape output() {
        return new TensorShape(everyStep ? steps : 1, units);
    }

    @Override
    public List<TrainableMatrix> parameters() {
        return Stream.concat(
                        kernel.affine.parameters().stream(), matrices().stream().map(Matrix::parameter))
                .toList();
    }

    @Override
    public float[][] forward(float[][] inputs, int rows) {
        kernel.forward(inputs, rows);
        matrices().forEach(Matrix::prepareForward);
        for (int row = 0; row < rows; row++) {
            float[] state = new float[units];
            for (int step = 0; step < steps; step++) {
                System.arraycopy(state, 0, previous[row * steps + step], 0, units);
                forwardStep(row * steps + step, state);
                System.arraycopy(state, 0, outputs[row], everyStep ? step * units : 0, units);
            }
        }
        return outputs;
    }

    @Override
    public void backward(float[][] inputs, float[][] outputGradient, float @Nullable [][] inputGradient, int rows) {
        matrices().forEach(Matrix::prepareBackward);
        for (int row = 0; row < rows; row++) {
            float[] stateGradient = everyStep ? new float[units] : outputGradient[row];
            for (int step = steps - 1; step >= 0; step--) {
                for (int i = 0; everyStep && i < units; i++) {
                    stateGradient[i] += outputGradient[row][step * units + i];
                }
                backwardStep(row * steps + step, stateGradient);
            }
        }
        accumulate(rows * steps);
        kernel.backward(inputGradient, rows);
    }
}
