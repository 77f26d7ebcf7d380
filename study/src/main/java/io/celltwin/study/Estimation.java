package io.celltwin.study;

import io.celltwin.cell.internal.Cell;
import io.celltwin.simulator.internal.filter.FilterNoise;
import io.celltwin.study.internal.MeasuredLogs;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Yaml;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request to run the Kalman filter over one cell's log, as {@code celltwin estimate} does. */
public final class Estimation extends TwinRequest<Estimation> {
    /**
     * The filter's state at the end.
     *
     * @param rows how many it has seen
     * @param soc the state of charge
     * @param socSd its standard deviation
     * @param resistanceSoh 2 less the series resistance over the new one
     * @param resistanceSohSd its standard deviation
     * @param capacitySoh the capacity over the new capacity
     * @param capacitySohSd its standard deviation
     * @param voltageRmseV of the one-step predictions
     */
    public record Result(
            long rows,
            double soc,
            double socSd,
            double resistanceSoh,
            double resistanceSohSd,
            double capacitySoh,
            double capacitySohSd,
            double voltageRmseV) {}

    private final Path log;
    private String noise = "{}";

    Estimation(RequestContext context, CellSource cell, Path log) {
        super(context, cell);
        this.log = log;
    }

    /**
     * Replaces standard deviations of the filter's noise.
     *
     * @param yaml such as "{voltage_V: 0.005}"; the other keys are soc, rc_V, resistance and capacity
     * @return this request
     */
    public Estimation noise(String yaml) {
        noise = yaml;
        return this;
    }

    /**
     * Runs the filter.
     *
     * @param out a .csv or .parquet file for every row's estimates, or null to write none
     * @return the last estimates
     */
    public Result run(@Nullable Path out) {
        Cell twin = cell.read();
        EstimateJob job = new EstimateJob(
                twin, replaySettings(), FilterNoise.read(Yaml.parse(noise, context.place("noise")), twin));
        claim(out, List.of(log), readOptions());
        List<CellLog> logs = MeasuredLogs.read(List.of(log), readOptions());
        List<Trace> records = records(logs);
        if (logs.size() > 1) {
            throw new InputException(
                    context.place("select"),
                    "the filter follows one cell, and there are " + logs.size(),
                    "Choose one, such as '" + logs.get(0).name() + "'.");
        } else if (!records.stream().allMatch(Trace::hasVoltage)) {
            throw new InputException(logs.get(0).name(), "it has no voltage", "Give a measured log.");
        }
        return job.run(records, out, context.progress());
    }
}
