package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.mcu.internal.target.Simd;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.neural.IntegerLayer;
import io.celltwin.ml.internal.neural.IntegerNetwork;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network as a chain of calls, one for each layer, that pass activations to and fro between two buffers. */
final class NetworkCode implements RegressorCode {
    private static final String INPUTS = "inputs";
    private static final List<String> BUFFERS = List.of("ping", "pong");

    private final Precision precision;
    private final int inputs;
    private final List<LayerCode> hidden = new ArrayList<>();
    private final DenseCode output;

    /** The body of {@code regress}, and the length that it needs of each array. */
    private final List<String> statements = new ArrayList<>();

    private final Map<String, Integer> lengths = new HashMap<>();

    /** Where the latest activations are, and how many. */
    private String latest = INPUTS;

    private int width;

    NetworkCode(IntegerNetwork network, int inputs, Simd simd) {
        this.precision = network.precision();
        this.inputs = inputs;
        this.width = inputs;
        List<IntegerLayer> layers = network.layers();
        for (IntegerLayer layer : layers.subList(0, layers.size() - 1)) {
            LayerCode code = layerCode(layer, width, precision, simd);
            hidden.add(code);
            pad(code.paddedLength(width));
            call(code.call(hidden.size()) + latest, code.outputs());
        }
        output = new DenseCode((IntegerLayer.Dense) layers.get(layers.size() - 1), width, precision, simd);
        pad(output.paddedLength(width));
    }

    /** The kinds of layer. */
    private static LayerCode layerCode(IntegerLayer layer, int inputs, Precision precision, Simd simd) {
        if (layer instanceof IntegerLayer.Dense dense) {
            return new DenseCode(dense, inputs, precision, simd);
        } else if (layer instanceof IntegerLayer.Convolution convolution) {
            return new ConvolutionCode(
                    convolution,
                    new DenseCode(convolution.kernel(), convolution.windows().size(), precision, simd));
        } else if (layer instanceof IntegerLayer.MaxPool pool) {
            return new PoolCode(pool);
        } else if (layer instanceof IntegerLayer.Ternary ternary) {
            return new TernaryCode(ternary, new MatrixCode(ternary.kernel(), precision));
        }
        return RecurrentCode.of((IntegerLayer.Gated) layer, precision);
    }

    /** Completes a call with the buffer that is free. */
    private void call(String opening, int outputs) {
        latest = BUFFERS.get(latest.equals(BUFFERS.get(0)) ? 1 : 0);
        width = outputs;
        lengths.merge(latest, outputs, Math::max);
        statements.add(opening + ", " + latest + ");");
    }

    private void pad(int paddedLength) {
        lengths.merge(latest, paddedLength, Math::max);
        if (paddedLength > width) {
            statements.add(IntStream.range(width, paddedLength)
                    .mapToObj(i -> latest + "[" + i + "] = ")
                    .collect(Collectors.joining("", "", "0; /* padding */")));
        }
    }

    @Override
    public int inputBits() {
        return precision.activationBits();
    }

    /** What the kernels' templates need to know of a precision. */
    static Map<String, Object> types(Precision precision) {
        Map<String, Object> types = new HashMap<>();
        types.put("activationBits", precision.activationBits());
        types.put("weightBits", precision.weightBits());
        for (Precision each : Precision.values()) {
            types.put(each.key(), each == precision);
        }
        return types;
    }

    Precision precision() {
        return precision;
    }

    @Override
    public String description() {
        String shape = hidden.stream().map(layer -> layer.description() + "-").collect(Collectors.joining());
        return (hidden.isEmpty() ? "linear in " + inputs + " inputs" : "a network of " + inputs + "-" + shape + "1")
                + ", with " + precision.activationBits() + "-bit values and " + precision.weightBits() + "-bit weights";
    }

    @Override
    public List<String> includes() {
        return Stream.concat(
                        Stream.of("celltwin_network.h"), hidden.stream().flatMap(layer -> layer.includes().stream()))
                .distinct()
                .toList();
    }

    @Override
    public int paddedLength(int unpadded) {
        return lengths.getOrDefault(INPUTS, unpadded);
    }

    @Override
    public String emit(Sources sources) {
        sources.add("celltwin_network.h", "network/network.h", types(precision));
        sources.add("celltwin_network.c", "network/network.c", types(precision));
        List<String> layers = IntStream.range(0, hidden.size())
                .mapToObj(i -> hidden.get(i).emit(sources, i + 1))
                .toList();
        List<Map<String, Object>> buffers = BUFFERS.stream()
                .filter(lengths::containsKey)
                .map(name -> Map.<String, Object>of("name", name, "length", lengths.getOrDefault(name, 0)))
                .toList();
        return sources.render(
                "network/regress.c",
                Map.of(
                        "layers", layers,
                        "buffers", buffers,
                        "statements", statements.stream().map(sources::prefixed).toList(),
                        "last", latest,
                        "inputs", width,
                        "steps", output.steps(),
                        "weights", output.weights(),
                        "bias", CText.number(output.layer().bias()[0]),
                        "largestSum", output.layer().largestSum(precision)));
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        long buffered = BUFFERS.stream()
                .mapToLong(name -> lengths.getOrDefault(name, 0))
                .sum();
        FirmwareCost buffers = new FirmwareCost(0, buffered * precision.activationBits() / Byte.SIZE, 0);
        return hidden.stream()
                .map(layer -> layer.cost(rates))
                .reduce(output.cost(rates), FirmwareCost::then)
                .plus(buffers);
    }

    @Override
    public Map<String, Integer> kernelBytes() {
        Map<String, Integer> bytes = new HashMap<>(Map.of("network", precision == Precision.INT16X16 ? 190 : 330));
        hidden.forEach(layer -> bytes.putAll(layer.kernelBytes()));
        return bytes;
    }

    /** The corners of the inputs that drive the first layer's sums furthest, both ways. */
    @Override
    public void edgeCases(HeadVectors vectors) {
        if ((hidden.isEmpty() ? output : hidden.get(0)) instanceof DenseCode first) {
            int[] lows = vectors.lows();
            int[] highs = vectors.highs();
            for (short[] weights : first.layer().weights()) {
                vectors.add(IntStream.range(0, inputs)
                        .map(i -> weights[i] > 0 ? highs[i] : lows[i])
                        .toArray());
                vectors.add(IntStream.range(0, inputs)
                        .map(i -> weights[i] > 0 ? lows[i] : highs[i])
                        .toArray());
            }
        }
    }
}
