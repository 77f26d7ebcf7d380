package io.celltwin.fitting.internal;

import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.simulator.internal.engine.ReplayErrors;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Keeps one row of each group of a replay's rows, and doubles the groups whenever it has too many. */
final class ReplayPlot implements Consumer<Replay.Row> {
    private static final int MOST_POINTS = 2000;

    /** A row, and its time with the gaps cut out. */
    private record Point(double timeS, Replay.Row row, double filterSoc) {}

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
        add(row, Double.NaN);
    }

    /** Adds a row with a filter's estimate of its SOC. */
    void add(Replay.Row row, double filterSoc) {
        clockS += Double.isNaN(lastS) ? 0 : row.timeS() - lastS;
        lastS = row.timeS();
        keep(points, new Point(clockS, row, filterSoc), rows++ % spacing == 0);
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
                points.get(0).row.soc(),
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

    double[] soc() {
        return column(point -> point.row.soc());
    }

    double[] filterSoc() {
        return column(Point::filterSoc);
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
