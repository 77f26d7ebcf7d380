package io.celltwin.ml.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.special.Erf;

/**
 * Regression by a Gaussian process of zero mean and unit variance with a Matern 5/2 kernel (Rasmussen and Williams,
 * Gaussian Processes for Machine Learning, 2006, algorithm 2.1 and equation 4.17).
 */
final class GaussianProcess {
    private static final double[] LENGTH_SCALES = {0.25, 0.5, 1, 2, 4};
    private static final double[] NOISE_VARIANCES = {1e-4, 1e-2, 1e-1};

    private final List<double[]> points;
    private final double lengthScale;
    private final DecompositionSolver solver;
    private final RealVector weights;
    private final double logLikelihood;

    GaussianProcess(List<double[]> points, double[] values, double lengthScale, double noiseVariance) {
        this.points = List.copyOf(points);
        this.lengthScale = lengthScale;
        RealMatrix covariance =
                MatrixUtils.createRealIdentityMatrix(values.length).scalarMultiply(noiseVariance);
        for (int row = 0; row < values.length; row++) {
            covariance.setRowVector(row, covariance.getRowVector(row).add(covariances(points.get(row))));
        }
        CholeskyDecomposition cholesky = new CholeskyDecomposition(covariance);
        RealVector observed = new ArrayRealVector(values);
        solver = cholesky.getSolver();
        weights = solver.solve(observed);
        logLikelihood = -observed.dotProduct(weights) / 2
                - IntStream.range(0, values.length)
                        .mapToDouble(i -> StrictMath.log(cholesky.getL().getEntry(i, i)))
                        .sum();
    }

    /** The process whose length scale and noise make the values most likely. */
    static GaussianProcess fit(List<double[]> points, double[] values) {
        List<GaussianProcess> fits = new ArrayList<>();
        for (double lengthScale : LENGTH_SCALES) {
            for (double noiseVariance : NOISE_VARIANCES) {
                fits.add(new GaussianProcess(points, values, lengthScale, noiseVariance));
            }
        }
        return Collections.max(fits, Comparator.comparingDouble(fit -> fit.logLikelihood));
    }

    double mean(double[] point) {
        return covariances(point).dotProduct(weights);
    }

    /** How far below a value the function is expected to fall at a point, counting no fall as zero. */
    double expectedImprovement(double[] point, double value) {
        RealVector covariances = covariances(point);
        double deviation = Math.sqrt(Math.max(1e-12, 1 - covariances.dotProduct(solver.solve(covariances))));
        double z = (value - covariances.dotProduct(weights)) / deviation;
        double density = StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        return deviation * (z * Erf.erfc(-z / Math.sqrt(2)) / 2 + density);
    }

    private RealVector covariances(double[] point) {
        return new ArrayRealVector(
                points.stream().mapToDouble(other -> kernel(point, other)).toArray(), false);
    }

    private double kernel(double[] a, double[] b) {
        double squared = 0;
        for (int i = 0; i < a.length; i++) {
            squared += (a[i] - b[i]) * (a[i] - b[i]);
        }
        double r = Math.sqrt(5 * squared) / lengthScale;
        return (1 + r + r * r / 3) * StrictMath.exp(-r);
    }
}
