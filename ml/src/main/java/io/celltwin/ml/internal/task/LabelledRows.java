package io.celltwin.ml.internal.task;

import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.IntegerRegressor;
import io.celltwin.ml.internal.model.OutputScale;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.Regressor;
import io.celltwin.ml.internal.neural.Examples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Integer inputs with a label for each row, from which {@link Head}s are trained. A row holds one value for each name;
 * a sequence repeats that for every time step.
 */
public record LabelledRows(List<String> names, int[][] values, double[] labels) {
    private static final int CALIBRATION_ROWS = 2000;

    /** The logarithm's floor, as a share of the mean label. Errors below it add up to nothing. */
    private static final double LOG_FLOOR = 1e-3;

    /** The same rows with fewer inputs. */
    public LabelledRows select(List<String> chosen) {
        int[] columns = chosen.stream().mapToInt(names::indexOf).toArray();
        int[][] selected = new int[values.length][];
        for (int r = 0; r < values.length; r++) {
            int steps = values[r].length / names.size();
            selected[r] = new int[steps * columns.length];
            for (int i = 0; i < selected[r].length; i++) {
                selected[r][i] = values[r][i / columns.length * names.size() + columns[i % columns.length]];
            }
        }
        return new LabelledRows(chosen, selected, labels);
    }

    LabelledRows followedBy(LabelledRows others) {
        return new LabelledRows(
                names,
                Stream.concat(Arrays.stream(values), Arrays.stream(others.values))
                        .toArray(int[][]::new),
                DoubleStream.concat(Arrays.stream(labels), Arrays.stream(others.labels))
                        .toArray());
    }

    public Examples examples(boolean logarithmic) {
        short[][] inputs = scaled(scales());
        if (!logarithmic) {
            return new Examples(inputs, labels).inStepsOf(names.size());
        }
        double floor = LOG_FLOOR * meanLabel();
        return new Examples(
                inputs,
                Arrays.stream(labels)
                        .map(label -> OutputScale.log2(Math.max(label, floor)))
                        .toArray());
    }

    public double meanLabel() {
        return Arrays.stream(labels).average().orElseThrow();
    }

    /** One head for each of the recipe's settings and each precision, the precision varying fastest. */
    public List<Head> train(
            TrainingJob recipe, List<Precision> precisions, double countSize, boolean logarithmic, long seed) {
        return heads(examples(logarithmic), recipe, precisions, countSize, logarithmic, seed);
    }

    /** The same for a plain label, with other rows by which a fit may decide when to stop. */
    public List<Head> train(
            TrainingJob recipe, List<Precision> precisions, double countSize, LabelledRows validation, long seed) {
        Examples held = new Examples(validation.scaled(scales()), validation.labels);
        return heads(examples(false).validatedBy(held), recipe, precisions, countSize, false, seed);
    }

    private List<Head> heads(
            Examples examples,
            TrainingJob recipe,
            List<Precision> precisions,
            double countSize,
            boolean logarithmic,
            long seed) {
        List<InputScale> scales = scales();
        short[][] calibration = examples.thinned(CALIBRATION_ROWS).inputs();
        List<Head> heads = new ArrayList<>();
        for (Regressor trained : recipe.fit().train(examples, seed)) {
            double factor = logarithmic ? totalOverPredicted(trained, examples) : 1;
            for (Precision precision : precisions) {
                IntegerRegressor integer = trained.quantise(precision, calibration);
                OutputScale output = logarithmic
                        ? OutputScale.logarithmic(integer, countSize, factor)
                        : OutputScale.linear(integer, countSize);
                heads.add(new Head(scales, trained, integer, output));
            }
        }
        return heads;
    }

    /**
     * A model of the logarithm predicts the geometric mean, which is too low, and the shortfall would accumulate. This
     * factor restores the training total, in the spirit of Duan's smearing estimate (JASA 78, 1983).
     */
    private double totalOverPredicted(Regressor trained, Examples examples) {
        double predicted = Arrays.stream(examples.inputs())
                .mapToDouble(row -> StrictMath.pow(2, trained.predict(row)))
                .sum();
        return Arrays.stream(labels).sum() / predicted;
    }

    private short[][] scaled(List<InputScale> scales) {
        return Arrays.stream(values).map(row -> Head.scale(scales, row)).toArray(short[][]::new);
    }

    private List<InputScale> scales() {
        List<InputScale> scales = new ArrayList<>();
        for (int c = 0; c < names.size(); c++) {
            IntSummaryStatistics range = new IntSummaryStatistics();
            for (int[] row : values) {
                for (int i = c; i < row.length; i += names.size()) {
                    range.accept(row[i]);
                }
            }
            scales.add(InputScale.over(names.get(c), range.getMin(), range.getMax()));
        }
        return scales;
    }
}
