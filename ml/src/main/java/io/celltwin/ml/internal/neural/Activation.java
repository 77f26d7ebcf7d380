package io.celltwin.ml.internal.neural;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What a layer applies to each of its sums. */
public enum Activation {
    @JsonProperty("linear")
    LINEAR,
    @JsonProperty("relu")
    RELU;

    public void apply(float[] sums) {
        if (this == RELU) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] = Math.max(sums[i], 0f);
            }
        }
    }

    /** Backpropagation: turns the gradient by the outputs into the gradient by the sums, in place. */
    public void backward(float[] outputs, float[] gradient) {
        if (this == RELU) {
            for (int i = 0; i < outputs.length; i++) {
                // A product, because a branch here is mispredicted every other time.
                gradient[i] *= Math.min(Float.floatToRawIntBits(outputs[i]), 1);
            }
        }
    }
}
