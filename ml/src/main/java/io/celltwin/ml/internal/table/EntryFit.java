package io.celltwin.ml.internal.table;

import io.celltwin.ml.internal.model.Regressor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits a table's entries to a regressor by least squares. Its values at the grid's points are a poor choice where it
 * curves between them, since a chord lies all on one side of a curve.
 *
 * <p>The fit is to the calibration rows and to probes scattered around them. Entries that none of these read keep the
 * regressor's own values.
 */
final class EntryFit {
    private static final int PROBES_PER_ROW = 32;
    private static final int MOST_READS = 1 << 22;

    /** The widest scatter, in counts. Most probes stay far closer, so the far ones decide only where data is thin. */
    private static final double WIDEST_SCATTER = 0.2 * Short.MAX_VALUE;

    private static final int SCATTER_POWER = 6;
    private static final int SWEEPS = 30;
    private static final double MOMENTUM = 0.8;

    /** Regularises an entry that the probes barely touch. */
    private static final double DAMPING = 0.05;

    private final Regressor source;
    private final TableGrid grid;
    private final double[] entries;

    /** For each probe: the regressor's answer, the entries that it reads, and the share of each. */
    private final double[] targets;

    private final int[][] addresses;
    private final float[][] weights;

    /** For each entry, the sum of its shares. */
    private final double[] weightSums;

    EntryFit(Regressor source, TableGrid grid, short[][] rows) {
        this.source = source;
        this.grid = grid;
        entries = new double[Math.toIntExact(grid.entries())];
        Arrays.setAll(entries, address -> source.predict(grid.point(address)));
        int probes = Math.min(rows.length * PROBES_PER_ROW, MOST_READS / grid.corners());
        targets = new double[probes];
        addresses = new int[probes][grid.corners()];
        weights = new float[probes][grid.corners()];
        weightSums = new double[entries.length];
        Random random = new Random(1);
        for (int probe = 0; probe < probes; probe++) {
            short[] inputs = scattered(rows[probe % rows.length], random);
            targets[probe] = source.predict(inputs);
            for (int corner = 0; corner < grid.corners(); corner++) {
                addresses[probe][corner] = (int) grid.address(inputs, corner);
                weights[probe][corner] = (float) grid.share(inputs, corner);
                weightSums[addresses[probe][corner]] += weights[probe][corner];
            }
        }
    }

    /** Fits freely, settles the range that so many bits should span, and fits again within it. */
    IntegerTable table(int entryBits) {
        int largest = (1 << (entryBits - 1)) - 1;
        solve(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        double centre = Arrays.stream(targets).average().orElseThrow();
        double halfRange = halfRange(centre, largest);
        solve(centre - halfRange, centre + halfRange);
        double step = halfRange / largest;
        int[] rounded = Arrays.stream(entries)
                .mapToInt(entry -> (int) Math.round((entry - centre) / step))
                .toArray();
        return new IntegerTable(source, grid, entryBits, Math.scalb(step, entryBits - Short.SIZE), centre, rounded);
    }

    /** SART, the simultaneous algebraic reconstruction technique (Andersen and Kak, Ultrasonic Imaging 6, 1984), with momentum. */
    private void solve(double least, double most) {
        double[] velocity = new double[entries.length];
        double[] corrections = new double[entries.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int probe = 0; probe < targets.length; probe++) {
                backProject(addresses[probe], weights[probe], targets[probe], corrections);
            }
            for (int i = 0; i < entries.length; i++) {
                velocity[i] = MOMENTUM * velocity[i] + corrections[i] / (weightSums[i] + DAMPING);
                entries[i] = Math.max(least, Math.min(most, entries[i] + velocity[i]));
                corrections[i] = 0;
            }
        }
    }

    private void backProject(int[] read, float[] weight, double target, double[] corrections) {
        double residual = target;
        for (int corner = 0; corner < read.length; corner++) {
            residual -= weight[corner] * entries[read[corner]];
        }
        for (int corner = 0; corner < read.length; corner++) {
            corrections[read[corner]] += weight[corner] * residual;
        }
    }

    /** The quantisation range about the centre, which balances clipping error against rounding error. */
    private double halfRange(double centre, int largest) {
        double farthest =
                Arrays.stream(entries).map(entry -> Math.abs(entry - centre)).reduce(Float.MIN_NORMAL, Math::max);
        return DoubleStream.iterate(farthest, halfRange -> 0.8 * halfRange)
                .limit(20)
                .boxed()
                .min(Comparator.comparingDouble(halfRange -> squaredError(centre, halfRange, halfRange / largest)))
                .orElseThrow();
    }

    private double squaredError(double centre, double halfRange, double step) {
        return IntStream.range(0, entries.length)
                .mapToDouble(i -> {
                    double cut = Math.max(0, Math.abs(entries[i] - centre) - halfRange);
                    return weightSums[i] * (cut * cut + step * step / 12);
                })
                .sum();
    }

    private static short[] scattered(short[] row, Random random) {
        double spread = WIDEST_SCATTER * StrictMath.pow(random.nextDouble(), SCATTER_POWER);
        short[] moved = new short[row.length];
        for (int i = 0; i < row.length; i++) {
            double value = row[i] + spread * random.nextGaussian();
            moved[i] = (short) Math.round(Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, value)));
        }
        return moved;
    }
}
