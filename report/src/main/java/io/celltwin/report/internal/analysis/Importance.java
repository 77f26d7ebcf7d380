package io.celltwin.report.internal.analysis;

import io.celltwin.ml.internal.data.LabelledRows;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.score.Errors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * How much a model leans on one input: by how much its mean absolute error rises when that input is shuffled among the
 * rows (permutation importance; Breiman, Machine Learning 45, 2001).
 *
 * @param rise in the unit of the labels
 */
public record Importance(String input, double rise) {
    /** Enough to rank inputs, and few enough that a recurrent network takes seconds. */
    private static final int MAX_ROWS = 4000;

    /** Every input of the head, the most important first. In a sequence, an input's steps move together. */
    public static List<Importance> of(Head head, LabelledRows rows, long seed) {

        List<Integer> order =
                new ArrayList<>(IntStream.range(0, rows.labels().length).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        List<Integer> sample = order.subList(0, Math.min(order.size(), MAX_ROWS));
        double intact = error(head, rows, sample, -1);
        return IntStream.range(0, head.inputs().size())
                .mapToObj(input -> new Importance(head.names().get(input), error(head, rows, sample, input) - intact))
                .sorted(Comparator.comparingDouble(Importance::rise).reversed())
                .toList();
    }

    /** The sample is in random order, so taking an input from the next row shuffles it, and leaves no row its own. */
    private static double error(Head head, LabelledRows rows, List<Integer> sample, int shuffledInput) {
        Errors errors = new Errors();
        for (int s = 0; s < sample.size(); s++) {
            int[] row = rows.values()[sample.get(s)].clone();
            int[] donor = rows.values()[sample.get((s + 1) % sample.size())];
            for (int i = shuffledInput;
                    i >= 0 && i < row.length;
                    i += head.inputs().size()) {
                row[i] = donor[i];
            }
            errors.add(head.value(row, Arithmetic.INTEGER), rows.labels()[sample.get(s)]);
        }
        return errors.mae();
    }
}
