package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.neural.IntegerLayer;
import java.util.List;
import java.util.Map;

/** A fully connected layer with ternary weights. */
record TernaryCode(IntegerLayer.Ternary layer, MatrixCode kernel) implements LayerCode {

    @Override
    public int paddedLength(int inputs) {
        return kernel.length();
    }

    @Override
    public String description() {
        return "ternary(" + outputs() + ")";
    }

    @Override
    public List<String> includes() {
        return List.of("celltwin_gates.h");
    }

    @Override
    public String call(int number) {
        return "celltwin_ternary(&layer_" + number + ", ";
    }

    @Override
    public String emit(Sources sources, int number) {
        MatrixCode.addKernels(sources);
        sources.add("celltwin_ternary.c", "network/ternary.c");
        return sources.render(
                "network/ternary_layer.c",
                Map.of(
                        "number", number,
                        "units", outputs(),
                        "matrix", kernel.emit(sources, "layer_" + number + "_kernel"),
                        "bias", CText.array(layer.bias(), 0),
                        "bits", layer.activationBits()));
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        FirmwareCost tables = new FirmwareCost(12 + (long) Integer.BYTES * outputs(), 64, 0);
        return kernel.cost(rates, 1).plus(tables).plus(rates.code(24, 40.0 * outputs()));
    }

    @Override
    public Map<String, Integer> kernelBytes() {
        return Map.of("gates", 380, "ternary", 220);
    }
}
