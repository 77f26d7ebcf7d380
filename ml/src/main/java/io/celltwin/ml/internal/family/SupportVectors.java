package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.ml.internal.neural.Network;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import smile.regression.Regression;
import smile.regression.SVM;

/** Linear support vector regression (Smola and Schoelkopf, Statistics and Computing 14, 2004), trained by Smile. */
final class SupportVectors implements Family {
    /** Smile's solver works on the kernel matrix, so its time and memory grow with the square of the rows. */
    private static final int MOST_ROWS = 2000;

    private static final double TOLERANCE = 1e-3;

    @Override
    public String key() {
        return "svr";
    }

    @Override
    public List<TrainingJob> grid(Node section) {
        section.allow("c", "epsilon");
        List<TrainingJob> jobs = new ArrayList<>();
        for (double c : SearchAxes.numbers(section, "c", 1e-4, 1e3, 1.0)) {
            for (double epsilon : SearchAxes.numbers(section, "epsilon", 1e-4, 0.4, 0.02)) {
                jobs.add(new TrainingJob(
                        key(),
                        List.of(Ordered.map("c", c, "epsilon", epsilon)),
                        (examples, seed) -> List.of(fit(examples.thinned(MOST_ROWS), c, epsilon))));
            }
        }
        return jobs;
    }

    /** Inputs and target each span one unit. Smile hides its weights, so they are read off the unit vectors. */
    private static Network fit(Examples examples, double c, double epsilon) {
        int width = examples.inputs()[0].length;
        var range = Arrays.stream(examples.targets()).summaryStatistics();
        double span = range.getMax() - range.getMin();
        if (span == 0) {
            return Network.linear(new double[width], range.getMin());
        }
        double[][] inputs = Arrays.stream(examples.inputs())
                .map(row -> IntStream.range(0, width)
                        .mapToDouble(i -> row[i] * Network.INPUT_STEP / 2.0)
                        .toArray())
                .toArray(double[][]::new);
        double[] targets = Arrays.stream(examples.targets())
                .map(target -> (target - range.getMin()) / span)
                .toArray();
        Regression<double[]> fitted = SmileTrees.onOneThread(() -> SVM.fit(inputs, targets, epsilon, c, TOLERANCE));
        double intercept = fitted.predict(new double[width]);
        double[] coefficients = new double[width];
        for (int i = 0; i < width; i++) {
            double[] unit = new double[width];
            unit[i] = 1;
            coefficients[i] = span * (fitted.predict(unit) - intercept) / 2;
        }
        return Network.linear(coefficients, range.getMin() + span * intercept);
    }
}
