package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.fitting.internal.circuit.FitSteps.Step;
import io.celltwin.fitting.internal.solver.Folds;
import io.celltwin.support.InputException;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Picks the segments that a fit can learn from, and refuses data that has none. */
final class FitSegments {
    /** Current that moves the voltage less than this is a sensor's noise or offset. */
    private static final double LEAST_VOLTAGE_CHANGE_V = 0.02;

    /** Voltages that all lie within this share of the highest are a rest, whatever the current's sensor says. */
    private static final double LEAST_SPAN = 0.03;

    /** More steps than this add time but no knowledge. */
    private static final int MOST_STEPS = 200_000;

    /** The most segments, since each adds an unknown. */
    private static final int MOST_SEGMENTS = 300;

    private FitSegments() {}

    static List<FitSegment> of(List<AgeGroup> ages, VoltageLimits limits, String place, List<String> warnings) {
        List<Trace> records =
                ages.stream().flatMap(age -> age.records().stream()).toList();
        double sizeAh = records.stream().mapToDouble(FitSegments::swingAh).max().orElseThrow();
        List<FitSegment> all = new ArrayList<>();
        for (int age = 0; age < ages.size() && sizeAh > 0; age++) {
            for (Trace record : OvercountedCharges.removed(
                    ages.get(age).records(), limits, sizeAh, age == 0 ? warnings : new ArrayList<>())) {
                if (record.hasVoltage()) {
                    all.addAll(FitSegment.of(record, age, sizeAh));
                }
            }
        }
        List<FitSegment> loaded = all.stream().filter(FitSegments::loaded).toList();
        if (loaded.isEmpty() || limits.spanV() < LEAST_SPAN * limits.upperV()) {
            throw new InputException(
                    place,
                    all.isEmpty() && sizeAh > 0
                            ? "the records are too short to fit"
                            : "the cell only rests, or nearly: its voltage hardly moves",
                    "Give a record of a discharge, of pulses or of a drive cycle.");
        } else if (loaded.stream().allMatch(FitSegments::reversed)) {
            throw new InputException(
                    place,
                    "the voltage falls as the cell is charged, or rises as it is discharged",
                    "Check the sign of the current with 'celltwin inspect', and set it with --sign.");
        }
        List<FitSegment> outlying =
                loaded.stream().filter(segment -> outlying(segment, limits)).toList();
        if (!outlying.isEmpty() && outlying.size() < loaded.size()) {
            warnings.add("Left out, for voltages far beyond the other records': "
                    + String.join(", ", outlying.stream().map(FitSegment::name).toList()) + ".");
            loaded = loaded.stream()
                    .filter(segment -> !outlying(segment, limits))
                    .toList();
        }
        return withinBudget(loaded, warnings);
    }

    private static boolean outlying(FitSegment segment, VoltageLimits limits) {
        double marginV = limits.spanV() / 3;
        DoubleSummaryStatistics voltageV = segment.range(Step::voltageV);
        return voltageV.getMin() < limits.lowerV() - marginV || voltageV.getMax() > limits.upperV() + marginV;
    }

    /** Whether the voltage goes against the current, in its jumps and from start to end. */
    private static boolean reversed(FitSegment segment) {
        List<Step> steps = segment.subsegments().get(0).steps();
        Step last = steps.get(steps.size() - 1);
        return DataSummary.jumpOhm(segment) < 0
                && (last.voltageV() - steps.get(0).voltageV()) * last.endChargeAh() < 0;
    }

    private static boolean loaded(FitSegment segment) {
        DoubleSummaryStatistics voltageV = segment.range(Step::voltageV);
        return segment.throughputAh() > 0 && voltageV.getMax() - voltageV.getMin() > LEAST_VOLTAGE_CHANGE_V;
    }

    /** The range of a record's net charge: a first idea of the cell's size. */
    static double swingAh(Trace record) {
        DoubleSummaryStatistics range = Arrays.stream(record.netChargeAh()).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** An even sample of the segments, which keeps the one that moves the most charge at a time. */
    private static List<FitSegment> withinBudget(List<FitSegment> all, List<String> warnings) {
        long steps = all.stream().mapToLong(FitSegment::size).sum();
        int every = (int) Math.ceil(Math.max((double) steps / MOST_STEPS, (double) all.size() / MOST_SEGMENTS));
        FitSegment widest =
                all.stream().max(Comparator.comparingDouble(FitSegment::spanAh)).orElseThrow();
        int kept = all.indexOf(widest);
        List<FitSegment> sample = IntStream.range(0, all.size())
                .filter(index -> index % every == 0 || index == kept)
                .mapToObj(all::get)
                .toList();
        if (sample.size() < all.size()) {
            warnings.add("The circuit was fitted to " + sample.size() + " of the " + all.size()
                    + " records, evenly spread. Use --select to choose them yourself.");
        }
        return sample;
    }

    /** Folds dealt by temperature, so that each leaves the others some of every one. A slow test is in none. */
    static Folds folds(List<FitSegment> segments, double capacityAh, int threads) {
        List<Integer> eligible = IntStream.range(0, segments.size())
                .filter(index -> !segments.get(index).slow(capacityAh))
                .boxed()
                .sorted(Comparator.comparingDouble(index -> segments.get(index).workingDegC()))
                .toList();
        return new Folds(segments.size(), eligible, threads);
    }
}
