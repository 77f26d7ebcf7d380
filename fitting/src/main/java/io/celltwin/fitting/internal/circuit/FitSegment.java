package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.VoltageLimits;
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
 * @param opensRecord whether it begins where its record does
 * @param offsetA what has been added to the logged current wherever it flows
 */
record FitSegment(String name, int age, boolean opensRecord, double offsetA, List<Subsegment> subsegments) {
    /** Fewer rows than this say nothing. */
    private static final int LEAST_ROWS = 4;

    /** A record that stays below this C-rate follows the open-circuit voltage. */
    static final double SLOW_C = 0.08;

    /** A hold is done when its current has fallen to this share of the charge's. */
    private static final double HOLD_END_SHARE = 0.1;

    /** The rows between two gaps. {@code offsetAh} is the net charge from the segment's start to theirs. */
    record Subsegment(Trace trace, boolean averaged, double offsetAh, List<Step> steps) {}

    /**
     * Splits a record into segments. A file's charge counter bridges its gaps; without one, each gap begins a new segment.
     */
    static List<FitSegment> of(Trace record, int age, double sizeAh) {
        boolean averaged = FitSteps.needsAveraging(record);
        List<Trace> pieces = record.segments().stream()
                .filter(piece -> piece.rows() >= LEAST_ROWS)
                .filter(piece -> piece.durationS() >= (averaged ? LEAST_ROWS * FitSteps.PERIOD_S : Double.MIN_NORMAL))
                .toList();
        List<Subsegment> subsegments = new ArrayList<>();
        for (Trace piece : pieces) {
            double offsetAh =
                    record.hasCounter() ? piece.counterAh()[0] - pieces.get(0).counterAh()[0] : 0;
            subsegments.add(new Subsegment(piece, averaged, offsetAh, FitSteps.of(piece, averaged, sizeAh)));
        }
        if (record.hasCounter() || subsegments.size() <= 1) {
            return subsegments.isEmpty()
                    ? List.of()
                    : List.of(new FitSegment(record.name(), age, true, 0, subsegments));
        }
        List<FitSegment> parts = new ArrayList<>();
        for (Subsegment subsegment : subsegments) {
            parts.add(new FitSegment(
                    record.name() + " (part " + (parts.size() + 1) + ")",
                    age,
                    parts.isEmpty(),
                    0,
                    List.of(subsegment)));
        }
        return parts;
    }

    /** This segment with a further offset on the current wherever it flows. */
    FitSegment offsetBy(double moreA, double sizeAh) {
        double restA = restA();
        List<Subsegment> shifted = new ArrayList<>();
        for (Subsegment subsegment : subsegments) {
            Trace trace = subsegment.trace();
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
                    trace.cycleCount(),
                    trace.gaps(),
                    trace.auxiliary());
            shifted.add(new Subsegment(
                    corrected,
                    subsegment.averaged(),
                    subsegment.offsetAh(),
                    FitSteps.of(corrected, subsegment.averaged(), sizeAh)));
        }
        return new FitSegment(name, age, opensRecord, offsetA + moreA, shifted);
    }

    double peakA() {
        return range(step -> Math.abs(step.endA())).getMax();
    }

    /** Half the default rest current, so that the tail of a constant-voltage hold still counts as flowing. */
    double restA() {
        return Segmenter.defaultRestA(peakA()) / 2;
    }

    Stream<Step> steps() {
        return subsegments.stream().flatMap(subsegment -> subsegment.steps().stream());
    }

    int size() {
        return subsegments.stream()
                .mapToInt(subsegment -> subsegment.steps().size())
                .sum();
    }

    Trace firstTrace() {
        return subsegments.get(0).trace();
    }

    DoubleSummaryStatistics range(ToDoubleFunction<Step> quantity) {
        return steps().mapToDouble(quantity).summaryStatistics();
    }

    /** The weighted RMS of one value a step, each counting as the rows that its step stands for. */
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
        for (Subsegment subsegment : subsegments) {
            subsegment.steps().forEach(step -> range.accept(subsegment.offsetAh() + step.endChargeAh()));
        }
        return range;
    }

    double spanAh() {
        DoubleSummaryStatistics chargeAh = chargeAh();
        return chargeAh.getMax() - chargeAh.getMin();
    }

    double throughputAh() {
        return integral(step -> Math.abs(step.currentA()));
    }

    double chargedAh() {
        return integral(step -> Math.max(0, step.currentA()));
    }

    /** The integral of a quantity over time in hours. */
    private double integral(ToDoubleFunction<Step> quantity) {
        return range(step -> quantity.applyAsDouble(step) * step.durationS() / Durations.HOUR_S)
                .getSum();
    }

    /** The mean temperature while current flows. */
    double workingDegC() {
        return integral(step -> step.temperatureDegC() * Math.abs(step.currentA())) / throughputAh();
    }

    /** The largest discharge current within so much charge of the emptiest point. */
    double emptyingA(double withinAh) {
        double belowAh = chargeAh().getMin() + withinAh;
        return subsegments.stream()
                .flatMap(part -> part.steps().stream().filter(step -> part.offsetAh() + step.endChargeAh() <= belowAh))
                .mapToDouble(step -> -step.endA())
                .max()
                .orElse(0);
    }

    /** Whether it only charges, and ends in a hold at the upper limit in which the current has died away. */
    boolean chargesToFull(VoltageLimits limits) {
        double peakA = peakA();
        double restA = restA();
        return chargedAh() > 0.99 * throughputAh()
                && steps().anyMatch(step -> step.endA() > restA
                        && step.endA() < HOLD_END_SHARE * peakA
                        && step.voltageV() > limits.upperV() - 0.02 * limits.spanV());
    }

    boolean slow(double capacityAh) {
        return peakA() < SLOW_C * capacityAh;
    }

    /** The segment's weight beside the others: more with more charge, but not with more rows. */
    double importance(double capacityAh) {
        return Math.min(2, Math.sqrt(throughputAh() / capacityAh));
    }
}
