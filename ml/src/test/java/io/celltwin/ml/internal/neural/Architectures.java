package io.celltwin.ml.internal.neural;

import io.celltwin.ml.internal.neural.training.Architecture;
import java.util.List;

/** A small network of every kind, on sequences of seven steps and three channels. */
public enum Architectures {
    DENSE(new Architecture.Dense(6), new Architecture.Dense(5)),
    DROPOUT(new Architecture.Dense(16), new Architecture.Dropout(0.2), new Architecture.Dense(5)),
    CONVOLUTIONS(new Architecture.Convolution(5, 3, false, false), new Architecture.Convolution(4, 4, true, false)),
    NORMALISED_AND_POOLED(
            new Architecture.Convolution(8, 4, true, true), new Architecture.MaxPool(2), new Architecture.Dense(9)),
    STACKED_LSTM(new Architecture.Lstm(5, true), new Architecture.Lstm(4, false)),
    STACKED_GRU(new Architecture.Gru(5, true), new Architecture.Gru(4, false)),
    CNN_GRU(
            new Architecture.Convolution(10, 4, true, true),
            new Architecture.MaxPool(2),
            new Architecture.Gru(6, false));

    public static final TensorShape INPUT = new TensorShape(7, 3);

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Architecture.Hidden> hidden;

    Architectures(Architecture.Hidden... hidden) {
        this.hidden = List.of(hidden);
    }

    public Architecture architecture() {
        return new Architecture(INPUT, hidden);
    }

    /** A target that depends on early and late steps, with a standard deviation of about 0.9. */
    public static Examples examples(int count, long seed) {
        short[][] rows = Problems.rows(count, INPUT.size(), seed);
        for (short[] row : rows) {
            for (int i = 1; i < row.length; i += INPUT.channels()) {
                row[i] = (short) (20_000 + row[i] / 3);
            }
        }
        return Problems.of(rows, x -> 5 + x[9] + 3 * x[16] - 0.5 * x[20]);
    }
}
