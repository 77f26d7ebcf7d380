package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.mcu.internal.target.Simd;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.neural.Activation;
import io.celltwin.ml.internal.neural.IntegerLayer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A fully connected layer, with its weights in the order in which the kernel reads them. */
record DenseCode(IntegerLayer.Dense layer, int inputs, Precision precision, Simd simd) implements LayerCode {
    /** The units that the kernel sums side by side. */
    private static final int TILE = 4;

    private static final int MOST_UNITS = 0xFFFF;

    DenseCode {
        if (layer.outputSize() > MOST_UNITS || inputs > MOST_UNITS) {
            throw HeadCode.refusal("a dense layer is too wide for 16-bit indices");
        }
    }

    /** The weights in one 32-bit word. */
    private int step() {
        return Integer.SIZE / precision.weightBits();
    }

    int steps() {
        return (inputs + step() - 1) / step();
    }

    @Override
    public int paddedLength(int unpadded) {
        return steps() * step();
    }

    @Override
    public String description() {
        return Integer.toString(outputs());
    }

    @Override
    public String call(int number) {
        return "celltwin_dense(&layer_" + number + ", ";
    }

    @Override
    public String emit(Sources sources, int number) {
        Map<String, Object> kernel = new HashMap<>(NetworkCode.types(precision));
        kernel.put("paired", paired());
        sources.add("celltwin_dense.c", "network/dense.c", kernel);
        return sources.render(
                "network/dense_layer.c",
                Map.of(
                        "number",
                        number,
                        "inputs",
                        inputs,
                        "units",
                        outputs(),
                        "tiledUnits",
                        tiledUnits(),
                        "steps",
                        steps(),
                        "largestSum",
                        layer.largestSum(precision),
                        "weights",
                        weights(),
                        "bias",
                        CText.array(layer.bias(), 0),
                        "least",
                        layer.activation() == Activation.RELU ? "0" : "ACTIVATION_MIN",
                        "shift",
                        layer.shift()));
    }

    /** Whether two units of a tile share each 16-bit lane, as dense.c describes. */
    private boolean paired() {
        return simd == Simd.ARM_DSP && precision == Precision.INT8X8;
    }

    /** The units that go in tiles. Those from the first pair that could overflow onwards are summed one by one. */
    private int tiledUnits() {
        int units = paired() ? 0 : outputs();
        while (units + 1 < outputs() && pairFits(units)) {
            units += 2;
        }
        return units / TILE * TILE;
    }

    private boolean pairFits(int first) {
        long weights = 0;
        for (int input = 0; input < inputs; input++) {
            if (lane(first, input) < Short.MIN_VALUE) {
                return false;
            }
            weights += 256L * Math.abs(layer.weights()[first][input]) + Math.abs(layer.weights()[first + 1][input]);
        }
        return weights * -Byte.MIN_VALUE <= Integer.MAX_VALUE;
    }

    private int lane(int first, int input) {
        return 256 * layer.weights()[first][input] + layer.weights()[first + 1][input];
    }

    /** The initialiser of the weights: whole tiles, then the units left over. */
    String weights() {
        List<int[]> groups = new ArrayList<>();
        int tiled = tiledUnits();
        for (int unit = 0; unit < tiled; unit += TILE) {
            groups.add(paired() ? pairs(unit) : interleaved(unit, TILE));
        }
        for (int unit = tiled; unit < outputs(); unit++) {
            groups.add(interleaved(unit, 1));
        }
        return CText.array(groups, 0);
    }

    private int[] interleaved(int firstUnit, int units) {
        int[] group = new int[units * paddedLength(inputs)];
        for (int unit = 0; unit < units; unit++) {
            for (int input = 0; input < inputs; input++) {
                int word = input / step() * units + unit;
                group[word * step() + input % step()] = layer.weights()[firstUnit + unit][input];
            }
        }
        return group;
    }

    private int[] pairs(int firstUnit) {
        int[] bytes = new int[TILE * paddedLength(inputs)];
        for (int pair = 0; pair < 2; pair++) {
            for (int input = 0; input < inputs; input++) {
                int word = input / step() * TILE + 2 * pair + input % 2;
                int at = word * step() + input % step() / 2 * 2;
                int lane = lane(firstUnit + 2 * pair, input);
                bytes[at] = (byte) lane;
                bytes[at + 1] = lane >> Byte.SIZE;
            }
        }
        return bytes;
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        int leftOver = outputs() - tiledUnits();
        // A unit on its own shares no load of the inputs, and its loop is not unrolled.
        double products = (outputs() + 0.8 * leftOver) * paddedLength(inputs);
        long bytes = 20 + (long) outputs() * (steps() + 1) * Integer.BYTES;
        FirmwareCost overhead = rates.code(24, 40 + 22.0 * outputs());
        return overhead.plus(new FirmwareCost(bytes, 96, (long) Math.ceil(products * rates.productCycles(precision))));
    }

    @Override
    public Map<String, Integer> kernelBytes() {
        return Map.of("dense", precision == Precision.INT16X16 ? 520 : 820);
    }
}
