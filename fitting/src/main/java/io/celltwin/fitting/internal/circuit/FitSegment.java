package io.celltwin.fitting.internal.circuit;

import io.celltwin.fitting.internal.circuit.FitSteps.Step;
import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.Segmenter;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A record, or a part of one, through which the charge is known without a break, so that one starting SOC places it all.
 *
 * @param age the index of its {@link AgeGroup}
 * @param offsetA what has been added to the logged current wherever it flows
 */
record FitSegment(String name, int age, double offsetA, List<Stretch> stretches) {
    /** Fewer rows than this say nothing. */
    private static final int LEAST_ROWS = 4;

    /** A record that stays below this C-rate follows the open-circuit voltage. */
    private static final double SLOW_C = 0.08;

    /** The rows between two gaps. {@code offsetAh} is the net charge from the recording's start to theirs. */
    record Stretch(Trace trace, boolean averaged, double offsetAh, List<Step> steps) {}

    /** A file's counter tells what its gaps hid. Without one, each gap begins a new recording. */
    static List<FitSegment> of(Trace record, int age, double sizeAh) {
        boolean averaged = FitSteps.needsAveraging(record);
        List<Trace> segments = record.segments().stream()
                .filter(segment -> segment.rows() >= LEAST_ROWS)
                .filter(segment ->
                        segment.durationS() >= (averaged ? LEAST_ROWS * FitSteps.PERIOD_S : Double.MIN_NORMAL))
                .toList();
        List<Stretch> stretches = new ArrayList<>();
        for (Trace segment : segments) {
            double offsetAh = record.hasCounter()
                    ? segment.counterAh()[0] - segments.get(0).counterAh()[0]
                    : 0;
            stretches.add(new Stretch(segment, averaged, offsetAh, FitSteps.of(segment, averaged, sizeAh)));
        }
        if (record.hasCounter() || stretches.size() <= 1) {
            return stretches.isEmpty() ? List.of() : List.of(new FitSegment(record.name(), age, 0, stretches));
        }
        List<FitSegment> parts = new ArrayList<>();
        for (Stretch stretch : stretches) {
            parts.add(new FitSegment(record.name() + " (part " + (parts.size() + 1) + ")", age, 0, List.of(stretch)));
        }
        return parts;
    }

    /** With more added to the current wherever it flows. */
    FitSegment offsetBy(double moreA, double sizeAh) {
        double restA = restA();
        List<Stretch> shifted = new ArrayList<>();
        for (Stretch stretch : stretches) {
            Trace trace = stretch.trace();
            Trace corrected = new Trace(
                    trace.name(),
                    trace.startUnixS(),
                    trace.timeS(),
                    Arrays.stream(trace.currentA())
                            .map(currentA -> Math.abs(currentA) > restA ? currentA + moreA : currentA)
                            .toArray(),
                    trace.voltageV(),
                    trace.temperatureDegC(),
                    trace.ambientDegC(),
                    trace.counterAh(),
                    trace.gaps(),
                    trace.auxiliary());
            shifted.add(new Stretch(
                    corrected,
                    stretch.averaged(),
                    stretch.offsetAh(),
                    FitSteps.of(corrected, stretch.averaged(), sizeAh)));
        }
        return new FitSegment(name, age, offsetA + moreA, shifted);
    }

    double peakA() {
        return range(step -> Math.abs(step.endA())).getMax();
    }

    /** Half the default rest current, so that the tail of a constant-voltage hold still counts as flowing. */
    double restA() {
        return Segmenter.defaultRestA(peakA()) / 2;
    }

    Stream<Step> steps() {
        return stretches.stream().flatMap(stretch -> stretch.steps().stream());
    }

    int size() {
        return stretches.stream().mapToInt(stretch -> stretch.steps().size()).sum();
    }

    Trace firstTrace() {
        return stretches.get(0).trace();
    }

    DoubleSummaryStatistics range(ToDoubleFunction<Step> quantity) {
        return steps().mapToDouble(quantity).summaryStatistics();
    }

    /** Of one value a step, each counting as the rows that its step stands for. */
    double rootMeanSquare(double[] values) {
        double[] weights = steps().mapToDouble(Step::weight).toArray();
        double sum = 0;
        for (int step = 0; step < values.length; step++) {
            sum += weights[step] * values[step] * values[step];
        }
        return Math.sqrt(sum / Arrays.stream(weights).sum());
    }

    /** The net charge since the start, which includes 0. */
    DoubleSummaryStatistics chargeAh() {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        range.accept(0);
        for (Stretch stretch : stretches) {
            stretch.steps().forEach(step -> range.accept(stretch.offsetAh() + step.endChargeAh()));
        }
        return range;
    }

    double spanAh() {
        DoubleSummaryStatistics chargeAh = chargeAh();
        return chargeAh.getMax() - chargeAh.getMin();
    }

    double throughputAh() {
        return range(step -> Math.abs(step.currentA()) * step.durationS() / Durations.HOUR_S)
                .getSum();
    }

    /** The mean temperature while current flows. */
    double workingDegC() {
        return range(step -> step.temperatureDegC() * Math.abs(step.currentA()) * step.durationS() / Durations.HOUR_S)
                        .getSum()
                / throughputAh();
    }

    boolean slow(double capacityAh) {
        return peakA() < SLOW_C * capacityAh;
    }

    /** How much it counts beside the others: more with more charge, but not with more rows. */
    double importance(double capacityAh) {
        return Math.min(2, Math.sqrt(throughputAh() / capacityAh));
    }
}
