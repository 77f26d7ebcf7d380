package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.fitting.internal.circuit.FittedCircuit.Part;
import io.celltwin.fitting.internal.circuit.FittedCircuit.Run;
import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.simulator.internal.engine.ReplayErrors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Replays every record through the fitted cell, open loop and with the twin's own temperature, as a user would. */
final class Replays {
    private final ReplayErrors fitted = new ReplayErrors();
    private final ReplayErrors heldOut = new ReplayErrors();
    private final List<RecordComparison> comparisons = new ArrayList<>();

    Replays(Cell cell, List<Health> ages, List<Run> runs, boolean socIsStated) {
        for (Run run : runs) {
            Health health = ages.get(run.age());
            ReplayErrors own = new ReplayErrors();
            ReplayErrors unseen = new ReplayErrors();
            ReplayPlot plot = new ReplayPlot();
            for (Part part : run.parts()) {
                plot.afterGap();
                replay(cell, run, part, health, own.andThen(fitted).andThen(plot));
            }
            if (run.heldOut() != null) {
                replayUnseen(run.heldOut(), run, health, socIsStated, unseen.andThen(heldOut));
            }
            own.voltageRmseV().ifPresent(rmseV -> comparisons.add(plot.comparison(run.name(), rmseV, own, unseen)));
        }
    }

    List<RecordComparison> comparisons() {
        return comparisons;
    }

    /** The errors, pooled over the records. */
    Map<String, Double> errors() {
        Map<String, Double> errors = new LinkedHashMap<>();
        fitted.voltageRmseV().ifPresent(rmse -> errors.put(FitResult.VOLTAGE, rmse));
        fitted.temperatureRmseK().ifPresent(rmse -> errors.put(FitResult.TEMPERATURE, rmse));
        heldOut.voltageRmseV().ifPresent(rmse -> errors.put(FitResult.HELD_OUT + FitResult.VOLTAGE, rmse));
        heldOut.temperatureRmseK().ifPresent(rmse -> errors.put(FitResult.HELD_OUT + FitResult.TEMPERATURE, rmse));
        return errors;
    }

    /** As a user's replay would: on the rows as they are, with the record's own ambient and the SOC of its first voltage. */
    private static void replayUnseen(
            Cell cell, Run run, Health health, boolean socIsStated, Consumer<Replay.Row> sink) {
        Part first = run.parts().get(0);
        double misplaced =
                socIsStated ? 0 : Replay.startSoc(cell, health, first.trace(), Replay.Settings.NONE) - first.soc();
        for (Part part : run.parts()) {
            Replay.Settings settings = new Replay.Settings(
                    OptionalDouble.of(part.soc() + misplaced), OptionalDouble.empty(), OptionalDouble.empty());
            new Replay(cell, settings, health, sink).run(part.trace());
        }
    }

    private static void replay(Cell cell, Run run, Part part, Health health, Consumer<Replay.Row> sink) {
        Replay.Settings settings = new Replay.Settings(OptionalDouble.of(part.soc()), run.ambientDegC(), run.periodS());
        new Replay(cell, settings, health, sink).run(part.trace());
    }
}
