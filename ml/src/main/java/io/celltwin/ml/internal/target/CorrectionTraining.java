package io.celltwin.ml.internal.target;

import io.celltwin.ml.internal.data.Example;
import io.celltwin.ml.internal.data.LabelledRows;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.model.AccumulatingReadout;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.FeatureSelection;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.SohCorrection;
import io.celltwin.support.internal.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Teaches the reading head of a {@link SohCorrection}, and chooses its gains. */
final class CorrectionTraining {
    /** The standard deviation, in SOH, of the innovations that the reading head learns to predict. */
    private static final double INNOVATION_SD = 0.06;

    private static final List<Double> GAINS = List.of(0.01, 0.03, 0.1, 0.3);

    /**
     * Calibration takes any fade that the twin does not predict for a smaller cell, and that error stays for life. Simulated
     * lives all start as the twin's does, so validation cannot see this, and is not offered a longer one.
     */
    private static final List<Integer> CALIBRATION_WINDOWS = List.of(8, 16);

    private static final List<Double> CALIBRATION_GAINS = List.of(0.25, 0.5);

    private CorrectionTraining() {}

    /** Each window twice, with an expected SOH that is too high and one that is as much too low. */
    static LabelledRows rows(List<String> inputs, List<Series> lives, long seed) {
        List<String> names = withSoh(inputs);
        Random random = new Random(Seeds.derive(seed, "expectation", 0));
        LabelledRows.Builder rows = new LabelledRows.Builder();
        for (Series life : lives) {
            FeatureSelection selection = FeatureSelection.of(life.features(), names, 1);
            for (int w = 0; w < life.size(); w++) {
                double shown = life.truthBefore(w) * life.initialCapacityRatio();
                addBothWays(rows, selection, life.examples().get(w), shown, INNOVATION_SD * random.nextGaussian());
            }
        }
        return rows.build(names);
    }

    static List<String> withSoh(List<String> inputs) {
        return Stream.concat(inputs.stream(), Stream.of(DeltaSohEstimator.SOH_INPUT.name()))
                .distinct()
                .toList();
    }

    /** Antithetic rows, so that the labels of every example cancel. */
    static void addBothWays(
            LabelledRows.Builder rows, FeatureSelection selection, Example example, double soh, double error) {
        for (double innovation : new double[] {error, -error}) {
            rows.add(selection.apply(example.counts(), DeltaSohEstimator.sohInput(soh - innovation)), innovation);
        }
    }

    /** The model with the gains that follow the validation lives most closely. They may all be zero. */
    static Model tune(Model model, AccumulatingReadout readout, Head reading, List<Series> validation) {
        List<SohCorrection> corrections = new ArrayList<>(List.of(new SohCorrection(reading, 0, 0, 0)));
        for (double gain : GAINS) {
            corrections.add(new SohCorrection(reading, fixed(gain), 0, 0));
            for (int windows : CALIBRATION_WINDOWS) {
                CALIBRATION_GAINS.forEach(calibration ->
                        corrections.add(new SohCorrection(reading, fixed(gain), windows, fixed(calibration))));
            }
        }
        return corrections.stream()
                .map(correction -> model.with(readout.with(correction)))
                .map(candidate -> Map.entry(candidate, meanError(candidate, validation)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    static double meanError(Model model, List<Series> lives) {
        return lives.stream()
                .mapToDouble(life -> life.meanAbsoluteError(life.estimates(model)))
                .average()
                .orElseThrow();
    }

    private static int fixed(double gain) {
        return (int) Math.round(Math.scalb(gain, SohCorrection.GAIN_BITS));
    }
}
