package io.celltwin.ml.internal.target;

import io.celltwin.features.internal.FeatureExtractor;
import io.celltwin.features.internal.FeatureRow;
import io.celltwin.features.internal.Signal;
import io.celltwin.ml.internal.model.DirectReadout;
import io.celltwin.ml.internal.model.Estimand;
import io.celltwin.traces.internal.CellLog;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The temperature one period after a sequence. */
record TemperatureTarget(@Override Labelling labelling) implements SequenceTarget {
    @Override
    public Estimand estimand() {
        return new Estimand(
                "temperature", "Estimated Next Temperature / degC", "next temperature", "the temperature", "°C");
    }

    @Override
    public double countSize() {
        return Signal.TEMPERATURE.feature().countSize();
    }

    @Override
    public DirectReadout readout() {
        return new DirectReadout(0, Optional.of(Signal.TEMPERATURE.key()));
    }

    @Override
    public ToDoubleFunction<FeatureRow> truth(CellLog cell) {
        return TemperatureTarget::nextDegC;
    }

    @Override
    public ToDoubleFunction<FeatureRow> truth(TwinRun run) {
        return TemperatureTarget::nextDegC;
    }

    private static double nextDegC(FeatureRow row) {
        return row.last() + 1 < row.samples().rows() ? row.samples().temperatureDegC()[row.last() + 1] : Double.NaN;
    }

    @Override
    public String naiveBaseline() {
        return "persistence";
    }

    @Override
    public double naive(FeatureRow row, FeatureExtractor extractor) {
        return row.samples().temperatureDegC()[row.last()];
    }
}
