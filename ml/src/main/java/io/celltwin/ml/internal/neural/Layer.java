package io.celltwin.ml.internal.neural;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** One trained float32 layer. Values pass between layers as flat arrays; a sequence is time-major. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({@JsonSubTypes.Type(value = Layer.Dense.class, name = "dense")})
public sealed interface Layer {
    float[] apply(float[] input);

    /** A fully connected layer, with weights indexed [input][unit]. */
    record Dense(float[][] weights, float[] bias, Activation activation) implements Layer {
        @Override
        public float[] apply(float[] input) {
            float[] output = bias.clone();
            new RowSum(input.length).add(input, weights, output);
            activation.apply(output);
            return output;
        }
    }
}
