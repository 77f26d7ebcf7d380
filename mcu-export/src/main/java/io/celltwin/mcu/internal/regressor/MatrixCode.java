package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.neural.Projection;
import io.celltwin.support.internal.Ordered;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One matrix of a recurrent or ternary layer. Ternary weights take two bits each. */
record MatrixCode(Projection matrix, Precision precision) {
    /** The weights in one packed byte, and a whole number of the dot product's steps at any precision. */
    private static final int GROUP = 4;

    private static final int MOST_INPUTS = 0xFFFC;

    MatrixCode {
        if (matrix.inputs() > MOST_INPUTS) {
            throw HeadCode.refusal("a gate is too wide for 16-bit indices");
        }
    }

    /** Adds what every layer with such matrices needs. */
    static void addKernels(Sources sources) {
        sources.add("celltwin_gates.h", "network/gates.h");
        sources.add("celltwin_gates.c", "network/gates.c");
    }

    /** The length of a row, with its padding. */
    int length() {
        return (matrix.inputs() + GROUP - 1) / GROUP * GROUP;
    }

    String emit(Sources sources, String name) {
        boolean ternary = matrix.ternary();
        int[] weights = Arrays.stream(matrix.weights())
                .map(row -> Arrays.copyOf(row, length()))
                .flatMapToInt(row -> ternary
                        ? IntStream.of(packed(row))
                        : IntStream.range(0, row.length).map(i -> row[i]))
                .toArray();
        return sources.render(
                "network/matrix.c",
                Ordered.map(
                        "name", name,
                        "ternary", ternary,
                        "rows", matrix.units(),
                        "inputs", matrix.inputs(),
                        "length", length(),
                        "weights", CText.array(weights, 0),
                        "largestSum", matrix.largestSum(precision),
                        "multiplier", matrix.multiplier(),
                        "shift", matrix.shift()));
    }

    private static int[] packed(short[] row) {
        int[] bytes = new int[row.length / GROUP];
        for (int i = 0; i < row.length; i++) {
            bytes[i / GROUP] |= (row[i] & 3) << (2 * (i % GROUP));
        }
        return bytes;
    }

    /** The cost of the matrix's table, and of so many matrix-vector products. */
    FirmwareCost cost(Rates rates, int times) {
        long weights = (long) matrix.units() * length();
        long bytes = 20 + (matrix.ternary() ? weights / GROUP : weights * precision.weightBits() / Byte.SIZE);
        // A row on its own shares no load of the inputs, which makes it three times as dear as a dense layer's.
        double products =
                matrix.ternary() ? rates.code(0, 7.5 * weights).cycles() : 3 * weights * rates.productCycles(precision);
        return new FirmwareCost(bytes, 0, (long) (times * products)).plus(rates.code(0, 85.0 * times * matrix.units()));
    }
}
