package io.celltwin.mcu.internal.input;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.SensedSamples;
import io.celltwin.features.internal.Split;
import io.celltwin.mcu.internal.input.TestWindows.Samples;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.support.InputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulates windows of a model's test runs again, from the dataset's recipe that its file carries. */
final class TestRuns {
    /** Every run starts alike, so each gives a different one of its first few windows. */
    private static final int FIRST_WINDOWS = 8;

    private TestRuns() {}

    /** Up to {@code count} windows, spread over the test runs. None if the model did not learn from simulated runs. */
    static List<Samples> windows(JsonNode recipe, Input.Statistics input, int count) {
        DatasetSpec spec;
        try {
            spec = DatasetSpec.ofRecipe(recipe, "the model's origin");
        } catch (InputException noRecipe) {
            return List.of();
        }
        int[] runs = IntStream.range(0, spec.runs())
                .filter(run -> spec.split(run) == Split.TEST)
                .toArray();
        if (runs.length == 0
                || !input.equals(new Input.Statistics(spec.periodS(), spec.windowSamples(), spec.counts()))) {
            return List.of();
        }
        int windows = Math.min(count, runs.length * FIRST_WINDOWS);
        return IntStream.range(0, windows)
                .mapToObj(i -> window(spec, runs[i * runs.length / windows], (3 * i + 1) % FIRST_WINDOWS))
                .flatMap(Optional::stream)
                .toList();
    }

    /** That window of the run, or its last if it ends sooner. */
    private static Optional<Samples> window(DatasetSpec spec, int run, int window) {
        LatestWindow latest = new LatestWindow(spec.windowSamples());
        spec.stream(spec.plan(run), (window + 1L) * spec.windowSamples(), labelled -> {}, latest);
        return Optional.ofNullable(latest.full);
    }

    private static final class LatestWindow implements Consumer<SensedSamples> {
        private final int length;
        private @Nullable Samples filling;
        private @Nullable Samples full;
        private int filled;

        LatestWindow(int length) {
            this.length = length;
        }

        @Override
        public void accept(SensedSamples block) {
            for (int i = 0; i < block.size(); i++) {
                if (filling == null) {
                    double soh = Math.max(0, Math.min(1, block.truth().capacitySoh()[i]));
                    filling = new Samples(soh, new short[length], new short[length], new short[length]);
                }
                filling.current()[filled] = block.readings().current()[i];
                filling.voltage()[filled] = block.readings().voltage()[i];
                filling.temperature()[filled] = block.readings().temperature()[i];
                if (++filled == length) {
                    full = filling;
                    filling = null;
                    filled = 0;
                }
            }
        }
    }
}
