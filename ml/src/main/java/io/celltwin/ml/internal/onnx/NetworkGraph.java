package io.celltwin.ml.internal.onnx;

import io.celltwin.ml.internal.neural.Activation;
import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.Network;
import io.celltwin.ml.internal.neural.Shape;
import io.celltwin.ml.internal.neural.Sliding;
import io.celltwin.support.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A float network as ONNX operators. Between layers each row is flat and time-major, as in {@link Layer}. */
record NetworkGraph(Graph graph) {
    String add(Network network, String counts) {
        String values = graph.apply("Mul", counts, graph.scalar(Network.INPUT_STEP));
        for (Layer layer : network.layers()) {
            values = add(layer, values);
        }
        return values;
    }

    private String add(Layer layer, String input) {
        if (layer instanceof Layer.Dense dense) {
            int units = dense.bias().length;
            String weights = graph.floats(byUnit(dense.weights()), units, dense.weights().length);
            String sums = graph.apply(
                    "Gemm",
                    List.of(Graph.integer("transB", 1)),
                    input,
                    weights,
                    graph.floats(widened(dense.bias()), units));
            return activate(dense.activation(), sums);
        } else if (layer instanceof Layer.Convolution convolution) {
            return convolve(convolution.windows(), convolution.kernel(), input);
        } else if (layer instanceof Layer.MaxPool pool) {
            var window = List.of(Graph.integers("kernel_shape", pool.width()), Graph.integers("strides", pool.width()));
            return flattened(graph.apply("MaxPool", window, byChannel(input, pool.input())));
        } else if (layer instanceof Layer.Lstm lstm && lstm.activationBits() == Layer.UNROUNDED) {
            return recur("LSTM", lstm.steps(), lstm.kernel(), byUnit(lstm.recurrent()), lstm.everyStep(), input);
        } else if (layer instanceof Layer.Gru gru) {
            double[] recurrent = DoubleStream.concat(
                            Arrays.stream(byUnit(gru.recurrent())), Arrays.stream(byUnit(gru.candidate())))
                    .toArray();
            return recur("GRU", gru.steps(), gru.kernel(), recurrent, gru.everyStep(), input);
        }
        throw new InputException(
                "--format onnx",
                "a ternary network rounds its gates, which ONNX's LSTM cannot do",
                "Export it as C, or export a model with 'activation_bits: float'.");
    }

    private String convolve(Sliding windows, Layer.Dense kernel, String input) {
        int channels = windows.input().channels();
        int width = windows.width();
        int filters = kernel.bias().length;
        String sequence = byChannel(input, windows.input());
        if (windows.padded()) {
            String pads = graph.longs(0, 0, windows.lead(), 0, 0, width - 1L - windows.lead());
            sequence = graph.apply("Pad", List.of(Graph.text("mode", "edge")), sequence, pads);
        }
        double[] weights = new double[filters * channels * width];
        Arrays.setAll(
                weights, i -> kernel.weights()[i % width * channels + i / width % channels][i / width / channels]);
        String sums = graph.apply(
                "Conv",
                sequence,
                graph.floats(weights, filters, channels, width),
                graph.floats(widened(kernel.bias()), filters));
        return flattened(activate(kernel.activation(), sums));
    }

    /** Our layers hold their gates in ONNX's order. ONNX has a second bias, for the state's matrix, which stays zero. */
    private String recur(
            String operator, int steps, Layer.Dense kernel, double[] recurrent, boolean everyStep, String input) {
        int channels = kernel.weights().length;
        int gates = kernel.bias().length;
        int units = recurrent.length / gates;
        String states = graph.apply(
                operator,
                List.of(Graph.integer("hidden_size", units)),
                graph.transpose(graph.reshape(input, steps, channels), 1, 0, 2),
                graph.floats(byUnit(kernel.weights()), 1, gates, channels),
                graph.floats(recurrent, 1, gates, units),
                graph.floats(Arrays.copyOf(widened(kernel.bias()), 2 * gates), 1, 2L * gates));
        String passedOn = everyStep ? states : graph.apply("Gather", states, graph.longs(steps - 1L));
        return graph.apply("Flatten", graph.transpose(passedOn, 2, 0, 1, 3));
    }

    private String activate(Activation activation, String sums) {
        return activation == Activation.RELU ? graph.apply("Relu", sums) : sums;
    }

    private String byChannel(String flat, Shape shape) {
        return graph.transpose(graph.reshape(flat, shape.steps(), shape.channels()), 0, 2, 1);
    }

    private String flattened(String byChannel) {
        return graph.apply("Flatten", graph.transpose(byChannel, 0, 2, 1));
    }

    private static double[] byUnit(float[][] byInput) {
        return IntStream.range(0, byInput.length * byInput[0].length)
                .mapToDouble(i -> byInput[i % byInput.length][i / byInput.length])
                .toArray();
    }

    private static double[] widened(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }
}
