package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.ml.internal.neural.Network;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;

/** Least squares with a ridge penalty, stored as a network without hidden layers. */
final class Linear implements Family {
    /** Just enough to keep inputs that repeat each other from getting huge weights, which would quantise badly. */
    private static final double RIDGE = 1e-5;

    @Override
    public String key() {
        return "linear";
    }

    @Override
    public List<TrainingJob> grid(Node section) {
        section.allow("ridge");
        return SearchAxes.numbers(section, "ridge", 1e-9, 1e3, RIDGE).stream()
                .map(ridge -> new TrainingJob(
                        key(), List.of(Ordered.map("ridge", ridge)), (examples, seed) -> List.of(fit(examples, ridge))))
                .toList();
    }

    /** Solves the normal equations. The last unknown is the intercept, which goes unpenalised. */
    private static Network fit(Examples examples, double ridge) {
        int inputs = examples.inputs()[0].length;
        double[][] gram = new double[inputs + 1][inputs + 1];
        double[] moments = new double[inputs + 1];
        double[] x = new double[inputs + 1];
        x[inputs] = 1;
        for (int row = 0; row < examples.size(); row++) {
            for (int i = 0; i < inputs; i++) {
                x[i] = examples.inputs()[row][i] * Network.INPUT_STEP;
            }
            for (int i = 0; i <= inputs; i++) {
                moments[i] += x[i] * examples.targets()[row];
                for (int j = 0; j <= inputs; j++) {
                    gram[i][j] += x[i] * x[j];
                }
            }
        }
        for (int i = 0; i < inputs; i++) {
            gram[i][i] += ridge * examples.size();
        }
        double[] solution = new LUDecomposition(new Array2DRowRealMatrix(gram, false), 0)
                .getSolver()
                .solve(new ArrayRealVector(moments, false))
                .toArray();
        return Network.linear(Arrays.copyOf(solution, inputs), solution[inputs]);
    }
}
