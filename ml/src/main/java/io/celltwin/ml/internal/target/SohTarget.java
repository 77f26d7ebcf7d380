package io.celltwin.ml.internal.target;

import io.celltwin.features.internal.CapacityChecks;
import io.celltwin.features.internal.FeatureRow;
import io.celltwin.ml.internal.model.Estimand;
import io.celltwin.support.internal.Curve;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Labels;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The SOH, read directly from a sequence with nothing accumulated. */
record SohTarget(@Override Labelling labelling) implements SequenceTarget {
    @Override
    public Estimand estimand() {
        return new Estimand("soh", Labels.ESTIMATED_SOH, "SOH", "the state of health", "%");
    }

    @Override
    public boolean fromChecks() {
        return true;
    }

    @Override
    public ToDoubleFunction<FeatureRow> truth(CellLog cell) {
        List<CapacityChecks.Check> checks = CapacityChecks.of(cell);
        return row -> checks.isEmpty()
                ? Double.NaN
                : CapacityTarget.checkedAh(cell, checks, row) / checks.get(0).capacityAh();
    }

    @Override
    public ToDoubleFunction<FeatureRow> truth(TwinRun run) {
        Curve soh = new Curve(run.sensed().timeS(), run.soh());
        return row -> soh.at(row.lastS());
    }
}
