package io.celltwin.ml.internal.neural;

import io.celltwin.ml.internal.model.IntegerRegressor;
import io.celltwin.ml.internal.model.Precision;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A network in integer arithmetic, which the exported C equals bit for bit. The target is raw output x scale + offset.
 *
 * <p>Sums are 32 bits wide and no input can overflow them. There is one rounding rule: add half, then shift right
 * arithmetically, so ties go up. Activations saturate. The last layer is a dense one with a single unit, whose sum is
 * the raw output as it stands.
 */
public record IntegerNetwork(Precision precision, List<IntegerLayer> layers, double scale, double offset)
        implements IntegerRegressor {
    public IntegerNetwork {
        layers = List.copyOf(layers);
    }

    /** Quantises a trained network. The calibration rows, usually the training rows, set the activations' ranges. */
    public static IntegerNetwork quantise(Network network, short[][] calibration, Precision precision) {
        return new Quantiser(calibration, precision).quantise(network);
    }

    /** The raw output. */
    @Override
    public int evaluate(short[] inputs) {
        short[] values = narrow(inputs, precision);
        int last = layers.size() - 1;
        for (IntegerLayer layer : layers.subList(0, last)) {
            values = layer.apply(values, precision);
        }
        return ((IntegerLayer.Dense) layers.get(last)).sum(0, values);
    }

    @Override
    public long operations() {
        return dense().mapToLong(layer -> (long) layer.weights().length * layer.weights()[0].length)
                .sum();
    }

    /** The weights, the 32-bit biases and the two largest activation buffers. */
    @Override
    public long bytes() {
        long biases = dense().mapToLong(layer -> layer.weights().length).sum();
        long buffered = dense().map(layer -> layer.weights()[0].length)
                .sorted(Comparator.reverseOrder())
                .limit(2)
                .mapToLong(Integer::longValue)
                .sum();
        return (operations() * precision.weightBits() + buffered * precision.activationBits()) / Byte.SIZE
                + biases * Integer.BYTES;
    }

    private Stream<IntegerLayer.Dense> dense() {
        return layers.stream().map(IntegerLayer.Dense.class::cast);
    }

    /** The raw output in the target's unit. */
    public double predict(short[] inputs) {
        return evaluate(inputs) * scale + offset;
    }

    /** Rounds 16-bit inputs to the width of the activations; at 8 bits that is min((x + 128) >> 8, 127). */
    static short[] narrow(short[] inputs, Precision precision) {
        int shift = Short.SIZE - precision.activationBits();
        int half = (1 << shift) >> 1;
        short[] narrowed = new short[inputs.length];
        for (int i = 0; i < inputs.length; i++) {
            narrowed[i] = (short) Math.min((inputs[i] + half) >> shift, precision.largestActivation());
        }
        return narrowed;
    }
}
