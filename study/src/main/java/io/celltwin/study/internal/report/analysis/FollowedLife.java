package io.celltwin.study.internal.report.analysis;

import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.Fade;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.task.LabelledRows;
import io.celltwin.ml.internal.task.Life;
import io.celltwin.ml.internal.task.Lives;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A life beside what the integer model and the constant baseline make of it. */
public record FollowedLife(Life life, Life.Estimate model, Life.Estimate constant) {
    public static List<FollowedLife> of(List<Life> lives, Model model, double constantLoss) {
        return lives.stream()
                .map(life ->
                        new FollowedLife(life, life.follow(model, Arithmetic.INTEGER), life.fadeSteadily(constantLoss)))
                .toList();
    }

    /** What the model was given in each window, its own running SOH included, labelled with the true loss. */
    public static LabelledRows rows(List<FollowedLife> lives, List<String> inputs) {
        int[] columns = DeltaSohEstimator.columns(inputs);
        List<int[]> values = new ArrayList<>();
        for (FollowedLife each : lives) {
            for (int w = 0; w < each.life.windows(); w++) {
                values.add(DeltaSohEstimator.row(
                        columns,
                        each.life.features()[w],
                        DeltaSohEstimator.sohInput(each.model.soh()[w])));
            }
        }
        double[] losses = Lives.losses(lives.stream().map(FollowedLife::life).toList());
        return new LabelledRows(inputs, values.toArray(int[][]::new), losses);
    }

    public double driftPoints() {
        return life.driftPoints(model);
    }

    /** The true SOH at the end of each window. */
    public double[] ages() {
        return Arrays.copyOfRange(life.soh(), 1, life.soh().length);
    }

    /** The size of an estimate's error in each window's loss. */
    public double[] lossErrors(Life.Estimate estimate) {
        return IntStream.range(0, life.windows())
                .mapToDouble(w -> Math.abs(estimate.loss()[w] - life.loss(w)))
                .toArray();
    }

    /** The size of an estimate's error in SOH at the end of each window. */
    public double[] sohErrors(Life.Estimate estimate) {
        return IntStream.rangeClosed(1, life.windows())
                .mapToDouble(w -> Math.abs(estimate.soh()[w] - life.soh()[w]))
                .toArray();
    }

    /** A feature of each window, in its physical unit. */
    public double[] feature(WindowFeature feature, CountScale counts) {
        return Arrays.stream(life.features())
                .mapToDouble(window -> window[feature.index()] * feature.step(counts))
                .toArray();
    }

    /** The upper edge of the band around the model's SOH for a side of 1, and the lower for -1. */
    public double[] edge(Fade.Interval interval, int side) {
        return Arrays.stream(model.soh())
                .map(soh -> Math.max(0, Math.min(1, soh + side * interval.halfWidth(model.soh()[0] - soh))))
                .toArray();
    }
}
