package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.mcu.internal.target.Simd;
import io.celltwin.mcu.internal.target.TreeForm;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.IntegerRegressor;
import io.celltwin.ml.internal.model.IntegerTrees;
import io.celltwin.ml.internal.neural.IntegerNetwork;
import io.celltwin.ml.internal.table.IntegerTable;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One head of a model as a C function in a file of its own: scale the inputs, regress, scale the result. */
final class HeadCode {
    /** The C always shifts an input's product right by this much, after shifting the input left to make up for it. */
    private static final int PRODUCT_SHIFT = 46;

    private final NamedHead named;
    private final Head head;
    private final int inputs;
    private final RegressorCode regressor;

    HeadCode(NamedHead named, int steps, TreeForm treeForm, Simd simd) {
        this.named = named;
        this.head = named.head();
        this.inputs = head.inputs().size() * steps;
        for (InputScale scale : head.inputs()) {
            int headroom = PRODUCT_SHIFT - scale.shift();
            if (headroom < 0 || headroom >= Integer.SIZE || span(scale) << headroom >>> Integer.SIZE != 0) {
                throw refusal("the scale of '" + scale.name() + "' could overflow 32 bits");
            }
        }
        this.regressor = regressorCode(head.integer(), inputs, treeForm, simd);
    }

    /** The families. */
    private static RegressorCode regressorCode(IntegerRegressor regressor, int inputs, TreeForm treeForm, Simd simd) {
        if (regressor instanceof IntegerTrees trees) {
            return new TreesCode(trees, inputs, treeForm);
        } else if (regressor instanceof IntegerNetwork network) {
            return new NetworkCode(network, inputs, simd);
        } else if (regressor instanceof IntegerTable table) {
            return new TableCode(table, inputs);
        }
        throw refusal("there is no C for " + regressor.getClass().getSimpleName());
    }

    /** For a model that could not run safely. celltwin trains none, so it has been edited or damaged. */
    static InputException refusal(String cause) {
        return new InputException(
                "the model", "it cannot be exported, because " + cause, "Train it again with 'celltwin explore'.");
    }

    private static long span(InputScale scale) {
        return (long) scale.max() - scale.min();
    }

    String description() {
        return (named.role() + " " + regressor.description()).strip();
    }

    RegressorCode regressor() {
        return regressor;
    }

    int inputs() {
        return inputs;
    }

    boolean logarithmic() {
        return head.output().logarithmic();
    }

    boolean narrows() {
        return regressor.inputBits() < Short.SIZE;
    }

    /** What declares the head's function. */
    Map<String, Object> signature() {
        return Map.of("name", named.name(), "purpose", named.purpose(), "inputCount", inputs);
    }

    void emit(Sources sources) {
        Map<String, Object> values = new HashMap<>(signature());
        values.put("channels", head.inputs().size());
        values.put("sequence", inputs > head.inputs().size());
        values.put("scaledType", "int" + regressor.inputBits() + "_t");
        values.put("scaledLength", regressor.paddedLength(inputs));
        values.put("description", regressor.description());
        values.put(
                "includes", regressor.includes().stream().map(sources::prefixed).toList());
        values.put("scale", narrows() ? "scale_input_to_byte" : "scale_input");
        values.put("inputScales", inputScales());
        values.put("regressor", regressor.emit(sources));
        values.put("logarithmic", logarithmic());
        values.put("offset", head.output().offset());
        values.put("multiplier", CText.number(head.output().multiplier()));
        values.put("shift", head.output().shift());
        sources.add("celltwin_" + named.name() + ".c", "core/head.c", values);
    }

    private String inputScales() {
        return head.inputs().stream()
                .map(scale -> Numbers.format(
                        "    {%11s, %10du, %2d, %10du}, /* %s */",
                        CText.number(scale.min()),
                        span(scale),
                        PRODUCT_SHIFT - scale.shift(),
                        scale.multiplier(),
                        CText.plain(scale.name())))
                .collect(Collectors.joining("\n"));
    }

    List<int[]> vectors() {
        HeadVectors vectors = new HeadVectors(head, inputs);
        regressor.edgeCases(vectors);
        return vectors.encoded();
    }

    FirmwareCost cost(Rates rates) {
        double bytes = (inputs > head.inputs().size() ? 300 : 250) + (logarithmic() ? 90 : 0) + (narrows() ? 50 : 0);
        FirmwareCost scaling = rates.code(bytes, 50 + (narrows() ? 29.0 : 21.0) * inputs + (logarithmic() ? 25 : 0));
        long stack = 32 + (long) regressor.paddedLength(inputs) * regressor.inputBits() / Byte.SIZE;
        FirmwareCost scales =
                new FirmwareCost(16L * head.inputs().size(), stack, (inputs + 1L) * rates.longMultiplyCycles());
        return scaling.plus(scales).plus(regressor.cost(rates));
    }
}
