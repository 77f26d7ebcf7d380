package io.celltwin.ml.internal.target;

import io.celltwin.features.internal.CapacityChecks;
import io.celltwin.features.internal.FeatureExtractor;
import io.celltwin.ml.internal.data.Example;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Resampled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A measured cell's windows and its capacity checks on one time axis, which starts at 0 and has the gaps cut out.
 *
 * @param windows not yet labelled
 * @param checkSoh each check's capacity over the first one's
 */
public record MeasuredSoh(
        Series windows, double windowS, double[] checkTimeS, double[] checkSoh, double firstCapacityAh) {
    /** Labels are smoothed over this share of the checks on each side, because capacity comes back after a rest. */
    private static final double SMOOTHING_SHARE = 0.1;

    static List<CapacityChecks.Check> requireChecks(CellLog log) {
        List<CapacityChecks.Check> checks = CapacityChecks.of(log);
        if (checks.size() < 2) {
            throw new InputException(
                    log.name(),
                    "it has " + Numbers.count(checks.size(), "capacity check") + ", so its SOH is not known",
                    "Give a cell whose capacity was measured through its life, or use 'predict' to run the model without scoring it.");
        }
        return checks;
    }

    public static MeasuredSoh of(CellLog log, FeatureExtractor extractor, List<String> features) {
        List<CapacityChecks.Check> checks = requireChecks(log);
        List<Example> windows = extractor.extract(log, features).stream()
                .map(row -> Example.of(row.counts(), row.endS(), Double.NaN))
                .toList();
        double firstAh = checks.get(0).capacityAh();
        double[] checkSoh = checks.stream()
                .mapToDouble(check -> check.capacityAh() / firstAh)
                .toArray();
        return new MeasuredSoh(
                Series.of(log.name(), features, windows),
                extractor.windowS(),
                checkTimesS(log, checks),
                checkSoh,
                firstAh);
    }

    /** The SOH that a cell lost per logged second between its first and last checks, or NaN if it has no two. */
    public static double meanFadePerS(CellLog log) {
        List<CapacityChecks.Check> checks = CapacityChecks.of(log);
        if (checks.size() < 2) {
            return Double.NaN;
        }
        double[] checkTimeS = checkTimesS(log, checks);
        int last = checks.size() - 1;
        return (1 - checks.get(last).capacityAh() / checks.get(0).capacityAh()) / (checkTimeS[last] - checkTimeS[0]);
    }

    /** A check's result is known at its last row. */
    private static double[] checkTimesS(CellLog log, List<CapacityChecks.Check> checks) {
        double[] timeS = Resampled.joined(log.records()).timeS();
        int[] firstRows = new int[log.records().size()];
        for (int i = 1; i < firstRows.length; i++) {
            firstRows[i] = firstRows[i - 1] + log.records().get(i - 1).rows();
        }
        return checks.stream()
                .mapToDouble(check -> timeS[firstRows[check.record()] + check.lastRow()] - timeS[0])
                .toArray();
    }

    /** The windows, each labelled with the smoothed SOH, which starts at 1. */
    public Series labelled(double twinCapacityAh) {
        double start = smoothSoh(0);
        List<Example> examples = new ArrayList<>();
        for (Example window : windows.examples()) {
            examples.add(
                    Example.of(window.counts(), window.endS(), smoothSoh((examples.size() + 1) * windowS) / start));
        }
        return new Series(windows.name(), windows.features(), examples, 1, start * firstCapacityAh / twinCapacityAh);
    }

    /** What a device would have shown at each check: its estimate after the last whole window. */
    List<Estimate> atChecks(List<Estimate> estimates) {
        return Arrays.stream(checkTimeS)
                .mapToObj(timeS -> timeS < windowS
                        ? new Estimate(1, 0, 0, 1, 1)
                        : estimates.get((int) Math.min(estimates.size(), timeS / windowS) - 1))
                .toList();
    }

    /** LOWESS: a straight line through the nearby checks, with tricube weights (Cleveland, JASA 74, 1979). */
    private double smoothSoh(double timeS) {
        double[] distances =
                Arrays.stream(checkTimeS).map(each -> Math.abs(each - timeS)).toArray();
        int nearest = Math.min(checkTimeS.length, Math.max(3, (int) (2 * SMOOTHING_SHARE * checkTimeS.length)));
        double reachS = 1.01
                * Arrays.stream(distances)
                        .sorted()
                        .skip(nearest - 1L)
                        .findFirst()
                        .orElseThrow();
        double[] weights = Arrays.stream(distances)
                .map(d -> Math.pow(Math.max(0, 1 - Math.pow(d / reachS, 3)), 3))
                .toArray();
        double meanS = weightedMean(weights, i -> checkTimeS[i]);
        double meanSoh = weightedMean(weights, i -> checkSoh[i]);
        double slope = weightedMean(weights, i -> (checkTimeS[i] - meanS) * (checkSoh[i] - meanSoh))
                / weightedMean(weights, i -> (checkTimeS[i] - meanS) * (checkTimeS[i] - meanS));
        return meanSoh + slope * (timeS - meanS);
    }

    private static double weightedMean(double[] weights, IntToDoubleFunction value) {
        return IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * value.applyAsDouble(i))
                        .sum()
                / Arrays.stream(weights).sum();
    }
}
