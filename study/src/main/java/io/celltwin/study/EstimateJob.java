package io.celltwin.study;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.simulator.internal.filter.FilterNoise;
import io.celltwin.simulator.internal.filter.KalmanFilter;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.Labels;
import io.celltwin.traces.internal.Resampled;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The Kalman filter over one cell's records. It runs once. */
final class EstimateJob {
    private static final List<String> COLUMNS = List.of(
            Labels.TIME,
            Labels.CURRENT,
            Labels.VOLTAGE,
            Labels.ESTIMATED_SOC,
            "Estimated SOC SD / 1",
            Labels.ESTIMATED_RESISTANCE_SOH,
            "Estimated Resistance SOH SD / 1",
            "Estimated Capacity SOH / 1",
            "Estimated Capacity SOH SD / 1",
            "Estimated R0 / ohm",
            "Predicted Voltage / V");

    /** A filter that misses by this many times its voltage noise is not running on this cell. */
    private static final double MISFIT = 3;

    private final Cell cell;
    private final Replay.Settings settings;
    private final FilterNoise noise;

    private long rows;
    private double squaredErrors;

    /** The settings' SOC is the first guess, and their ambient stands in for a temperature that was not measured. */
    EstimateJob(Cell cell, Replay.Settings settings, FilterNoise noise) {
        this.cell = cell;
        this.settings = settings;
        this.noise = noise;
    }

    Estimation.Result run(List<Trace> records, @Nullable Path out, Progress progress) {
        KalmanFilter filter;
        try (LateProgress bar = new LateProgress(progress, "Filtering")) {
            filter = TraceFile.writing(out, COLUMNS, table -> filter(records, table, bar));
        }
        double rmseV = Math.sqrt(squaredErrors / Math.max(1, rows - 1));
        if (rmseV > MISFIT * Math.max(noise.voltageV(), FilterNoise.of(cell).voltageV())) {
            progress.warn(Numbers.format(
                    "The filter misses the voltage by %.0f mV RMS, so its standard deviations are too small. Check the"
                            + " cell and the sign of the current.",
                    1000 * rmseV));
        }
        return new Estimation.Result(
                rows,
                filter.soc(),
                filter.socSd(),
                Health.resistanceSoh(filter.resistanceFactor()),
                filter.resistanceFactorSd(),
                filter.capacitySoh(),
                filter.capacitySohSd(),
                rmseV);
    }

    private KalmanFilter filter(List<Trace> records, @Nullable TableWriter table, LateProgress bar) {
        double guess = settings.soc().orElseGet(() -> socByVoltage(records.get(0), 1));
        KalmanFilter filter = new KalmanFilter(cell, guess, noise);
        double[] offsetsS = Trace.clockOffsetsS(records);
        for (int index = 0; index < records.size(); index++) {
            for (Trace segment : records.get(index).segments()) {
                if (rows > 0) {
                    filter.skipGap(socByVoltage(segment, filter.resistanceFactor()));
                }
                follow(filter, segment, offsetsS[index], table);
            }
            bar.reach((index + 1.0) / records.size());
        }
        return filter;
    }

    private void follow(KalmanFilter filter, Trace segment, double offsetS, @Nullable TableWriter table) {
        OptionalDouble periodS = settings.periodS();
        Trace trace = periodS.isEmpty()
                ? segment
                : Resampled.means(List.of(segment), periodS.getAsDouble()).samples();
        // Means obey the same equations as readings in the middle of each period, but are stamped at its end.
        double socPerA = periodS.orElse(0) / 2 / (cell.capacityAh() * Durations.HOUR_S);
        for (int i = 0; i < trace.rows(); i++) {
            double elapsedS = i == 0 ? 0 : trace.timeS()[i] - trace.timeS()[i - 1];
            double currentA = trace.currentA()[i];
            double degC = temperatureDegC(trace, i);
            filter.update(elapsedS, currentA, trace.voltageV()[i], degC);
            // The very first prediction only shows how poor the guess was.
            squaredErrors += rows++ == 0 ? 0 : Math.pow(trace.voltageV()[i] - filter.predictedV(), 2);
            if (table != null) {
                table.add(TraceFile.time(trace.timeS()[i] + offsetS))
                        .add(currentA)
                        .add(trace.voltageV()[i])
                        .add(Math.max(0, Math.min(1, filter.soc() + currentA * socPerA / filter.capacitySoh())))
                        .add(filter.socSd())
                        .add(Health.resistanceSoh(filter.resistanceFactor()))
                        .add(filter.resistanceFactorSd())
                        .add(filter.capacitySoh())
                        .add(filter.capacitySohSd())
                        .add(filter.r0Ohm(degC))
                        .add(filter.predictedV())
                        .endRow();
            }
        }
    }

    private double socByVoltage(Trace trace, double resistanceFactor) {
        return Replay.startSoc(cell, new Health(1, resistanceFactor), trace, temperatureDegC(trace, 0));
    }

    private double temperatureDegC(Trace trace, int row) {
        return trace.hasTemperature()
                ? trace.temperatureDegC()[row]
                : settings.ambientDegC().orElse(trace.hasAmbient() ? trace.ambientDegC()[row] : Cell.ROOM_DEGC);
    }
}
