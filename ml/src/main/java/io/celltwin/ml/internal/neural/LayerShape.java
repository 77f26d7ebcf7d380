package io.celltwin.ml.internal.neural;

import static io.celltwin.support.internal.Invariants.require;

import java.util.List;

/** The sizes of a layer's input and output, which are the same for a {@link Layer} and its {@link IntegerLayer}. */
public interface LayerShape {
    int inputSize();

    int outputSize();

    /** One kernel on every window of a sequence. */
    interface Convolved extends LayerShape {
        Sliding windows();

        LayerShape kernel();

        @Override
        default int inputSize() {
            return windows().input().size();
        }

        @Override
        default int outputSize() {
            return windows().count() * kernel().outputSize();
        }
    }

    /** One value for each channel in every {@code width} steps. Steps left over at the end are dropped. */
    interface Pooled extends LayerShape {
        TensorShape input();

        int width();

        @Override
        default int inputSize() {
            return input().size();
        }

        @Override
        default int outputSize() {
            return input().steps() / width() * input().channels();
        }
    }

    /** Requires that each layer fits the one before it, and that the last is a single unit of the dense type. */
    static void requireNetwork(List<? extends LayerShape> layers, Class<? extends LayerShape> dense) {
        for (int i = 1; i < layers.size(); i++) {
            require(
                    layers.get(i).inputSize() == layers.get(i - 1).outputSize(),
                    "'layers." + i + "' does not fit the layer before it");
        }
        int last = layers.size() - 1;
        require(
                last >= 0
                        && dense.isInstance(layers.get(last))
                        && layers.get(last).outputSize() == 1,
                "the last layer is not one dense unit");
    }
}
