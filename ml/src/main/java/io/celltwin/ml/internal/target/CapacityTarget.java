package io.celltwin.ml.internal.target;

import io.celltwin.features.internal.CapacityChecks;
import io.celltwin.features.internal.FeatureExtractor;
import io.celltwin.features.internal.FeatureRow;
import io.celltwin.ml.internal.model.Estimand;
import io.celltwin.support.internal.Curve;
import io.celltwin.traces.internal.CellLog;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The capacity of the discharge that a sequence was taken from. */
record CapacityTarget(@Override Labelling labelling) implements SequenceTarget {
    @Override
    public Estimand estimand() {
        return new Estimand("capacity", "Estimated Capacity / Ah", "capacity", "the capacity", "Ah");
    }

    @Override
    public List<String> keys() {
        return List.of("rest_current_A", "cutoff_V");
    }

    @Override
    public boolean perDischarge() {
        return true;
    }

    @Override
    public boolean fromChecks() {
        return true;
    }

    @Override
    public ToDoubleFunction<FeatureRow> truth(CellLog cell) {
        List<CapacityChecks.Check> checks = CapacityChecks.of(cell);
        return row -> checkedAh(cell, checks, row);
    }

    /** The result of the check during which the middle of a window lies, or NaN. */
    static double checkedAh(CellLog cell, List<CapacityChecks.Check> checks, FeatureRow row) {
        double[] timeS = cell.records().get(row.record()).timeS();
        double middleS = Math.min((row.firstS() + row.lastS()) / 2, timeS[timeS.length - 1]);
        for (CapacityChecks.Check check : checks) {
            if (check.record() == row.record()
                    && timeS[check.firstRow()] <= middleS
                    && middleS <= timeS[check.lastRow()]) {
                return check.capacityAh();
            }
        }
        return Double.NaN;
    }

    @Override
    public ToDoubleFunction<FeatureRow> truth(TwinRun run) {
        Curve soh = new Curve(run.sensed().timeS(), run.soh());
        return row -> soh.at(row.lastS()) * run.newCapacityAh();
    }

    @Override
    public String naiveBaseline() {
        return "current_integral";
    }

    /** A window that spans its whole discharge can count the charge, up to the first row below the cut-off. */
    @Override
    public double naive(FeatureRow row, FeatureExtractor extractor) {
        int last = row.first();
        while (last < row.last() && row.samples().voltageV()[last] >= labelling.cutoffV()) {
            last++;
        }
        return extractor.periodS() == 0 ? -row.samples().chargeAh(row.first(), last) : Double.NaN;
    }
}
