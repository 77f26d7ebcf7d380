package io.celltwin.ml.internal.onnx;

import io.celltwin.ml.internal.neural.Activation;
import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.Network;
import io.celltwin.ml.internal.neural.Sliding;
import io.celltwin.ml.internal.neural.TensorShape;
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
            return dense(dense, input);
        } else if (layer instanceof Layer.Ternary ternary) {
            return round(dense(ternary.kernel(), input), ternary.activationBits());
        } else if (layer instanceof Layer.Convolution convolution) {
            return convolve(convolution.windows(), convolution.kernel(), input);
        } else if (layer instanceof Layer.MaxPool pool) {
            var window = List.of(Graph.integers("kernel_shape", pool.width()), Graph.integers("strides", pool.width()));
            return flattened(graph.apply("MaxPool", window, byChannel(input, pool.input())));
        } else if (layer instanceof Layer.Lstm lstm) {
            return lstm.activationBits() == Layer.UNROUNDED
                    ? recur("LSTM", lstm.steps(), lstm.kernel(), byUnit(lstm.recurrent()), lstm.everyStep(), input)
                    : unroll(lstm, input);
        }
        Layer.Gru gru = (Layer.Gru) layer;
        double[] recurrent = DoubleStream.concat(
                        Arrays.stream(byUnit(gru.recurrent())), Arrays.stream(byUnit(gru.candidate())))
                .toArray();
        return recur("GRU", gru.steps(), gru.kernel(), recurrent, gru.everyStep(), input);
    }

    private String dense(Layer.Dense layer, String input) {
        String bias = graph.floats(widened(layer.bias()), layer.bias().length);
        return activate(layer.activation(), addProduct(input, matrix(layer.weights()), bias));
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

    /** ONNX's LSTM cannot round its gates, so a ternary one is written out step by step. */
    private String unroll(Layer.Lstm lstm, String input) {
        int units = lstm.recurrent().length;
        int channels = lstm.kernel().weights().length;
        int bits = lstm.activationBits();
        String kernel = matrix(lstm.kernel().weights());
        String recurrent = matrix(lstm.recurrent());
        String bias = graph.floats(widened(lstm.kernel().bias()), 4L * units);
        String[] states = new String[lstm.steps()];
        String cell = graph.scalar(0);
        for (int step = 0; step < states.length; step++) {
            String sums = addProduct(part(input, step, channels), kernel, bias);
            if (step > 0) {
                sums = addProduct(states[step - 1], recurrent, sums);
            }
            String inputGate = round(graph.apply("Sigmoid", part(sums, 0, units)), bits);
            String outputGate = round(graph.apply("Sigmoid", part(sums, 1, units)), bits);
            String forgetGate = round(graph.apply("Sigmoid", part(sums, 2, units)), bits);
            String candidate = round(graph.apply("Tanh", part(sums, 3, units)), bits);
            cell = graph.apply("Add", graph.apply("Mul", forgetGate, cell), graph.apply("Mul", inputGate, candidate));
            states[step] = round(graph.apply("Mul", outputGate, graph.apply("Tanh", cell)), bits);
        }
        return lstm.everyStep()
                ? graph.apply("Concat", List.of(Graph.integer("axis", 1)), states)
                : states[states.length - 1];
    }

    /** To signed fractions of so many bits. Like the trainer, ONNX rounds halves to even. */
    private String round(String values, int bits) {
        double levels = 1 << (bits - 1);
        String counts = graph.apply("Round", graph.apply("Mul", values, graph.scalar(levels)));
        String held = graph.apply("Clip", counts, graph.scalar(-levels), graph.scalar(levels - 1));
        return graph.apply("Mul", held, graph.scalar(1 / levels));
    }

    /** One of the equal parts of each row. */
    private String part(String rows, long index, int size) {
        return graph.apply("Slice", rows, graph.longs(index * size), graph.longs((index + 1) * size), graph.longs(1));
    }

    private String matrix(float[][] byInput) {
        return graph.floats(byUnit(byInput), byInput[0].length, byInput.length);
    }

    private String addProduct(String input, String matrix, String sums) {
        return graph.apply("Gemm", List.of(Graph.integer("transB", 1)), input, matrix, sums);
    }

    private String activate(Activation activation, String sums) {
        return activation == Activation.RELU ? graph.apply("Relu", sums) : sums;
    }

    private String byChannel(String flat, TensorShape shape) {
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
