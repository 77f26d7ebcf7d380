package io.celltwin.fitting.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cost, gradient and Gauss-Newton Hessian of a least-squares problem, summed row by row so that the Jacobian is never
 * stored. A row is any number of {@link #derivative} calls closed by one {@link #residual}.
 *
 * <p>Neighbouring rows of a time series touch the same few table entries. They are summed in a small dense block, whose
 * loops the JIT vectorises, and only the block is scattered into the whole matrix.
 */
public final class NormalEquations {
    private static final int ROWS_PER_BLOCK = 128;

    private final double[][] hessian;
    private final double[] gradient;
    private double cost;
    private final SparseGradient open;
    private final double[][] block;
    private int blockRows;

    public NormalEquations(int size) {
        hessian = new double[size][size];
        gradient = new double[size];
        open = new SparseGradient(size);
        block = new double[size][];
        Arrays.setAll(block, slot -> new double[slot + 1]);
    }

    /** Adds to the open row's derivative with respect to one unknown. */
    public void derivative(int unknown, double value) {
        open.add(unknown, value);
    }

    /** Closes the row. The residual is model minus measurement. */
    public void residual(double residual, double weight, RobustLoss loss) {
        cost += weight * loss.cost(residual);
        double rowWeight = weight * loss.weight(residual);
        double[] row = open.derivatives;
        for (int slot = 0; slot < open.slots; slot++) {
            double scaled = rowWeight * row[slot];
            if (scaled != 0) {
                gradient[open.unknownIn[slot]] += scaled * residual;
                double[] line = block[slot];
                for (int other = 0; other < line.length; other++) {
                    line[other] += scaled * row[other];
                }
            }
        }
        Arrays.fill(row, 0, open.slots, 0);
        if (++blockRows == ROWS_PER_BLOCK) {
            flush();
        }
    }

    /** A Gaussian prior: an unknown is near {@code expected}, give or take {@code deviation}. */
    public void prior(double[] values, int unknown, double expected, double deviation) {
        derivative(unknown, 1);
        residual(values[unknown] - expected, 1 / (deviation * deviation), RobustLoss.SQUARE);
    }

    /** A linear prior: a weighted sum of unknowns is near zero, which is how tables are kept smooth. */
    public void prior(double[] values, int[] unknowns, double[] coefficients, double deviation) {
        double sum = 0;
        for (int index = 0; index < unknowns.length; index++) {
            derivative(unknowns[index], coefficients[index]);
            sum += coefficients[index] * values[unknowns[index]];
        }
        residual(sum, 1 / (deviation * deviation), RobustLoss.SQUARE);
    }

    /** A first-difference prior: two unknowns are nearly equal. */
    public void differencePrior(double[] values, int one, int other, double deviation) {
        prior(values, new int[] {one, other}, new double[] {-1, 1}, deviation);
    }

    /** A one-sided prior: a weighted sum of unknowns is not negative. It costs nothing while that holds. */
    public void nonNegativePrior(double[] values, int[] unknowns, double[] coefficients, double deviation) {
        if (IntStream.range(0, unknowns.length)
                        .mapToDouble(index -> coefficients[index] * values[unknowns[index]])
                        .sum()
                < 0) {
            prior(values, unknowns, coefficients, deviation);
        }
    }

    /** A one-sided prior: one unknown exceeds another by at least {@code least}. It costs nothing while that holds. */
    public void orderPrior(double[] values, int lower, int higher, double least, double deviation) {
        double shortfall = least - (values[higher] - values[lower]);
        if (shortfall > 0) {
            derivative(lower, 1);
            derivative(higher, -1);
            residual(shortfall, 1 / (deviation * deviation), RobustLoss.SQUARE);
        }
    }

    /** Adds the rows of another part of the same problem. */
    public void add(NormalEquations part) {
        double[][] more = part.hessian();
        for (int unknown = 0; unknown < gradient.length; unknown++) {
            gradient[unknown] += part.gradient[unknown];
            for (int other = 0; other < gradient.length; other++) {
                hessian[unknown][other] += more[unknown][other];
            }
        }
        cost += part.cost;
    }

    /** Adds the rows of a problem whose unknowns are a linear map A of these: its gradient as A'g, and its Hessian as A'HA. */
    public void add(NormalEquations part, LinearMap map) {
        double[][] more = part.hessian();
        double[][] half = new double[gradient.length][];
        for (LinearMap.Entry entry : map.entries()) {
            gradient[entry.from()] += entry.weight() * part.gradient[entry.to()];
            if (half[entry.from()] == null) {
                half[entry.from()] = new double[more.length];
            }
            for (int column = 0; column < more.length; column++) {
                half[entry.from()][column] += entry.weight() * more[entry.to()][column];
            }
        }
        for (int row = 0; row < half.length; row++) {
            if (half[row] != null) {
                for (LinearMap.Entry entry : map.entries()) {
                    hessian[row][entry.from()] += entry.weight() * half[row][entry.to()];
                }
            }
        }
        cost += part.cost;
    }

    public double cost() {
        return cost;
    }

    public double gradient(int unknown) {
        return gradient[unknown];
    }

    /** The Hessian. Several folds read a finished part at once, and the first to come flushes its last block. */
    synchronized double[][] hessian() {
        flush();
        return hessian;
    }

    private void flush() {
        int[] unknownIn = open.unknownIn;
        for (int slot = 0; slot < open.slots; slot++) {
            int unknown = unknownIn[slot];
            for (int other = 0; other < slot; other++) {
                hessian[unknown][unknownIn[other]] += block[slot][other];
                hessian[unknownIn[other]][unknown] += block[slot][other];
            }
            hessian[unknown][unknown] += block[slot][slot];
            Arrays.fill(block[slot], 0);
        }
        open.clear();
        blockRows = 0;
    }
}
