package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import java.util.List;
import java.util.Map;

/**
 * The C of one family of models. Its constructor proves that nothing can overflow, or refuses the model. {@link HeadCode}
 * lists the families.
 */
interface RegressorCode {
    /** Completes "The model is ...". */
    String description();

    /** Returns C that defines {@code static int32_t regress(int16_t *inputs)}, and adds the kernels that it calls. */
    String emit(Sources sources);

    /** The headers that this C includes. */
    default List<String> includes() {
        return List.of();
    }

    /** The width of the scaled inputs that it takes: 16, or 8 to have them rounded further. */
    default int inputBits() {
        return Short.SIZE;
    }

    /** The length that the array of scaled inputs must have, if it is more than their number. */
    default int paddedLength(int inputs) {
        return inputs;
    }

    /** The rows at which this family is most likely to go wrong, beyond those that every family is given. */
    default void edgeCases(HeadVectors vectors) {}

    /** The cost of the model's own tables, stack and cycles. */
    FirmwareCost cost(Rates rates);

    /** The bytes on RV32IMC of the kernels that it calls, by name, so that two heads pay for a shared one once. */
    default Map<String, Integer> kernelBytes() {
        return Map.of();
    }
}
