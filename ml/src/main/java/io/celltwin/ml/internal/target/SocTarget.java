package io.celltwin.ml.internal.target;

import io.celltwin.features.internal.FeatureRow;
import io.celltwin.ml.internal.model.Estimand;
import io.celltwin.support.internal.Curve;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The state of charge at the last sample of a sequence, counted down from full. */
record SocTarget(@Override Labelling labelling) implements SequenceTarget {
    /** A record whose SOC would rise above this did not start full. */
    private static final double FULLEST = 1.05;

    @Override
    public Estimand estimand() {
        return new Estimand("soc", "Estimated SOC / 1", "SOC", "the state of charge", "%");
    }

    @Override
    public List<String> keys() {
        return List.of("stride", "records", "capacity_Ah");
    }

    @Override
    public ToDoubleFunction<FeatureRow> truth(CellLog cell) {
        Map<Integer, Curve> byRecord = new HashMap<>();
        return row -> byRecord.computeIfAbsent(row.record(), record -> soc(cell, record))
                .at(row.lastS());
    }

    private Curve soc(CellLog cell, int record) {
        Trace trace = cell.records().get(record);
        double statedAh = cell.statedCapacityAh(record);
        double fullAh = Double.isNaN(statedAh) && labelling.capacityAh() > 0 ? labelling.capacityAh() : statedAh;
        double[] soc = Arrays.stream(Labelling.netChargeAh(trace))
                .map(chargeAh -> 1 + chargeAh / fullAh)
                .toArray();
        return new Curve(
                trace.timeS(),
                Arrays.stream(soc).allMatch(value -> value <= FULLEST) ? soc : Trace.unmeasured(soc.length));
    }

    /** A twin's capacity can lie several per cent from the stated one, and all of that would pass for the model's error. */
    @Override
    public ToDoubleFunction<FeatureRow> truth(TwinRun run) {
        double[] soc = run.soc().clone();
        if (labelling.capacityAh() > 0) {
            Arrays.setAll(soc, i -> 1 - (1 - soc[i]) * (run.soh()[i] * run.newCapacityAh()) / labelling.capacityAh());
        }
        Curve curve = new Curve(run.sensed().timeS(), soc);
        return row -> curve.at(row.lastS());
    }
}
