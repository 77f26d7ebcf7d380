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

    /** Holds back an entry that the probes barely touch. */
    private static final double DAMPING = 0.05;

    private final Regressor source;
    private final TableGrid grid;
    private final double[] entries;

    /** For each probe: the regressor's answer, the entries that it reads, and the share of each. */
    private final double[] wanted;

    private final int[][] addresses;
    private final float[][] shares;

    /** For each entry, the sum of its shares. */
    private final double[] use;

    EntryFit(Regressor source, TableGrid grid, short[][] rows) {
        this.source = source;
        this.grid = grid;
        entries = new double[Math.toIntExact(grid.entries())];
        Arrays.setAll(entries, address -> source.predict(grid.point(address)));
        int probes = Math.min(rows.length * PROBES_PER_ROW, MOST_READS / grid.corners());
        wanted = new double[probes];
        addresses = new int[probes][grid.corners()];
        shares = new float[probes][grid.corners()];
        use = new double[entries.length];
        Random random = new Random(1);
        for (int probe = 0; probe < probes; probe++) {
            short[] inputs = scattered(rows[probe % rows.length], random);
            wanted[probe] = source.predict(inputs);
            for (int corner = 0; corner < grid.corners(); corner++) {
                addresses[probe][corner] = (int) grid.address(inputs, corner);
                shares[probe][corner] = (float) grid.share(inputs, corner);
                use[addresses[probe][corner]] += shares[probe][corner];
            }
        }
    }

    /** Fits freely, settles the range that so many bits should span, and fits again within it. */
    IntegerTable table(int entryBits) {
        int largest = (1 << (entryBits - 1)) - 1;
        solve(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        double centre = Arrays.stream(wanted).average().orElseThrow();
        double reach = reach(centre, largest);
        solve(centre - reach, centre + reach);
        double step = reach / largest;
        int[] rounded = Arrays.stream(entries)
                .mapToInt(entry -> (int) Math.round((entry - centre) / step))
                .toArray();
        return new IntegerTable(source, grid, entryBits, Math.scalb(step, entryBits - Short.SIZE), centre, rounded);
    }

    /** The simultaneous iteration of Andersen and Kak (Ultrasonic Imaging 6, 1984), with momentum. */
    private void solve(double least, double most) {
        double[] moves = new double[entries.length];
        double[] pulls = new double[entries.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int probe = 0; probe < wanted.length; probe++) {
                pull(addresses[probe], shares[probe], wanted[probe], pulls);
            }
            for (int i = 0; i < entries.length; i++) {
                moves[i] = MOMENTUM * moves[i] + pulls[i] / (use[i] + DAMPING);
                entries[i] = Math.max(least, Math.min(most, entries[i] + moves[i]));
                pulls[i] = 0;
            }
        }
    }

    private void pull(int[] read, float[] share, double answer, double[] pulls) {
        double gap = answer;
        for (int corner = 0; corner < read.length; corner++) {
            gap -= share[corner] * entries[read[corner]];
        }
        for (int corner = 0; corner < read.length; corner++) {
            pulls[read[corner]] += share[corner] * gap;
        }
    }

    /** How far from the centre entries may lie: the balance between cutting off the farthest and rounding them all. */
    private double reach(double centre, int largest) {
        double farthest =
                Arrays.stream(entries).map(entry -> Math.abs(entry - centre)).reduce(Float.MIN_NORMAL, Math::max);
        return DoubleStream.iterate(farthest, reach -> 0.8 * reach)
                .limit(20)
                .boxed()
                .min(Comparator.comparingDouble(reach -> squaredError(centre, reach, reach / largest)))
                .orElseThrow();
    }

    private double squaredError(double centre, double reach, double step) {
        return IntStream.range(0, entries.length)
                .mapToDouble(i -> {
                    double cut = Math.max(0, Math.abs(entries[i] - centre) - reach);
                    return use[i] * (cut * cut + step * step / 12);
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
