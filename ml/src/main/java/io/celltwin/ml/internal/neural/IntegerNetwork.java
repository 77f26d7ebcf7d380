package io.celltwin.ml.internal.neural;

import static io.celltwin.support.internal.Invariants.require;

import io.celltwin.ml.internal.model.IntegerRegressor;
import io.celltwin.ml.internal.model.Precision;
import java.util.Comparator;
import java.util.List;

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
        LayerShape.requireNetwork(layers, IntegerLayer.Dense.class);
        for (int i = 0; i < layers.size(); i++) {
            for (IntegerLayer.Dense matrix : layers.get(i).matrices()) {
                require(
                        matrix.weightsFit(precision),
                        "the weights of 'layers." + i + "' do not fit " + precision.key());
                long sum = matrix.largestSum(precision);
                require(
                        sum <= Integer.MAX_VALUE,
                        "a sum in 'layers." + i + "' could reach " + sum + ", which overflows 32 bits");
            }
        }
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
    public boolean accepts(int inputs) {
        return layers.get(0).inputSize() == inputs;
    }

    @Override
    public long operations() {
        return layers.stream().mapToLong(IntegerLayer::operations).sum();
    }

    /** The weights, the 32-bit biases and the two largest activation buffers. */
    @Override
    public long bytes() {
        long buffered = layers.stream()
                .map(IntegerLayer::inputSize)
                .sorted(Comparator.reverseOrder())
                .limit(2)
                .mapToLong(Integer::longValue)
                .sum();
        return layers.stream().mapToLong(layer -> layer.bytes(precision)).sum()
                + buffered * precision.activationBits() / Byte.SIZE;
    }

    /** The raw output in the target's unit. */
    public double predict(short[] inputs) {
        return evaluate(inputs) * scale + offset;
    }

    /** Rounds 16-bit inputs to the width of the activations; at 8 bits that is min((x + 128) >> 8, 127). */
    static short[] narrow(short[] inputs, Precision precision) {
        short[] narrowed = new short[inputs.length];
        for (int i = 0; i < inputs.length; i++) {
            narrowed[i] = (short) FixedPoint.narrow(inputs[i], precision.activationBits());
        }
        return narrowed;
    }
}
