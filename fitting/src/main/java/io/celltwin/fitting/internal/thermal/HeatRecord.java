package io.celltwin.fitting.internal.thermal;

import java.util.List;
import java.util.stream.Stream;

/**
 * One record's temperatures, with the heat that a fitted circuit gives off along it.
 *
 * @param parts the gap-free parts, each from its first current on; empty if no temperature was measured
 * @param importance its weight beside the other records
 * @param ambientDegC NaN to follow the file's column
 * @param ambientUnknown whether the fit may shift the ambient
 */
public record HeatRecord(
        String name, List<List<HeatStep>> parts, double importance, double ambientDegC, boolean ambientUnknown) {
    /**
     * One step of a record.
     *
     * @param lossW the irreversible heat: current times overpotential
     * @param weight how many rows it stands for
     */
    public record HeatStep(
            double durationS,
            double currentA,
            double soc,
            double lossW,
            double temperatureDegC,
            double ambientDegC,
            double weight) {}

    HeatRecord withAmbient(double degC, boolean unknown) {
        return new HeatRecord(name, parts, importance, degC, unknown);
    }

    boolean measured() {
        return !parts.isEmpty();
    }

    Stream<HeatStep> steps() {
        return parts.stream().flatMap(List::stream);
    }

    double ambientDegC(HeatStep step) {
        return Double.isNaN(ambientDegC) ? step.ambientDegC : ambientDegC;
    }

    double meanAmbientDegC() {
        return steps().mapToDouble(this::ambientDegC).average().orElseThrow();
    }
}
