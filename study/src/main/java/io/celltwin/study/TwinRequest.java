package io.celltwin.study;

import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Range;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.catalog.Traces;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A request {@code R} that runs a cell's twin: a simulation, a replay or the Kalman filter. */
public abstract sealed class TwinRequest<R> extends ReadingRequest<R> permits Estimation, Simulation, TwinEvaluation {
    private static final Range PERIOD = new Range(1e-3, 1e9, "Give seconds, 0.001 or more.");

    final CellSource cell;
    OptionalDouble soc = OptionalDouble.empty();
    OptionalDouble periodS = OptionalDouble.empty();

    @Nullable
    String ambient;

    TwinRequest(RequestContext context, CellSource cell) {
        super(context);
        this.cell = cell;
    }

    /** Sets the state of charge at the start, by default that of a measured file's first voltage, or else 1. */
    public R soc(double fraction) {
        soc = OptionalDouble.of(Range.FRACTION.check(fraction, context.place("soc")));
        return self();
    }

    /**
     * Sets the spacing of the trace's rows, by default that of a measured file's own, or else 1 s. A measured file is
     * first averaged over each period.
     */
    public R periodS(double seconds) {
        periodS = OptionalDouble.of(PERIOD.check(seconds, context.place("periodS")));
        return self();
    }

    /** Sets that spacing from text such as "10 min", or a number of seconds. */
    public R period(String time) {
        return periodS(Numbers.parse(time).orElseGet(() -> Durations.seconds(time, context.place("period"))));
    }

    /** Sets the temperature around the cell, by default a measured file's, or else 25 degC. */
    public R ambientDegC(double degC) {
        return ambient(Double.toString(Range.CELSIUS.check(degC, context.place("ambientDegC"))));
    }

    /**
     * Sets that temperature as a study does, with YAML such as "10", "{mean_degC: 12, daily_K: 5}" or "{file:
     * weather.csv}". Beside a measured file it must be a number.
     */
    public R ambient(String yaml) {
        ambient = yaml;
        return self();
    }

    /** The settings of a run over a measured file. */
    final Replay.Settings replaySettings() {
        if (ambient == null) {
            return new Replay.Settings(soc, OptionalDouble.empty(), periodS);
        }
        String place = context.place("ambient");
        double degC = Numbers.parse(ambient)
                .orElseThrow(() -> new InputException(
                        place, "'" + ambient + "' is not a number", "With a measured file, give degrees Celsius."));
        return new Replay.Settings(soc, OptionalDouble.of(Range.CELSIUS.check(degC, place)), periodS);
    }

    /** Checks the output before any long work, and refuses it if it would replace the cell or one of these inputs. */
    final void claim(@Nullable Path out, List<Path> inputs, ReadOptions options) {
        if (out != null) {
            TableWriter.checkName(out);
            Outputs.claim(out, cell.files());
            Traces.claim(out, inputs, options);
        }
    }

    /** The records of all the logs, which are refused if they would give no row. */
    final List<Trace> records(List<CellLog> logs) {
        List<Trace> records =
                logs.stream().flatMap(log -> log.records().stream()).toList();
        if (records.isEmpty()) {
            throw new InputException(logs.get(0).name(), "it holds no time series", "Give a log of current over time.");
        }
        double longestS = records.stream()
                .flatMap(record -> record.segments().stream())
                .mapToDouble(Trace::durationS)
                .max()
                .orElseThrow();
        if (longestS < periodS.orElse(0)) {
            throw new InputException(
                    context.place("period"),
                    "it is longer than the longest stretch of the file, " + Durations.text(longestS),
                    "Give a shorter one.");
        }
        return records;
    }
}
