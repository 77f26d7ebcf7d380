package io.celltwin.datagen.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.features.internal.FeatureExtractor;
import io.celltwin.features.internal.SensorWindow;
import io.celltwin.features.internal.Split;
import io.celltwin.support.InputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulates windows of a model's test runs again, from the dataset's recipe that its file carries. */
public final class TestRunWindows {
    /** Every run starts alike, so each gives a different one of its first few windows. */
    private static final int FIRST_WINDOWS = 8;

    private TestRunWindows() {}

    /** Up to {@code count} windows, spread over the test runs. None if the model did not learn from simulated runs. */
    public static List<SensorWindow> of(JsonNode recipe, FeatureExtractor extractor, int count) {
        DatasetSpec spec;
        try {
            spec = DatasetSpec.ofRecipe(recipe, "the model's origin");
        } catch (InputException noRecipe) {
            return List.of();
        }
        int[] runs = IntStream.range(0, spec.runs())
                .filter(run -> spec.split(run) == Split.TEST)
                .toArray();
        if (runs.length == 0 || !extractor.equals(spec.extractor())) {
            return List.of();
        }
        int windows = Math.min(count, runs.length * FIRST_WINDOWS);
        return IntStream.range(0, windows)
                .mapToObj(i -> window(spec, runs[i * runs.length / windows], (3 * i + 1) % FIRST_WINDOWS))
                .flatMap(Optional::stream)
                .toList();
    }

    /** That window of the run, or its last if it ends sooner. */
    private static Optional<SensorWindow> window(DatasetSpec spec, int run, int window) {
        LatestWindow latest = new LatestWindow(spec.windowSamples());
        spec.stream(spec.plan(run), (window + 1L) * spec.windowSamples(), labelled -> {}, latest);
        return Optional.ofNullable(latest.full);
    }

    private static final class LatestWindow implements Consumer<SensedSamples> {
        private final int length;
        private @Nullable SensorWindow filling;
        private @Nullable SensorWindow full;
        private int filled;

        LatestWindow(int length) {
            this.length = length;
        }

        @Override
        public void accept(SensedSamples block) {
            for (int i = 0; i < block.size(); i++) {
                if (filling == null) {
                    double soh = Math.max(0, Math.min(1, block.truth().capacitySoh()[i]));
                    filling = new SensorWindow(soh, new short[length], new short[length], new short[length]);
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
