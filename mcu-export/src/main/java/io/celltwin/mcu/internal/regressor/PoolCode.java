package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.neural.IntegerLayer;
import java.util.Map;

/** Max pooling. */
record PoolCode(IntegerLayer.MaxPool layer) implements LayerCode {

    @Override
    public String description() {
        return "pool(" + layer.width() + ")";
    }

    @Override
    public String emit(Sources sources, int number) {
        return sources.render(
                "network/pool_layer.c",
                Map.of(
                        "number",
                        number,
                        "channels",
                        layer.input().channels(),
                        "width",
                        layer.width(),
                        "count",
                        layer.input().steps() / layer.width()));
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        return rates.code(100, 7.0 * layer.inputSize());
    }
}
