package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.neural.FixedPoint;
import io.celltwin.ml.internal.neural.IntegerLayer;
import io.celltwin.support.internal.Ordered;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * An LSTM or a GRU layer.
 *
 * @param matrices by their fields' names in C: the kernel, then those that read the state
 */
record RecurrentCode(String kind, IntegerLayer.Gated layer, Map<String, MatrixCode> matrices, int bits)
        implements LayerCode {
    private static final String LSTM = "lstm";

    private static final List<String> FIELDS = List.of("kernel", "recurrent", "candidate");

    static RecurrentCode of(IntegerLayer.Gated layer, Precision precision) {
        Map<String, MatrixCode> matrices = new LinkedHashMap<>();
        layer.projections()
                .forEach(matrix -> matrices.put(FIELDS.get(matrices.size()), new MatrixCode(matrix, precision)));
        return layer instanceof IntegerLayer.Lstm lstm
                ? new RecurrentCode(LSTM, layer, matrices, lstm.activationBits())
                : new RecurrentCode("gru", layer, matrices, Short.SIZE);
    }

    private int units() {
        return layer.bias().length / (kind.equals(LSTM) ? 4 : 3);
    }

    private int scratch() {
        return matrices.values().stream().mapToInt(MatrixCode::length).sum();
    }

    private int memory() {
        return units() * (matrices.size() - 1);
    }

    @Override
    public String description() {
        String rounded = bits < Short.SIZE ? ", ternary at " + bits + " bits" : "";
        return kind.toUpperCase(Locale.ROOT) + "(" + units() + rounded + ")";
    }

    @Override
    public List<String> includes() {
        return List.of("celltwin_gates.h");
    }

    @Override
    public String emit(Sources sources, int number) {
        MatrixCode.addKernels(sources);
        sources.add("celltwin_tanh.c", "network/tanh.c", Map.of("table", CText.array(FixedPoint.tanhTable(), 0)));
        sources.add("celltwin_" + kind + ".c", "network/" + kind + ".c");
        List<String> tables = matrices.entrySet().stream()
                .map(matrix -> matrix.getValue().emit(sources, "layer_" + number + "_" + matrix.getKey()))
                .toList();
        return sources.render(
                "network/recurrent_layer.c",
                Ordered.map(
                        "number",
                        number,
                        "description",
                        description(),
                        "kind",
                        kind,
                        "lstm",
                        kind.equals(LSTM),
                        "matrices",
                        tables,
                        "fields",
                        matrices.keySet(),
                        "rows",
                        layer.bias().length,
                        "bias",
                        CText.array(layer.bias(), 0),
                        "steps",
                        layer.steps(),
                        "advance",
                        outputs() > units() ? units() : 0,
                        "bits",
                        bits,
                        "scratch",
                        scratch(),
                        "memory",
                        memory()));
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        FirmwareCost tables = new FirmwareCost(
                20 + (long) Integer.BYTES * layer.bias().length,
                176 + (long) Short.BYTES * scratch() + (long) Integer.BYTES * memory(),
                0);
        FirmwareCost gates =
                rates.code(40, layer.steps() * (75.0 * layer.bias().length + 60.0 * units() + 12.0 * scratch()));
        return matrices.values().stream()
                .map(matrix -> matrix.cost(rates, layer.steps()))
                .reduce(tables.plus(gates), FirmwareCost::plus);
    }

    @Override
    public Map<String, Integer> kernelBytes() {
        return Map.of("gates", 380, "tanh", 720, kind, 900);
    }
}
