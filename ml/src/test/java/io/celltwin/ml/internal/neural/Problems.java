package io.celltwin.ml.internal.neural;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Small regression problems with known answers. */
public final class Problems {
    private Problems() {}

    public static short[][] rows(int count, int inputs, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        short[][] rows = new short[count][inputs];
        for (short[] row : rows) {
            for (int i = 0; i < inputs; i++) {
                row[i] = (short) random.nextInt();
            }
        }
        return rows;
    }

    public static Examples of(short[][] rows, ToDoubleFunction<float[]> truth) {
        return new Examples(
                rows,
                Arrays.stream(rows).map(Network::values).mapToDouble(truth).toArray());
    }

    /** A curved surface over four inputs, far from zero, with a standard deviation of about 0.8. */
    public static Examples surface(int count, long seed) {
        return of(rows(count, 4, seed), x -> 100 + Math.sin(2 * x[0]) + x[1] * x[2]);
    }

    public static double rmse(Examples examples, ToDoubleFunction<short[]> model) {
        return Math.sqrt(IntStream.range(0, examples.size())
                .mapToDouble(row -> Math.pow(model.applyAsDouble(examples.inputs()[row]) - examples.targets()[row], 2))
                .average()
                .orElseThrow());
    }
}
