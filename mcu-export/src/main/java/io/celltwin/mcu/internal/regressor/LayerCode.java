package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.neural.IntegerLayer;
import java.util.List;
import java.util.Map;

/** The C of one hidden layer of a network. {@link NetworkCode} lists the kinds. */
interface LayerCode {
    IntegerLayer layer();

    /** How many activations it writes. */
    default int outputs() {
        return layer().outputSize();
    }

    /** How many activations it reads, given how many there are. The rest are padding, which is set to zero. */
    default int paddedLength(int inputs) {
        return inputs;
    }

    /** The layer's part of the network's description, such as "34". */
    String description();

    /** Returns C that defines what {@link #call} names, and adds the kernels that it needs. */
    String emit(Sources sources, int number);

    /** The call that runs it, up to its last two arguments: the inputs and the outputs. */
    default String call(int number) {
        return "run_layer_" + number + "(";
    }

    /** The headers that declare it, beside celltwin_network.h. */
    default List<String> includes() {
        return List.of();
    }

    /** The cost of the layer's own tables, its kernel's stack and its cycles. */
    FirmwareCost cost(Rates rates);

    /** As {@link RegressorCode#kernelBytes}. */
    default Map<String, Integer> kernelBytes() {
        return Map.of();
    }
}
