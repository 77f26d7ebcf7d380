package io.celltwin.mcu.internal.regressor;

import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.OutputScale;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Rows of inputs for one head, with what the integer reference makes of them. */
final class HeadVectors {
    /** Keeps the tests of a very large model within the memory and the patience of a board. */
    private static final int MOST_EDGE_CASES = 40_000;

    private static final int RANDOM_ROWS = 48;

    private final Head head;
    private final List<InputScale> scales;
    private final List<int[]> rows = new ArrayList<>();

    /** Decimation: one in every {@code stride} of the edge cases offered so far is kept. */
    private long offered;

    private long stride = 1;

    HeadVectors(Head head, int inputs) {
        this.head = head;
        this.scales = IntStream.range(0, inputs)
                .mapToObj(i -> head.inputs().get(i % head.inputs().size()))
                .toList();
    }

    int[] lows() {
        return row(InputScale::min);
    }

    int[] highs() {
        return row(InputScale::max);
    }

    int[] middle() {
        return row(InputScale::middle);
    }

    private int[] row(ToIntFunction<InputScale> value) {
        return scales.stream().mapToInt(value).toArray();
    }

    /** The largest value in an input's training range that scales to the threshold or less. */
    int lastAtMost(int input, int threshold) {
        InputScale scale = scales.get(input);
        long low = scale.min();
        long high = scale.max();
        while (low < high) {
            long middle = (low + high + 1) >> 1;
            if (scale.apply((int) middle) <= threshold) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return (int) low;
    }

    /** Offers an edge case, and returns it. Once there are too many, they are thinned evenly. */
    int[] add(int[] row) {
        if (offered++ % stride == 0) {
            rows.add(row);
        }
        if (rows.size() == MOST_EDGE_CASES) {
            List<int[]> everyOther = IntStream.range(0, MOST_EDGE_CASES / 2)
                    .mapToObj(i -> rows.get(2 * i))
                    .toList();
            rows.clear();
            rows.addAll(everyOther);
            stride *= 2;
        }
        return row;
    }

    /** Full scale, the ends of each range and of its margin, and rows from all over the ranges. */
    private List<int[]> common() {
        List<int[]> common = new ArrayList<>(
                List.of(row(scale -> Integer.MIN_VALUE), row(scale -> Integer.MAX_VALUE), lows(), highs()));
        for (int input = 0; input < head.inputs().size(); input++) {
            InputScale scale = scales.get(input);
            for (long beyond : new long[] {1, scale.margin(), scale.margin() + 1L}) {
                for (long value : new long[] {scale.min() - beyond, scale.max() + beyond}) {
                    int[] row = middle();
                    row[input] = OutputScale.saturate(value);
                    common.add(row);
                }
            }
        }
        Random random = new Random(1);
        for (int i = 0; i < RANDOM_ROWS; i++) {
            common.add(row(scale -> (int) random.nextLong(scale.min(), scale.max() + 1L)));
        }
        return common;
    }

    /** Each vector as test_model.c reads it: the changes from the row before, the output and the flag. */
    List<int[]> encoded() {
        List<int[]> all = new ArrayList<>(common());
        all.addAll(rows);
        List<int[]> vectors = new ArrayList<>();
        for (int r = 0; r < all.size(); r++) {
            int[] row = all.get(r);
            int[] before = r == 0 ? new int[0] : all.get(r - 1);
            int[] changed = IntStream.range(0, row.length)
                    .filter(i -> i >= before.length || row[i] != before[i])
                    .toArray();
            IntStream.Builder vector = IntStream.builder().add(changed.length);
            for (int input : changed) {
                vector.add(input).add(row[input]);
            }
            vector.add(head.counts(row, Arithmetic.INTEGER))
                    .add(head.outside(row).isEmpty() ? 0 : 1);
            vectors.add(vector.build().toArray());
        }
        return vectors;
    }
}
