package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Circuit;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.RcPair;
import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.fitting.internal.circuit.FitSegment.Subsegment;
import io.celltwin.fitting.internal.circuit.FitSteps.Step;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.Trace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * SOC alignment: puts the segments on one SOC axis, whose ends are the fullest and the emptiest that the cell was seen. The
 * widest segment gives a rough OCV curve, and each other is placed on it by its first voltage.
 *
 * @param anchored the segments that start full or at a stated SOC, or else the widest: the fit may not move these
 */
record SocAlignment(CircuitEstimate estimate, boolean[] anchored, Stated stated) {
    /** A cell that rests within this share of the voltage span of the fullest start is full too. */
    private static final double FULL_WITHIN = 0.02;

    private static final double FULL_SOC = 0.96;

    /** A segment that moves this share of the capacity shows both ends of the axis. */
    private static final double DEEP = 0.7;

    /** A cell that reached its cut-off under load still holds about this much, which a slow discharge would find. */
    private static final double RESERVE_SOC = 0.02;

    /** Below this C-rate the reserve shrinks with the current. */
    private static final double RESERVE_C = 0.5;

    /** The share of its span by which the OCV falls over {@link #RESERVE_SOC}. */
    private static final double LAST_FALL = 0.35;

    static SocAlignment of(List<FitSegment> segments, List<Health> health, DataSummary summary, Stated stated) {
        int widest = IntStream.range(0, segments.size())
                .boxed()
                .max(Comparator.comparingDouble(index -> spanAh(segments.get(index), health)))
                .orElseThrow();
        FitSegment reference = segments.get(widest);
        double ohm = summary.typicalOhm();
        List<RcPair> pairs = List.of(new RcPair(Parameter.of(ohm / 2), Parameter.of(100)));
        Circuit circuit = new Circuit(roughOcv(reference, ohm), Parameter.of(ohm), pairs);
        Cell cell = Cell.of("cell", spanAh(reference, health), summary.limits(), circuit);
        CircuitEstimate unaligned = new CircuitEstimate(cell, segments, new double[segments.size()], health);

        double fullV = segments.stream()
                        .mapToDouble(segment -> restedV(segment, 0))
                        .max()
                        .orElseThrow()
                - FULL_WITHIN * summary.limits().spanV();
        double[] startSoc = new double[segments.size()];
        boolean[] full = new boolean[segments.size()];
        boolean anyFull = false;
        for (int index = 0; index < segments.size(); index++) {
            FitSegment segment = segments.get(index);
            double peak = unaligned.soc(index, segment.chargeAh().getMax());
            startSoc[index] = index == widest ? 1 - peak : place(unaligned, index, reference, ohm);
            full[index] = restedV(segment, jumpOhm(segment, ohm)) >= fullV
                    && startSoc[index] >= FULL_SOC
                    && peak < 1 - FULL_SOC;
            startSoc[index] = full[index] ? 1 : startSoc[index];
            anyFull |= full[index];
        }
        full[widest] |= !anyFull;
        if (stated.startSoc().isPresent()) {
            double commonSoc = startSoc[segments.get(widest).opensRecord() ? widest : 0];
            for (int index = 0; index < segments.size(); index++) {
                full[index] = segments.get(index).opensRecord();
                startSoc[index] = full[index] ? commonSoc : startSoc[index];
            }
        }
        return new SocAlignment(new CircuitEstimate(cell, segments, startSoc, health), full, stated);
    }

    /** A later estimate, on an SOC axis that is rescaled so that its segments just fill it, or as the user stated. */
    SocAlignment rescaled(CircuitEstimate later) {
        List<FitSegment> segments = later.segments();
        Cell cell = later.cell();
        double top = Double.NEGATIVE_INFINITY;
        double bottom = Double.POSITIVE_INFINITY;
        boolean startsFull = false;
        // The checks give an aged segment its capacity, so if it runs beyond the new cell's ends, that is an error of
        // counting.
        boolean newSpansAll = segments.stream()
                .anyMatch(segment -> segment.age() == 0 && segment.spanAh() > DEEP * cell.capacityAh());
        for (int index = 0; index < segments.size(); index++) {
            if (newSpansAll && segments.get(index).age() > 0) {
                continue;
            }
            DoubleSummaryStatistics chargeAh = segments.get(index).chargeAh();

            top = Math.max(top, later.soc(index, chargeAh.getMax()));
            bottom = Math.min(bottom, later.soc(index, chargeAh.getMin()) - reserve(later, index));
            startsFull |= anchored[index] && later.startSoc()[index] == 1;
        }
        // Counted charge drifts over many cycles, so a little above a start from full is still full.
        top = startsFull && top < 1 + 2 * (1 - FULL_SOC) ? 1 : top;
        double width = width(later, bottom, top);
        double low = stated.startSoc().isPresent()
                ? commonSoc(later) - stated.startSoc().getAsDouble() * width
                : stated.capacityAh().isPresent() ? top - width : bottom;
        double[] volts = Arrays.stream(OcvCurve.SOC.at())
                .map(soc -> cell.ocvV(low + soc * width))
                .toArray();
        Circuit circuit = new Circuit(
                Parameter.overSoc(OcvCurve.SOC.at(), volts),
                cell.circuit().r0Ohm(),
                cell.circuit().pairs());
        double capacityAh = stated.capacityAh().orElse(Numbers.round(cell.capacityAh() * width, 5));
        double[] startSoc =
                Arrays.stream(later.startSoc()).map(soc -> (soc - low) / width).toArray();
        // Only the rough estimate has the limits of the data; later ones keep what it is given here.
        VoltageLimits limits = later.cell().equals(estimate.cell())
                ? widened(cell.limits(), (bottom - low) / width, (top - low) / width)
                : cell.limits();
        Cell stretched = Cell.of(cell.name(), capacityAh, limits, circuit);
        return new SocAlignment(new CircuitEstimate(stretched, segments, startSoc, later.health()), anchored, stated);
    }

    /** The capacity on the present axis: the stated one, or else the least that holds the segments. */
    private double width(CircuitEstimate later, double bottom, double top) {
        if (stated.capacityAh().isPresent()) {
            return stated.capacityAh().getAsDouble() / later.capacityAh();
        } else if (stated.startSoc().isEmpty()) {
            return top - bottom;
        }
        double soc = stated.startSoc().getAsDouble();
        double below = soc > 1 - FULL_SOC ? (commonSoc(later) - bottom) / soc : 0;
        double above = soc < FULL_SOC ? (top - commonSoc(later)) / (1 - soc) : 0;
        return Math.max(Math.max(below, above), (top - bottom) * FULL_SOC);
    }

    private double commonSoc(CircuitEstimate later) {
        return later.startSoc()[
                IntStream.range(0, anchored.length)
                        .filter(index -> anchored[index])
                        .findFirst()
                        .orElseThrow()];
    }

    /** Makes room for the OCV beyond the SOC that was seen, at the mean slope within it. */
    private static VoltageLimits widened(VoltageLimits seen, double bottom, double top) {
        double slopeV = Math.min(seen.spanV() / (top - bottom), seen.upperV() / 3);
        boolean stopsEarly = bottom > 1 - FULL_SOC && FitLimits.narrow(seen);
        return new VoltageLimits(
                stopsEarly ? -FitLimits.outwards(slopeV * bottom - seen.lowerV()) : seen.lowerV(),
                top < FULL_SOC ? FitLimits.outwards(seen.upperV() + slopeV * (1 - top)) : seen.upperV());
    }

    /** The SOC that a segment left in the cell at its lowest. A slow test shows how little that is near the limit. */
    private static double reserve(CircuitEstimate estimate, int index) {
        Cell cell = estimate.cell();
        FitSegment segment = estimate.segments().get(index);
        double lowestAh = segment.chargeAh().getMin();
        if (segment.slow(cell.capacityAh()) || lowestAh > -RESERVE_SOC * cell.capacityAh()) {
            return 0;
        } else if (estimate.segments().stream().noneMatch(other -> other.slow(cell.capacityAh()))) {
            return RESERVE_SOC
                    * Math.min(1, segment.emptyingA(RESERVE_SOC * cell.capacityAh()) / (RESERVE_C * cell.capacityAh()));
        }
        double aboveV = estimate.aged(index).ocvV(estimate.soc(index, lowestAh))
                - cell.limits().lowerV();
        return RESERVE_SOC
                * Math.min(1, Math.pow(aboveV / (LAST_FALL * cell.limits().spanV()), 2));
    }

    /**
     * A segment's starting SOC by its first voltage, but no further out than the reference unless its voltages go further
     * too.
     */
    private static double place(CircuitEstimate unaligned, int index, FitSegment reference, double ohm) {
        FitSegment segment = unaligned.segments().get(index);
        double soc = unaligned.cell().circuit().socAt(restedV(segment, jumpOhm(segment, ohm)), Cell.ROOM_DEGC);
        DoubleSummaryStatistics own = segment.range(step -> step.voltageV() - step.endA() * ohm);
        DoubleSummaryStatistics seen = reference.range(step -> step.voltageV() - step.endA() * ohm);
        double marginV = 0.1 * (seen.getMax() - seen.getMin());
        double highest = 1 - unaligned.soc(index, segment.chargeAh().getMax());
        double lowest = -unaligned.soc(index, segment.chargeAh().getMin());
        if (own.getMax() > seen.getMax() + marginV) {
            double topSoc = 1 + (own.getMax() - seen.getMax()) / (seen.getMax() - seen.getMin()) / 2;
            return topSoc - (1 - highest);
        }
        return Math.min(highest, own.getMin() < seen.getMin() - marginV ? soc : Math.max(soc, lowest));
    }

    /** The first voltage, less the drop of whatever current was already flowing. */
    private static double restedV(FitSegment segment, double ohm) {
        Trace trace = segment.firstTrace();
        return trace.voltageV()[0] - trace.currentA()[0] * ohm;
    }

    private static double jumpOhm(FitSegment segment, double fallback) {
        double ohm = DataSummary.jumpOhm(segment);
        return ohm > 0 ? ohm : fallback;
    }

    private static double spanAh(FitSegment segment, List<Health> health) {
        return segment.spanAh() / health.get(segment.age()).capacitySoh();
    }

    /** A rough OCV curve: the mean voltage behind the resistance at each knot, made to rise. */
    private static Parameter roughOcv(FitSegment segment, double ohm) {
        int knots = OcvCurve.SOC.size();
        double[] sums = new double[knots];
        double[] weights = new double[knots];
        DoubleSummaryStatistics chargeAh = segment.chargeAh();
        for (Subsegment subsegment : segment.subsegments()) {
            for (Step step : subsegment.steps()) {
                double soc = (subsegment.offsetAh() + step.endChargeAh() - chargeAh.getMin())
                        / (chargeAh.getMax() - chargeAh.getMin());
                int interval = OcvCurve.SOC.interval(soc);
                int knot = interval + (int) Math.round(OcvCurve.SOC.share(interval, soc));
                // Most tests discharge, and a charge lies well above a discharge, so it only fills in.
                double weight = step.endA() > 0 ? 0.01 : 1;
                sums[knot] += weight * (step.voltageV() - step.endA() * ohm);
                weights[knot] += weight;
            }
        }
        double[] volts = new double[knots];
        double aboveV = segment.range(Step::voltageV).getMax();
        for (int knot = knots - 1; knot >= 0; knot--) {
            aboveV = Math.min(aboveV - 1e-4, weights[knot] > 0 ? sums[knot] / weights[knot] : aboveV);
            volts[knot] = aboveV;
        }
        return Parameter.overSoc(OcvCurve.SOC.at(), volts);
    }
}
