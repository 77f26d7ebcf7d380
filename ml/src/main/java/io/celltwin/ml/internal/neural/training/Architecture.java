package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.TensorShape;
import java.util.List;

/**
 * The layers of a network that is yet to be trained. The first must have weights. One linear output unit follows the
 * hidden layers.
 *
 * @param activationBits {@link Layer#UNROUNDED}, or else the hidden layers, which must be dense or LSTM, are trained
 *     with ternary weights and activations of so many bits
 */
public record Architecture(TensorShape input, List<Hidden> hidden, int activationBits) {
    public Architecture {
        hidden = List.copyOf(hidden);
    }

    public Architecture(TensorShape input, List<Hidden> hidden) {
        this(input, hidden, Layer.UNROUNDED);
    }

    /** A multilayer perceptron with ReLU layers of the given widths. */
    public static Architecture mlp(int inputs, List<Integer> widths) {
        return new Architecture(
                new TensorShape(1, inputs),
                widths.stream().<Hidden>map(Dense::new).toList());
    }

    /** One hidden layer. */
    public sealed interface Hidden {}

    /** Fully connected, with ReLU. */
    public record Dense(int units) implements Hidden {}

    /** A convolution over {@code width} steps, then batch normalisation if {@code normalised}, then ReLU. */
    public record Convolution(int filters, int width, boolean padded, boolean normalised) implements Hidden {}

    public record MaxPool(int width) implements Hidden {}

    public record Dropout(double rate) implements Hidden {}

    /** Passes on its state at every step, or only its last. */
    public record Lstm(int units, boolean everyStep) implements Hidden {}

    /** Passes on its state at every step, or only its last. */
    public record Gru(int units, boolean everyStep) implements Hidden {}
}
