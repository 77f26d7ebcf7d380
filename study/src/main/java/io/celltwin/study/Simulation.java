package io.celltwin.study;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.cell.internal.Cell;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.profiles.internal.Script;
import io.celltwin.simulator.internal.engine.RunConditions;
import io.celltwin.simulator.internal.engine.Until;
import io.celltwin.simulator.internal.job.SimulateJob;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A request to run a cell through step sentences, as {@code celltwin simulate --step} does. */
public final class Simulation {
    /**
     * The cell at the end of a simulation.
     *
     * @param durationS how long the steps took
     * @param soc the state of charge
     * @param voltageV at the terminals
     * @param temperatureDegC at the surface
     * @param capacitySoh the capacity over the new capacity
     * @param resistanceSoh 2 less the series resistance over the new one, held between 0 and 1
     */
    public record Result(
            double durationS,
            double soc,
            double voltageV,
            double temperatureDegC,
            double capacitySoh,
            double resistanceSoh) {}

    private static final long SEED = 1;

    private final Workers workers;
    private final CellSource cell;
    private final List<String> steps;
    private int repeat = 1;
    private double soc = 1;
    private double soh = 1;
    private double ambientDegC = Cell.ROOM_DEGC;
    private OptionalDouble periodS = OptionalDouble.empty();
    private boolean ages = true;

    Simulation(Workers workers, CellSource cell, List<String> steps) {
        if (steps.isEmpty()) {
            throw new InputException("steps", "there are none", "Give a sentence such as \"Rest for 1 h\".");
        }
        this.workers = workers;
        this.cell = cell;
        this.steps = steps;
    }

    /**
     * Plays the steps several times.
     *
     * @param times 1 by default
     * @return this request
     */
    public Simulation repeat(int times) {
        Range.of(1, 1e9).check(times, "repeat");
        repeat = times;
        return this;
    }

    /**
     * Sets the state of charge at the start.
     *
     * @param fraction 1 by default
     * @return this request
     */
    public Simulation soc(double fraction) {
        soc = Range.FRACTION.check(fraction, "soc");
        return this;
    }

    /**
     * Sets the capacity SOH at the start.
     *
     * @param fraction 1 by default
     * @return this request
     */
    public Simulation soh(double fraction) {
        soh = Until.SOH.check(fraction, "soh");
        return this;
    }

    /**
     * Sets the temperature around the cell, at which it also starts.
     *
     * @param degC 25 by default
     * @return this request
     */
    public Simulation ambientDegC(double degC) {
        ambientDegC = Range.CELSIUS.check(degC, "ambientDegC");
        return this;
    }

    /**
     * Sets the spacing of the trace's rows.
     *
     * @param seconds 1 by default
     * @return this request
     */
    public Simulation periodS(double seconds) {
        periodS = OptionalDouble.of(Range.of(1e-3, 1e9).check(seconds, "periodS"));
        return this;
    }

    /**
     * Holds the health at which the cell starts.
     *
     * @return this request
     */
    public Simulation withoutAging() {
        ages = false;
        return this;
    }

    /**
     * Simulates without writing a trace.
     *
     * @return the cell at the end
     */
    public Result run() {
        return simulate(null);
    }

    /**
     * Simulates, and writes the trace in the Battery Data Format.
     *
     * @param out a .csv or .parquet file
     * @return the cell at the end
     */
    public Result run(Path out) {
        Outputs.claim(out, cell.files());
        return simulate(out);
    }

    private Result simulate(@Nullable Path out) {
        Script script = Script.parse(steps, "steps");
        RunConditions conditions = new RunConditions(
                soc, soh, Ambient.constant(ambientDegC), script.periodS(periodS, workers.progress()), SEED, ages);
        JsonNode end = new SimulateJob(cell.read(), script.profile(), conditions, Until.passes(repeat))
                .run(out, workers.progress())
                .json();
        return new Result(
                end.required("duration_s").asDouble(),
                end.required("soc").asDouble(),
                end.required("voltage_V").asDouble(),
                end.required("temperature_degC").asDouble(),
                end.required("capacity_soh").asDouble(),
                end.required("resistance_soh").asDouble());
    }
}
