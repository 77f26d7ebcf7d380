package io.celltwin.ml.internal.neural;

import java.util.List;

/** The layers of a network that is yet to be trained. One linear output unit follows the hidden layers. */
public record Architecture(Shape input, List<Hidden> hidden) {
    public Architecture {
        hidden = List.copyOf(hidden);
    }

    /** A multilayer perceptron with ReLU layers of the given widths. */
    public static Architecture mlp(int inputs, List<Integer> widths) {
        return new Architecture(
                new Shape(1, inputs), widths.stream().<Hidden>map(Dense::new).toList());
    }

    /** One hidden layer. */
    public sealed interface Hidden {}

    /** Fully connected, with ReLU. */
    public record Dense(int units) implements Hidden {}
}
