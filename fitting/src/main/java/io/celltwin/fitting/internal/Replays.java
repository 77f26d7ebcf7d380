package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.fitting.internal.circuit.FittedCircuit.Part;
import io.celltwin.fitting.internal.circuit.FittedCircuit.Run;
import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.simulator.internal.engine.ReplayErrors;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Replays every record through the fitted cell, open loop and with the twin's own temperature, as a user would. */
final class Replays {
    private final ReplayErrors fitted = new ReplayErrors();
    private final ReplayErrors heldOut = new ReplayErrors();
    private final List<RecordComparison> comparisons = new ArrayList<>();

    Replays(Cell cell, List<Health> ages, List<Run> runs) {
        for (Run run : runs) {
            Health health = ages.get(run.age());
            ReplayErrors own = new ReplayErrors();
            ReplayErrors unseen = new ReplayErrors();
            Plot plot = new Plot();
            for (Part part : run.parts()) {
                plot.afterGap();
                replay(cell, run, part, health, own.andThen(fitted).andThen(plot));
                if (run.heldOut() != null) {
                    replay(run.heldOut(), run, part, health, unseen.andThen(heldOut));
                }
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

    private static void replay(Cell cell, Run run, Part part, Health health, Consumer<Replay.Row> sink) {
        Replay.Settings settings = new Replay.Settings(OptionalDouble.of(part.soc()), run.ambientDegC(), run.periodS());
        new Replay(cell, settings, health, sink).run(part.trace());
    }

    /** Keeps one row of each group of a replay's rows, and doubles the groups whenever it has too many. */
    private static final class Plot implements Consumer<Replay.Row> {
        private static final int MOST_POINTS = 2000;

        /** A row, and its time with the gaps cut out. */
        private record Point(double timeS, Replay.Row row) {}

        private List<Point> points = new ArrayList<>();
        private long rows;
        private long spacing = 1;
        private double clockS;
        private double lastS = Double.NaN;

        void afterGap() {
            lastS = Double.NaN;
        }

        @Override
        public void accept(Replay.Row row) {
            clockS += Double.isNaN(lastS) ? 0 : row.timeS() - lastS;
            lastS = row.timeS();
            keep(points, new Point(clockS, row), rows++ % spacing == 0);
            if (points.size() == MOST_POINTS) {
                List<Point> half = new ArrayList<>();
                for (int index = 0; index < MOST_POINTS; index++) {
                    keep(half, points.get(index), index % 2 == 0);
                }
                points = half;
                spacing *= 2;
            }
        }

        /** Keeps of each group the point furthest in voltage from the one before, so that short pulses still show. */
        private static void keep(List<Point> kept, Point point, boolean startsGroup) {
            int last = kept.size() - 1;
            if (startsGroup) {
                kept.add(point);
            } else if (last > 0) {
                double beforeV = kept.get(last - 1).row.measuredV();
                if (Math.abs(point.row.measuredV() - beforeV)
                        > Math.abs(kept.get(last).row.measuredV() - beforeV)) {
                    kept.set(last, point);
                }
            }
        }

        RecordComparison comparison(String name, double voltageRmseV, ReplayErrors own, ReplayErrors unseen) {
            boolean warm = own.temperatureRmseK().isPresent();
            return new RecordComparison(
                    name,
                    column(Point::timeS),
                    column(point -> point.row.currentA()),
                    column(point -> point.row.measuredV()),
                    column(point -> point.row.voltageV()),
                    warm ? column(point -> point.row.measuredDegC()) : new double[0],
                    warm ? column(point -> point.row.temperatureDegC()) : new double[0],
                    voltageRmseV,
                    boxed(own.temperatureRmseK()),
                    boxed(unseen.voltageRmseV()));
        }

        private double[] column(ToDoubleFunction<Point> quantity) {
            return points.stream()
                    .mapToDouble(quantity)
                    .map(value -> Numbers.round(value, 7))
                    .toArray();
        }

        private static @Nullable Double boxed(OptionalDouble value) {
            return value.isPresent() ? value.getAsDouble() : null;
        }
    }
}
