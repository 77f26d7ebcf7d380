package io.celltwin.ml.internal.neural;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.celltwin.ml.internal.model.Precision;

/** One layer of an {@link IntegerNetwork}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({@JsonSubTypes.Type(value = IntegerLayer.Dense.class, name = "dense")})
public sealed interface IntegerLayer {
    /** The layer's activations, saturated to the precision's width. */
    short[] apply(short[] input, Precision precision);

    /**
     * A fully connected layer, with weights indexed [unit][input]. A unit's activation is its sum shifted right, then
     * held between zero (ReLU) or the least activation (linear) and the largest. The bias includes the half that
     * makes the shift round to nearest.
     */
    record Dense(short[][] weights, int[] bias, int shift, Activation activation) implements IntegerLayer {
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
    }
}
