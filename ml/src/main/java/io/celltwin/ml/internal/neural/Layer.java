package io.celltwin.ml.internal.neural;

import static io.celltwin.support.internal.Invariants.require;

import java.util.Arrays;

/** One trained float32 layer. Values pass between layers as flat arrays; a sequence is time-major. */
public sealed interface Layer extends LayerShape {
    /** In place of a number of activation bits: the layer was not trained with quantisation. */
    int UNROUNDED = 0;

    float[] apply(float[] input);

    /** A layer whose input first meets a matrix, into which a change of the input's scale can be folded. */
    sealed interface Weighted extends Layer {
        Dense kernel();
    }

    /** A layer that carries a state along a sequence, and passes it on at every step or only at the last. */
    sealed interface Recurrent extends Weighted {
        int steps();

        float[][] recurrent();

        boolean everyStep();

        @Override
        default int inputSize() {
            return new TensorShape(steps(), kernel().inputSize()).size();
        }

        @Override
        default int outputSize() {
            return (everyStep() ? steps() : 1) * recurrent().length;
        }
    }

    /** A fully connected layer, with weights indexed [input][unit]. */
    record Dense(float[][] weights, float[] bias, Activation activation) implements Weighted {
        public Dense {
            require(hasShape(weights, weights.length, bias.length), "the weights do not match the biases");
        }

        @Override
        public int inputSize() {
            return weights.length;
        }

        @Override
        public int outputSize() {
            return bias.length;
        }

        @Override
        public float[] apply(float[] input) {
            float[] output = bias.clone();
            new RowSum(input.length).add(input, weights, output);
            activation.apply(output);
            return output;
        }

        @Override
        public Dense kernel() {
            return this;
        }
    }

    /** A ReLU layer whose weights are zero or of one magnitude, and whose activations are short fractions. */
    record Ternary(Dense kernel, int activationBits) implements Weighted {
        public Ternary {
            FixedPoint.requireActivationBits(activationBits);
        }

        @Override
        public int inputSize() {
            return kernel.inputSize();
        }

        @Override
        public int outputSize() {
            return kernel.outputSize();
        }

        @Override
        public float[] apply(float[] input) {
            float[] output = kernel.apply(input);
            Activations.round(output, activationBits);
            return output;
        }
    }

    /** A one-dimensional convolution: one dense kernel on every window of a sequence. */
    record Convolution(Sliding windows, Dense kernel) implements Weighted, Convolved {
        public Convolution {
            require(kernel.inputSize() == windows.size(), "the kernel does not fit the windows");
        }

        @Override
        public float[] apply(float[] input) {
            int filters = kernel.bias().length;
            float[] output = new float[outputSize()];
            float[] window = new float[windows.size()];
            for (int position = 0; position < windows.count(); position++) {
                windows.gather(input, position, window);
                System.arraycopy(kernel.apply(window), 0, output, position * filters, filters);
            }
            return output;
        }
    }

    /** Max pooling: each channel's largest value in every {@code width} steps.  */
    record MaxPool(TensorShape input, int width) implements Layer, Pooled {
        public MaxPool {
            require(width >= 1 && width <= input.steps(), "the pool does not fit its input");
        }

        @Override
        public float[] apply(float[] values) {
            int channels = input.channels();
            float[] output = new float[outputSize()];
            Arrays.fill(output, Float.NEGATIVE_INFINITY);
            for (int i = 0; i < output.length * width; i++) {
                int pooled = i / channels / width * channels + i % channels;
                output[pooled] = Math.max(output[pooled], values[i]);
            }
            return output;
        }
    }

    /**
     * Long short-term memory with a forget gate (Gers, Schmidhuber and Cummins, Neural Computation 12, 2000). The
     * matrices' columns hold the input, output and forget gates, then the candidate.
     *
     * @param activationBits of a ternary layer's gates and states, otherwise {@link #UNROUNDED}
     */
    record Lstm(int steps, Dense kernel, float[][] recurrent, boolean everyStep, int activationBits)
            implements Recurrent {
        public Lstm {
            int units = recurrent.length;
            require(
                    kernel.outputSize() == 4 * units && hasShape(recurrent, units, 4 * units),
                    "the matrices do not match the units");
            if (activationBits != UNROUNDED) {
                FixedPoint.requireActivationBits(activationBits);
            }
        }

        @Override
        public float[] apply(float[] input) {
            int units = recurrent.length;
            int channels = input.length / steps;
            RowSum rowSum = new RowSum(units);
            float[] cell = new float[units];
            float[] state = new float[units];
            float[] states = new float[steps * units];
            for (int step = 0; step < steps; step++) {
                float[] gates = kernel.apply(Arrays.copyOfRange(input, step * channels, (step + 1) * channels));
                rowSum.add(state, recurrent, gates);
                Activations.gates(gates, 3 * units);
                Activations.round(gates, activationBits);
                for (int i = 0; i < units; i++) {
                    cell[i] = gates[2 * units + i] * cell[i] + gates[i] * gates[3 * units + i];
                    state[i] = cell[i];
                }
                Activations.tanh(state, 0, units);
                for (int i = 0; i < units; i++) {
                    state[i] *= gates[units + i];
                }
                Activations.round(state, activationBits);
                System.arraycopy(state, 0, states, step * units, units);
            }
            return everyStep ? states : state;
        }
    }

    /**
     * Gated recurrent units as first published, with the reset applied before the matrix (Cho et al., EMNLP 2014,
     * equations 5 to 8). The kernel's columns hold the update and reset gates, then the candidate.
     *
     * @param recurrent from the state to the two gates
     * @param candidate from the state, once reset, to the candidate
     */
    record Gru(int steps, Dense kernel, float[][] recurrent, float[][] candidate, boolean everyStep)
            implements Recurrent {
        public Gru {
            int units = recurrent.length;
            require(
                    kernel.outputSize() == 3 * units
                            && hasShape(recurrent, units, 2 * units)
                            && hasShape(candidate, units, units),
                    "the matrices do not match the units");
        }

        @Override
        public float[] apply(float[] input) {
            int units = recurrent.length;
            int channels = input.length / steps;
            RowSum rowSum = new RowSum(units);
            float[] state = new float[units];
            float[] reset = new float[units];
            float[] states = new float[steps * units];
            for (int step = 0; step < steps; step++) {
                float[] sums = kernel.apply(Arrays.copyOfRange(input, step * channels, (step + 1) * channels));
                float[] gates = Arrays.copyOf(sums, 2 * units);
                rowSum.add(state, recurrent, gates);
                Activations.gates(gates, gates.length);
                for (int i = 0; i < units; i++) {
                    reset[i] = gates[units + i] * state[i];
                }
                float[] proposed = Arrays.copyOfRange(sums, 2 * units, 3 * units);
                rowSum.add(reset, candidate, proposed);
                Activations.tanh(proposed, 0, units);
                for (int i = 0; i < units; i++) {
                    state[i] = proposed[i] + gates[i] * (state[i] - proposed[i]);
                }
                System.arraycopy(state, 0, states, step * units, units);
            }
            return everyStep ? states : state;
        }
    }

    private static boolean hasShape(float[][] matrix, int rows, int columns) {
        return rows > 0
                && columns > 0
                && matrix.length == rows
                && Arrays.stream(matrix).allMatch(row -> row.length == columns);
    }
}
