package io.celltwin.ml.internal.task;

import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.SohCorrection;
import io.celltwin.support.internal.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Teaches the reading head of a {@link SohCorrection}, and chooses how far to trust it. */
final class Blending {
    /** How wrong the expectations are that the reading head learns to correct: a standard deviation, in SOH. */
    private static final double EXPECTATION_ERROR = 0.06;

    private static final List<Double> GAINS = List.of(0.01, 0.03, 0.1, 0.3);
    private static final List<Integer> SIZING_WINDOWS = List.of(8, 16, 32);
    private static final List<Double> SIZING_GAINS = List.of(0.25, 0.5);

    private Blending() {}

    /** Each window twice, with an expectation that is too high and one that is as much too low. */
    static LabelledRows rows(List<String> inputs, List<Life> lives, long seed) {
        List<String> names = Stream.concat(inputs.stream(), Stream.of(DeltaSohEstimator.SOH_INPUT))
                .distinct()
                .toList();
        int[] columns = DeltaSohEstimator.columns(names);
        Random random = new Random(Seeds.derive(seed, "expectation", 0));
        int[][] values = new int[2 * Lives.windows(lives)][];
        double[] surprises = new double[values.length];
        int row = 0;
        for (Life life : lives) {
            for (int w = 0; w < life.windows(); w++) {
                double shown = life.soh()[w] * life.size();
                double error = EXPECTATION_ERROR * random.nextGaussian();
                for (double surprise : new double[] {error, -error}) {
                    values[row] = DeltaSohEstimator.row(
                            columns, life.features()[w], DeltaSohEstimator.sohInput(shown - surprise));
                    surprises[row++] = surprise;
                }
            }
        }
        return new LabelledRows(names, values, surprises);
    }

    /** The model with the gains that follow the validation lives most closely. They may all be zero. */
    static Model tune(Model model, Head reading, List<Life> validation) {
        Model best = model.withBlend(new SohCorrection(reading, 0, 0, 0));
        double leastGap = meanGap(best, validation);
        for (SohCorrection blend : blends(reading)) {
            double gap = meanGap(model.withBlend(blend), validation);
            if (gap < leastGap) {
                best = model.withBlend(blend);
                leastGap = gap;
            }
        }
        return best;
    }

    private static List<SohCorrection> blends(Head reading) {
        List<SohCorrection> blends = new ArrayList<>();
        for (double gain : GAINS) {
            blends.add(new SohCorrection(reading, fixed(gain), 0, 0));
            for (int windows : SIZING_WINDOWS) {
                SIZING_GAINS.forEach(
                        sizing -> blends.add(new SohCorrection(reading, fixed(gain), windows, fixed(sizing))));
            }
        }
        return blends;
    }

    private static double meanGap(Model model, List<Life> lives) {
        return lives.stream()
                .mapToDouble(life -> life.meanGapPoints(model))
                .average()
                .orElseThrow();
    }

    private static int fixed(double gain) {
        return (int) Math.round(Math.scalb(gain, SohCorrection.GAIN_BITS));
    }
}
