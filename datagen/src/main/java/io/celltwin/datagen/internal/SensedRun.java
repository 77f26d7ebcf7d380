package io.celltwin.datagen.internal;

import io.celltwin.cell.internal.aging.Health;
import io.celltwin.datagen.internal.sensors.Instrument;
import io.celltwin.datagen.internal.sensors.Readings;
import io.celltwin.features.internal.CountScale;
import io.celltwin.simulator.internal.engine.RunResult;
import io.celltwin.simulator.internal.engine.Samples;
import io.celltwin.simulator.internal.filter.FilterNoise;
import io.celltwin.simulator.internal.filter.KalmanFilter;
import io.celltwin.support.internal.Names;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes one run's samples from the simulator through the sensors and the filter, and into windows. */
final class SensedRun implements Consumer<Samples> {
    private final Settings settings;
    private final Instrument instrument;
    private final CountScale counts;
    private final @Nullable KalmanFilter filter;
    private final WindowLabeller labeller;
    private final Consumer<SensedSamples> sink;

    /** The filter is calibrated on the run's own cell when new, and knows its starting SOC from the rest voltage. */
    SensedRun(
            Settings settings,
            Scenario scenario,
            Instrument instrument,
            Consumer<LabelledWindow> windows,
            Consumer<SensedSamples> sink) {
        this.settings = settings;
        this.instrument = instrument;
        this.counts = instrument.counts();
        this.filter = settings.filter()
                ? new KalmanFilter(scenario.cell(), scenario.soc(), FilterNoise.of(scenario.cell()))
                : null;
        this.labeller = new WindowLabeller(settings.states(), settings.windowSamples(), windows);
        this.sink = sink;
    }

    @Override
    public void accept(Samples truth) {
        Readings readings = instrument.read(truth.currentA(), truth.voltageV(), truth.temperatureDegC(), truth.size());
        if (filter != null) {
            track(filter, readings, truth);
        }
        SensedSamples sensed = new SensedSamples(truth, readings);
        labeller.accept(sensed);
        sink.accept(sensed);
    }

    RunEnd finish(RunResult outcome) {
        Health health = outcome.health();
        labeller.edge(settings.states().stream()
                .mapToDouble(state -> switch (state) {
                    case SOC -> outcome.soc();
                    case CAPACITY_SOH -> health.capacitySoh();
                    case RESISTANCE_SOH -> health.resistanceSoh();
                    case ESTIMATED_SOC -> filter == null ? Double.NaN : filter.soc();
                    case ESTIMATED_RESISTANCE_SOH ->
                        filter == null ? Double.NaN : Health.resistanceSoh(filter.resistanceFactor());
                })
                .toArray());
        return new RunEnd(Names.of(outcome.reason()), outcome.samples(), health.capacitySoh(), health.resistanceSoh());
    }

    private void track(KalmanFilter tracker, Readings readings, Samples samples) {
        for (int i = 0; i < samples.size(); i++) {
            tracker.update(
                    samples.periodS(),
                    readings.current()[i] * counts.currentA(),
                    readings.voltage()[i] * counts.voltageV(),
                    readings.temperature()[i] * counts.temperatureK());
            samples.estimatedSoc()[i] = tracker.soc();
            samples.estimatedResistanceSoh()[i] = Health.resistanceSoh(tracker.resistanceFactor());
        }
    }
}
