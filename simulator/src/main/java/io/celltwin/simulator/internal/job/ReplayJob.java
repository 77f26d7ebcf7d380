package io.celltwin.simulator.internal.job;

import io.celltwin.cell.internal.Cell;
import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.simulator.internal.engine.ReplayErrors;
import io.celltwin.simulator.internal.engine.RunResult;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A twin beside measured cells, under their own current. Each cell starts from the same SOH. */
public record ReplayJob(Cell cell, Replay.Settings settings, double soh, boolean ages) {
    /** An SOC further than this beyond empty or full is more than the error of a good twin. */
    private static final double SOC_SLACK = 0.03;

    public Findings run(List<CellLog> logs, @Nullable Path out, Progress progress) {
        Records.require(logs, settings.periodS());
        RecordClock clock = new RecordClock();
        ReplayErrors errors = new ReplayErrors();
        DoubleSummaryStatistics socs = new DoubleSummaryStatistics();
        Consumer<Replay.Row> measure = errors.andThen(row -> socs.accept(row.soc()));
        Replay.Row last;
        if (out == null) {
            last = replay(logs, clock, measure, progress);
        } else {
            try (TableWriter table = TraceFile.create(
                    out, TraceFile.SIMULATED, "Measured Voltage / V", "Measured Surface Temperature / degC")) {
                last = replay(logs, clock, measure.andThen(row -> write(row, clock, table)), progress);
                table.commit();
            }
        }
        if (socs.getMin() < -SOC_SLACK || socs.getMax() > 1 + SOC_SLACK) {
            progress.warn(Numbers.format(
                    "The twin's SOC runs from %.2f to %.2f, and its tables end at 0 and 1. Check the cell, --soc and the"
                            + " sign of the current.",
                    socs.getMin(), socs.getMax()));
        }
        Findings state = Findings.of(new RunResult(
                RunResult.Reason.FINISHED,
                clock.durationS(),
                socs.getCount(),
                last.soc(),
                last.currentA(),
                last.voltageV(),
                last.temperatureDegC(),
                last.health()));
        StringBuilder text = new StringBuilder(state.text());
        errors.voltageRmseV().ifPresent(volts -> {
            state.json().put("voltage_rmse_V", volts);
            text.append(Numbers.format("Voltage RMSE %.1f mV\n", 1000 * volts));
        });
        errors.temperatureRmseK().ifPresent(kelvin -> {
            state.json().put("temperature_rmse_K", kelvin);
            text.append(Numbers.format("Temperature RMSE %.2f K\n", kelvin));
        });
        return new Findings(state.json(), text + Findings.wrote(out));
    }

    private Replay.Row replay(List<CellLog> logs, RecordClock clock, Consumer<Replay.Row> sink, Progress progress) {
        double records = logs.stream().mapToInt(log -> log.records().size()).sum();
        int done = 0;
        Replay.Row last = new Replay.Row();
        try (LateProgress bar = new LateProgress(progress, "Replaying")) {
            for (CellLog log : logs) {
                Replay replay = Replay.from(cell, settings, soh, ages, sink);
                for (Trace record : log.records()) {
                    clock.start(record);
                    replay.run(record);
                    last = replay.last();
                    bar.reach(++done / records);
                }
            }
        }
        return last;
    }

    private static void write(Replay.Row row, RecordClock clock, TableWriter table) {
        table.add(clock.timeS(row.timeS()))
                .add(row.currentA())
                .add(row.voltageV())
                .add(row.temperatureDegC())
                .add(row.ambientDegC())
                .add(row.soc())
                .add(row.health().capacitySoh())
                .add(row.health().resistanceSoh())
                .add(row.measuredV())
                .add(row.measuredDegC())
                .endRow();
    }
}
