package io.celltwin.ml.internal.neural;

import static io.celltwin.support.internal.Invariants.require;

import io.celltwin.ml.internal.model.Precision;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One layer of an {@link IntegerNetwork}: the integer form of the {@link Layer} of the same name. */
public sealed interface IntegerLayer extends LayerShape {
    /** The layer's activations, saturated to the precision's width. */
    short[] apply(short[] input, Precision precision);

    /** Multiply-accumulates in the matrices, or comparisons when pooling. */
    long operations();

    /** The size of the weights and the 32-bit biases. */
    long bytes(Precision precision);

    /** Each matrix whose products it sums, with the bias that such a sum starts from. */
    List<Dense> matrices();

    /**
     * A fully connected layer, with weights indexed [unit][input]. A unit's activation is its sum shifted right, then
     * held between zero (ReLU) or the least activation (linear) and the largest. The bias includes the half that
     * makes the shift round to nearest.
     */
    record Dense(short[][] weights, int[] bias, int shift, Activation activation) implements IntegerLayer {
        public Dense {
            require(shift >= 0 && shift <= 31, "the shift is not from 0 to 31");
            require(
                    bias.length > 0
                            && bias.length == weights.length
                            && Arrays.stream(weights).allMatch(row -> row.length == weights[0].length),
                    "the weights do not match the biases");
        }

        @Override
        public List<Dense> matrices() {
            return List.of(this);
        }

        boolean weightsFit(Precision precision) {
            return Arrays.stream(weights)
                    .allMatch(row -> IntStream.range(0, row.length)
                            .allMatch(i -> (row[i] < 0 ? ~row[i] : row[i]) <= precision.largestWeight()));
        }

        @Override
        public short[] apply(short[] input, Precision precision) {
            int largest = precision.largestActivation();
            int least = activation == Activation.RELU ? 0 : -largest - 1;
            short[] output = new short[bias.length];
            for (int unit = 0; unit < output.length; unit++) {
                output[unit] = (short) Math.max(least, Math.min(largest, sum(unit, input) >> shift));
            }
            return output;
        }

        int sum(int unit, short[] input) {
            short[] row = weights[unit];
            int sum = bias[unit];
            for (int i = 0; i < row.length; i++) {
                sum += row[i] * input[i];
            }
            return sum;
        }

        /** A bound on the magnitude of every partial sum, in any order and for any input. */
        public long largestSum(Precision precision) {
            long largest = 0;
            for (int unit = 0; unit < bias.length; unit++) {
                long sum = Math.abs((long) bias[unit]);
                for (short weight : weights[unit]) {
                    sum += Math.abs(weight) * (precision.largestActivation() + 1L);
                }
                largest = Math.max(largest, sum);
            }
            return largest;
        }

        @Override
        public int inputSize() {
            return weights[0].length;
        }

        @Override
        public int outputSize() {
            return bias.length;
        }

        @Override
        public long operations() {
            return (long) inputSize() * outputSize();
        }

        @Override
        public long bytes(Precision precision) {
            return operations() * precision.weightBits() / Byte.SIZE + (long) bias.length * Integer.BYTES;
        }
    }

    /** A layer of {@link Projection}s, which are applied once a step. The first reads the input. */
    sealed interface Gated extends IntegerLayer {
        List<Projection> projections();

        int[] bias();

        default int steps() {
            return 1;
        }

        @Override
        default List<Dense> matrices() {
            return projections().stream().map(Projection::unscaled).toList();
        }

        @Override
        default int inputSize() {
            return new TensorShape(steps(), projections().get(0).inputs()).size();
        }

        @Override
        default long operations() {
            return steps() * projections().stream().mapToLong(Projection::size).sum();
        }

        @Override
        default long bytes(Precision precision) {
            return projections().stream()
                            .mapToLong(matrix -> matrix.bytes(precision))
                            .sum()
                    + (long) bias().length * Integer.BYTES;
        }
    }

    /** A dense layer with ternary weights. The bias is in units of 2^-12, and the activations are fractions. */
    record Ternary(Projection kernel, int[] bias, int activationBits) implements Gated {
        public Ternary {
            requireBias(bias, kernel);
            FixedPoint.requireActivationBits(activationBits);
        }

        @Override
        public List<Projection> projections() {
            return List.of(kernel);
        }

        @Override
        public short[] apply(short[] input, Precision precision) {
            short[] output = new short[bias.length];
            for (int unit = 0; unit < output.length; unit++) {
                int sum =
                        FixedPoint.clamp(bias[unit] + (long) kernel.apply(unit, input, 0), 0, 1 << FixedPoint.SUM_BITS);
                int fraction =
                        FixedPoint.coarsen(sum << (FixedPoint.FRACTION_BITS - FixedPoint.SUM_BITS), activationBits);
                output[unit] = (short) FixedPoint.narrow(fraction, precision.activationBits());
            }
            return output;
        }

        @Override
        public int outputSize() {
            return bias.length;
        }
    }

    record Convolution(Sliding windows, Dense kernel) implements IntegerLayer, Convolved {
        public Convolution {
            require(kernel.inputSize() == windows.size(), "the kernel does not fit the windows");
        }

        @Override
        public List<Dense> matrices() {
            return List.of(kernel);
        }

        @Override
        public short[] apply(short[] input, Precision precision) {
            int filters = kernel.outputSize();
            short[] output = new short[outputSize()];
            short[] window = new short[windows.size()];
            for (int position = 0; position < windows.count(); position++) {
                windows.gather(input, position, window);
                System.arraycopy(kernel.apply(window, precision), 0, output, position * filters, filters);
            }
            return output;
        }

        @Override
        public long operations() {
            return windows.count() * kernel.operations();
        }

        @Override
        public long bytes(Precision precision) {
            return kernel.bytes(precision);
        }
    }

    record MaxPool(TensorShape input, int width) implements IntegerLayer, Pooled {
        public MaxPool {
            require(width >= 1 && width <= input.steps(), "the pool does not fit its input");
        }

        @Override
        public List<Dense> matrices() {
            return List.of();
        }

        @Override
        public short[] apply(short[] values, Precision precision) {
            int channels = input.channels();
            short[] output = new short[outputSize()];
            Arrays.fill(output, Short.MIN_VALUE);
            for (int i = 0; i < output.length * width; i++) {
                int pooled = i / channels / width * channels + i % channels;
                output[pooled] = (short) Math.max(output[pooled], values[i]);
            }
            return output;
        }

        @Override
        public long operations() {
            return (long) outputSize() * (width - 1);
        }

        @Override
        public long bytes(Precision precision) {
            return 0;
        }
    }

    /**
     * An LSTM layer. The bias and the cells are in units of 2^-12. Gates and states are fractions of {@code activationBits}, which is
     * 16 unless the layer is ternary; a state is narrowed to the precision's width before a matrix reads it.
     */
    record Lstm(int steps, Projection kernel, Projection recurrent, int[] bias, boolean everyStep, int activationBits)
            implements Gated {
        public Lstm {
            require(
                    kernel.units() == 4 * recurrent.inputs() && recurrent.units() == kernel.units(),
                    "the matrices do not match the units");
            requireBias(bias, kernel);
            FixedPoint.requireActivationBits(activationBits);
        }

        @Override
        public List<Projection> projections() {
            return List.of(kernel, recurrent);
        }

        @Override
        public short[] apply(short[] input, Precision precision) {
            int units = recurrent.inputs();
            int[] gates = new int[bias.length];
            int[] cell = new int[units];
            short[] state = new short[units];
            short[] states = new short[steps * units];
            for (int step = 0; step < steps; step++) {
                for (int gate = 0; gate < gates.length; gate++) {
                    int sum = bias[gate]
                            + kernel.apply(gate, input, step * kernel.inputs())
                            + recurrent.apply(gate, state, 0);
                    gates[gate] = FixedPoint.coarsen(
                            gate < 3 * units ? FixedPoint.logistic(sum) : FixedPoint.tanh(sum), activationBits);
                }
                for (int i = 0; i < units; i++) {
                    int added = FixedPoint.shift(
                            gates[i] * gates[3 * units + i], 2 * FixedPoint.FRACTION_BITS - FixedPoint.SUM_BITS);
                    int kept = FixedPoint.times(gates[2 * units + i], cell[i]);
                    cell[i] = FixedPoint.clamp((long) kept + added, -FixedPoint.LARGEST_CELL, FixedPoint.LARGEST_CELL);
                    int fraction = FixedPoint.times(gates[units + i], FixedPoint.tanh(cell[i]));
                    state[i] = (short)
                            FixedPoint.narrow(FixedPoint.coarsen(fraction, activationBits), precision.activationBits());
                }
                System.arraycopy(state, 0, states, step * units, units);
            }
            return everyStep ? states : state;
        }

        @Override
        public int outputSize() {
            return (everyStep ? steps : 1) * recurrent.inputs();
        }
    }

    /** A GRU layer. The bias is in units of 2^-12. The state is kept at 16 bits, and narrowed to the precision's width when read. */
    record Gru(int steps, Projection kernel, Projection recurrent, Projection candidate, int[] bias, boolean everyStep)
            implements Gated {
        public Gru {
            int units = recurrent.inputs();
            require(
                    kernel.units() == 3 * units
                            && recurrent.units() == 2 * units
                            && candidate.units() == units
                            && candidate.inputs() == units,
                    "the matrices do not match the units");
            requireBias(bias, kernel);
        }

        @Override
        public List<Projection> projections() {
            return List.of(kernel, recurrent, candidate);
        }

        @Override
        public short[] apply(short[] input, Precision precision) {
            int units = recurrent.inputs();
            int[] gates = new int[2 * units];
            int[] wide = new int[units];
            short[] state = new short[units];
            short[] reset = new short[units];
            short[] states = new short[steps * units];
            for (int step = 0; step < steps; step++) {
                int offset = step * kernel.inputs();
                for (int gate = 0; gate < gates.length; gate++) {
                    gates[gate] = FixedPoint.logistic(
                            bias[gate] + kernel.apply(gate, input, offset) + recurrent.apply(gate, state, 0));
                }
                for (int i = 0; i < units; i++) {
                    reset[i] = (short)
                            FixedPoint.narrow(FixedPoint.times(gates[units + i], wide[i]), precision.activationBits());
                }
                for (int i = 0; i < units; i++) {
                    int row = 2 * units + i;
                    int proposed = FixedPoint.tanh(
                            bias[row] + kernel.apply(row, input, offset) + candidate.apply(i, reset, 0));
                    wide[i] = proposed + FixedPoint.times(gates[i], wide[i] - proposed);
                    state[i] = (short) FixedPoint.narrow(wide[i], precision.activationBits());
                }
                System.arraycopy(state, 0, states, step * units, units);
            }
            return everyStep ? states : state;
        }

        @Override
        public int outputSize() {
            return (everyStep ? steps : 1) * recurrent.inputs();
        }
    }

    private static void requireBias(int[] bias, Projection kernel) {
        require(bias.length == kernel.units(), "the weights do not match the biases");
        require(
                Arrays.stream(bias).allMatch(value -> Math.abs((long) value) <= Projection.LARGEST_RESULT),
                "a bias could overflow 32 bits");
    }
}
