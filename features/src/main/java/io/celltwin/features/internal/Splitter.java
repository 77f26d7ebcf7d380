package io.celltwin.features.internal;

import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * Deals runs to the splits one after another, so that more runs never move an earlier one.
 *
 * <p>After any number of runs each split is within one run of its share, as in Still's quota methods of apportionment
 * (SIAM J. Appl. Math. 37, 1979). Where that leaves a choice, it goes by chance and by what the run's profile lacks.
 */
public final class Splitter {
    private static final List<Split> SPLITS = List.of(Split.values());
    private static final double[] DEFAULT_SHARES = {0.5, 0.2, 0.3};
    private static final int LOOK_AHEAD = 20;

    /** Above any number of runs, so that a split's quota outweighs what a profile lacks. */
    private static final double QUOTA_WEIGHT = 1e7;

    private static final double ROUNDING = 1e-9;

    private final double[] shares;

    private Splitter(double[] shares) {
        this.shares = shares;
    }

    public static Splitter read(Node split) {
        if (split.allow(Names.all(Split.class)).entries().isEmpty()) {
            return new Splitter(DEFAULT_SHARES);
        }
        double[] shares = SPLITS.stream()
                .mapToDouble(name -> split.number(Names.of(name), Range.FRACTION, 0))
                .toArray();
        double sum = Arrays.stream(shares).sum();
        if (Math.abs(sum - 1) > 0.011) {
            throw split.error("the shares add up to " + Numbers.text(sum), "Make them add up to 1.");
        }
        return new Splitter(Arrays.stream(shares).map(share -> share / sum).toArray());
    }

    /** Deals runs or cells that are all of one kind. */
    public Split[] deal(int runs, long seed) {
        return deal(runs, run -> 0, 1, seed);
    }

    /** Deals runs of several profiles, so that each profile is in every split. */
    public Split[] deal(int runs, IntUnaryOperator profileOf, int profiles, long seed) {
        SplittableRandom random = new SplittableRandom(Seeds.derive(seed, "split", 0));
        int[] counts = new int[shares.length];
        int[][] profileCounts = new int[profiles][shares.length];
        int[] profileRuns = new int[profiles];
        Split[] splits = new Split[runs];
        for (int run = 0; run < splits.length; run++) {
            int profile = profileOf.applyAsInt(run);
            profileRuns[profile]++;
            int best = 0;
            double bestClaim = Double.NEGATIVE_INFINITY;
            for (int s = 0; s < shares.length; s++) {
                double lack = profileRuns[profile] * shares[s] - profileCounts[profile][s];
                double claim = lack + random.nextDouble() - QUOTA_WEIGHT * objection(counts, run, s);
                if (shares[s] > 0 && claim > bestClaim) {
                    best = s;
                    bestClaim = claim;
                }
            }
            counts[best]++;
            profileCounts[profile][best]++;
            splits[run] = SPLITS.get(best);
        }
        return splits;
    }

    /** How badly the quotas would suffer if this split took the next run: 0 if not at all. */
    private int objection(int[] counts, int dealt, int split) {
        if (dealt < shares.length) {
            // However small the study, training gets a run first and then no split stays empty.
            return dealt == 0 ? split : counts[split];
        }
        int worst = 0;
        for (int ahead = 0; ahead < LOOK_AHEAD; ahead++) {
            int owed = 0;
            for (int s = 0; s < shares.length; s++) {
                int due = (int) ((dealt + 1 + ahead) * shares[s] + ROUNDING);
                owed += Math.max(0, due - counts[s] - (s == split ? 1 : 0));
            }
            worst = Math.max(worst, owed - ahead);
        }
        boolean full = counts[split] >= (dealt + 1) * shares[split] - ROUNDING;
        return worst + (full ? 1 : 0);
    }
}
