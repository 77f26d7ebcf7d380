package io.celltwin.study.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.FitRecord;
import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.features.internal.CapacityChecks;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.score.CellEstimates;
import io.celltwin.ml.internal.target.Targets;
import io.celltwin.simulator.internal.engine.Until;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Yaml;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Scores a model on measured cells, beside what its own twin would have said of them without any model. */
public final class CellEvaluation {
    private CellEvaluation() {}

    /** A cell that cannot be scored gets a warning. If none can, that is refused. */
    public static List<CellEstimates> of(Model model, List<CellLog> cells, Progress progress) {
        Optional<Cell> twin = twin(model);
        return Targets.evaluate(
                model,
                model.readout().feedback().isEmpty() ? cells : withTemperatures(cells, progress),
                progress,
                (log, estimates) ->
                        twin.map(cell -> withTwin(estimates, cell, log)).orElse(estimates));
    }

    /** Many cyclers log no temperature. A score shows how much the assumption costs, which a prediction would not. */
    private static List<CellLog> withTemperatures(List<CellLog> cells, Progress progress) {
        List<String> lacking = cells.stream()
                .filter(cell -> !cell.records().stream().allMatch(Trace::hasTemperature))
                .map(CellLog::name)
                .toList();
        if (!lacking.isEmpty()) {
            progress.warn(Numbers.format(
                    "Where no temperature was logged, %.0f degC is assumed: %s.",
                    Cell.ROOM_DEGC, String.join(", ", lacking)));
        }
        return cells.stream()
                .map(cell -> cell.withRecords(cell.records().stream()
                        .map(record -> record.orAtDegC(Cell.ROOM_DEGC))
                        .toList()))
                .toList();
    }

    /** The cell in the dataset's definition that a model of a running SOH carries. */
    private static Optional<Cell> twin(Model model) {
        JsonNode cell = model.origin().data().path("cell");
        return model.readout().feedback().isEmpty() || !cell.isObject()
                ? Optional.empty()
                : Optional.of(
                        CellFile.read(Yaml.parse(cell.toString(), model.origin().candidate() + ": origin.data.cell")));
    }

    /** Adds the twin's mean fade over the logged time, unless the model has its own, and its aging law on the counted cycles. */
    private static CellEstimates withTwin(CellEstimates estimates, Cell twin, CellLog log) {
        List<CapacityChecks.Check> checks = CapacityChecks.of(log);
        double[] law = new double[checks.size()];
        double[] loggedS = new double[checks.size()];
        Use use = new Use();
        double soh = 1;
        double cycles = 0;
        for (int i = 0; i < law.length; i++) {
            double beforeAh = use.chargedAh + use.dischargedAh;
            use.advance(log.records(), checks.get(i));
            cycles += (use.chargedAh + use.dischargedAh - beforeAh)
                    / 2
                    / (checks.get(0).capacityAh() * Math.max(soh, Until.SOH.min()));
            soh = twin.healthAfter(use.stress(twin.capacityAh()), use.seconds, cycles)
                    .capacitySoh();
            law[i] = soh;
            loggedS[i] = use.seconds;
        }
        Map<String, double[]> baselines = new LinkedHashMap<>(estimates.baselines());
        Objects.requireNonNullElse(twin.fit(), FitRecord.NONE)
                .meanFadePerS()
                .ifPresent(perS -> baselines.putIfAbsent(
                        "mean_fade",
                        Arrays.stream(loggedS)
                                .map(seconds -> Math.max(0, 1 - perS * seconds))
                                .toArray()));
        baselines.put("twin_law", law);
        return estimates.withBaselines(baselines);
    }

    /** How a cell was used in the logged time up to some row. */
    private static final class Use {
        private int record;
        private int row;
        private double seconds;
        private double degreeSeconds;
        private double chargedAh;
        private double chargedAhAmperes;
        private double dischargedAh;
        private double dischargedAhAmperes;

        void advance(List<Trace> records, CapacityChecks.Check to) {
            while (record < to.record() || row < to.lastRow()) {
                Trace trace = records.get(record);
                if (++row == trace.rows()) {
                    record++;
                    row = 0;
                } else if (!trace.gapBefore(row)) {
                    double stepS = trace.timeS()[row] - trace.timeS()[row - 1];
                    double stepAh = trace.chargeAh(row);
                    seconds += stepS;
                    degreeSeconds += stepS * (trace.hasTemperature() ? trace.temperatureDegC()[row] : Cell.ROOM_DEGC);
                    chargedAh += Math.max(0, stepAh);
                    dischargedAh += Math.max(0, -stepAh);
                    chargedAhAmperes += Math.max(0, stepAh) * Math.abs(trace.currentA()[row]);
                    dischargedAhAmperes += Math.max(0, -stepAh) * Math.abs(trace.currentA()[row]);
                }
            }
        }

        /** Full cycles at the mean temperature, and at the currents that moved most of the charge. */
        Stress stress(double capacityAh) {
            return new Stress(
                    0.5,
                    seconds > 0 ? degreeSeconds / seconds : Cell.ROOM_DEGC,
                    1,
                    chargedAh > 0 ? chargedAhAmperes / chargedAh / capacityAh : 0,
                    dischargedAh > 0 ? dischargedAhAmperes / dischargedAh / capacityAh : 0);
        }
    }
}
