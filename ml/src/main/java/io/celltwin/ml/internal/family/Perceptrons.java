package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.neural.Architecture;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import java.util.List;
import java.util.stream.Stream;

/** Multilayer perceptrons with ReLU, trained by Adam on squared error. */
public final class Perceptrons implements Family {
    private static final String KEY = "mlp";

    /** A small, quick network, for comparing two ways to pose a task. */
    public static final TrainingJob PROBE = recipe(List.of(16, 16), Schedule.DEFAULT.withEpochs(30));

    @Override
    public String key() {
        return KEY;
    }

    @Override
    public List<TrainingJob> grid(Node section) {
        section.allow(Stream.concat(Stream.of("hidden"), Schedule.KEYS.stream()).toList());
        return SearchAxes.read(section, "hidden", SearchAxes::widths, List.of(List.of(8), List.of(16, 16))).stream()
                .flatMap(hidden -> Schedule.grid(section).stream().map(schedule -> recipe(hidden, schedule)))
                .toList();
    }

    private static TrainingJob recipe(List<Integer> hidden, Schedule schedule) {
        return schedule.recipe(
                KEY, Ordered.map("hidden", hidden), examples -> Architecture.mlp(examples.inputs()[0].length, hidden));
    }
}
