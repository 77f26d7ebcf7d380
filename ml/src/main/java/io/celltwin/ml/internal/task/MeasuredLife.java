package io.celltwin.ml.internal.task;

import io.celltwin.features.internal.MeasuredWindows;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Resampled;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A measured cell's windows and its capacity checks on one time axis, which starts at 0 and has the gaps cut out.
 *
 * @param checkSoh each check's capacity over the first one's
 */
public record MeasuredLife(
        String name, double windowS, int[][] features, double[] checkS, double[] checkSoh, double firstCapacityAh) {
    /** Labels are smoothed over this share of the checks on each side, because capacity comes back after a rest. */
    private static final double SMOOTHING_SHARE = 0.1;

    public static MeasuredLife of(CellLog log, Input.Statistics input, List<String> used) {
        List<CellLog.CapacityCheck> checks = log.capacityChecks();
        if (checks.size() < 2) {
            throw new InputException(
                    log.name(),
                    "it has " + Numbers.count(checks.size(), "capacity check") + ", so its SOH is not known",
                    "Give a cell whose capacity was measured through its life, or use 'predict' to run the model without scoring it.");
        }
        int[][] features = MeasuredWindows.of(log, input.periodS(), input.windowSamples(), input.counts(), used)
                .features();
        if (features.length == 0) {
            throw new InputException(
                    log.name(),
                    "it is shorter than one window of " + Durations.text(input.windowS()),
                    "Give a longer log.");
        }
        double[] checkS = checkTimesS(log);
        double firstAh = checks.get(0).capacityAh();
        double[] checkSoh = checks.stream()
                .mapToDouble(check -> check.capacityAh() / firstAh)
                .toArray();
        return new MeasuredLife(log.name(), input.windowS(), features, checkS, checkSoh, firstAh);
    }

    /** The SOH that a cell lost per logged second between its first and last checks, or NaN if it has no two. */
    public static double meanFadePerS(CellLog log) {
        List<CellLog.CapacityCheck> checks = log.capacityChecks();
        if (checks.size() < 2) {
            return Double.NaN;
        }
        double[] checkS = checkTimesS(log);
        int last = checks.size() - 1;
        return (1 - checks.get(last).capacityAh() / checks.get(0).capacityAh()) / (checkS[last] - checkS[0]);
    }

    /** A check's result is known when its record ends. */
    private static double[] checkTimesS(CellLog log) {
        Resampled cut = Resampled.points(log.records(), Durations.HOUR_S);
        return log.capacityChecks().stream()
                .mapToDouble(check -> cut.recordEndS()[check.recordIndex()] - cut.recordStartS()[0])
                .toArray();
    }

    /** The life with a smooth SOH label for every window, starting at 1. */
    public Life labelled(double twinCapacityAh) {
        double start = smoothSoh(0);
        double[] soh = IntStream.rangeClosed(0, features.length)
                .mapToDouble(w -> smoothSoh(w * windowS) / start)
                .toArray();
        return new Life(name, Map.of(), features, soh, start * firstCapacityAh / twinCapacityAh);
    }

    /** What a device would have shown at each check: its estimate after the last whole window. */
    public double[] atChecks(Life.Estimate estimate) {
        return Arrays.stream(checkS)
                .map(timeS -> estimate.soh()[(int) Math.min(features.length, timeS / windowS)])
                .toArray();
    }

    public double maePoints(Life.Estimate estimate) {
        double[] shown = atChecks(estimate);
        return 100
                * IntStream.range(0, shown.length)
                        .mapToDouble(i -> Math.abs(shown[i] - checkSoh[i]))
                        .average()
                        .orElseThrow();
    }

    /** A straight line through the nearby checks, with tricube weights (Cleveland, JASA 74, 1979). */
    private double smoothSoh(double timeS) {
        double[] distances =
                Arrays.stream(checkS).map(each -> Math.abs(each - timeS)).toArray();
        int nearest = Math.min(checkS.length, Math.max(3, (int) (2 * SMOOTHING_SHARE * checkS.length)));
        double reachS = 1.01
                * Arrays.stream(distances)
                        .sorted()
                        .skip(nearest - 1L)
                        .findFirst()
                        .orElseThrow();
        double[] weights = Arrays.stream(distances)
                .map(d -> Math.pow(Math.max(0, 1 - Math.pow(d / reachS, 3)), 3))
                .toArray();
        double meanS = weightedMean(weights, i -> checkS[i]);
        double meanSoh = weightedMean(weights, i -> checkSoh[i]);
        double slope = weightedMean(weights, i -> (checkS[i] - meanS) * (checkSoh[i] - meanSoh))
                / weightedMean(weights, i -> (checkS[i] - meanS) * (checkS[i] - meanS));
        return meanSoh + slope * (timeS - meanS);
    }

    private static double weightedMean(double[] weights, IntToDoubleFunction value) {
        return IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * value.applyAsDouble(i))
                        .sum()
                / Arrays.stream(weights).sum();
    }
}
