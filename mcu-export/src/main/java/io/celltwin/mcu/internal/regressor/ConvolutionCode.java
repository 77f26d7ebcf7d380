package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.neural.IntegerLayer;
import io.celltwin.ml.internal.neural.Sliding;
import java.util.Map;

/** A convolution: the dense kernel, run on a copy of each window. */
record ConvolutionCode(IntegerLayer.Convolution layer, DenseCode kernel) implements LayerCode {

    @Override
    public String description() {
        return "convolution(" + kernel.outputs() + " x " + layer.windows().width() + ")";
    }

    @Override
    public String emit(Sources sources, int number) {
        Sliding windows = layer.windows();
        return sources.render(
                "network/convolution_layer.c",
                Map.of(
                        "kernel", kernel.emit(sources, number),
                        "number", number,
                        "count", windows.count(),
                        "width", windows.width(),
                        "padded", windows.padded(),
                        "lead", windows.lead(),
                        "lastStep", windows.input().steps() - 1,
                        "channels", windows.input().channels(),
                        "filters", kernel.outputs(),
                        "room", kernel.paddedLength(windows.size())));
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        Sliding windows = layer.windows();
        FirmwareCost once = kernel.cost(rates).plus(rates.code(200, 16.0 * windows.width() + 6.0 * windows.size()));
        return new FirmwareCost(
                once.flashBytes(),
                once.ramBytes() + 48 + (long) Short.BYTES * windows.size(),
                once.cycles() * windows.count());
    }

    @Override
    public Map<String, Integer> kernelBytes() {
        return kernel.kernelBytes();
    }
}
