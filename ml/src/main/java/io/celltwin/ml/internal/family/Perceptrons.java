package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.neural.training.Architecture;
import io.celltwin.ml.internal.neural.training.SmileMlp;
import io.celltwin.ml.internal.neural.training.Trainer.Backend;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Multilayer perceptrons with ReLU, trained on squared error by celltwin's trainer or by Smile's. */
public final class Perceptrons implements Family {
    private static final String KEY = "mlp";

    /** A small, quick network, for comparing two ways to pose a task. */
    public static final TrainingJob PROBE = job(List.of(16, 16), Schedule.DEFAULT.withEpochs(30));

    /** A network of one small hidden layer, for the heads that serve a model's own. */
    public static TrainingJob small(int width, int epochs) {
        return job(List.of(width), Schedule.DEFAULT.withEpochs(epochs));
    }

    @Override
    public String key() {
        return KEY;
    }

    @Override
    public List<TrainingJob> grid(Node section) {
        section.allow(Stream.concat(Stream.of("hidden", "trainer"), Schedule.KEYS.stream())
                .toList());
        List<Backend> backends = SearchAxes.read(section, "trainer", Perceptrons::backend, List.of(Backend.CELLTWIN));
        List<List<Integer>> layouts =
                SearchAxes.read(section, "hidden", SearchAxes::widths, List.of(List.of(8), List.of(16, 16)));
        if (backends.contains(Backend.SMILE) && layouts.contains(List.of())) {
            throw section.get("hidden")
                    .error(
                            "Smile's trainer needs a hidden layer",
                            "Give each network a width, or use the family 'linear'.");
        }
        return layouts.stream()
                .flatMap(hidden -> backends.stream()
                        .flatMap(backend -> Schedule.grid(section, backend).stream())
                        .map(schedule -> job(hidden, schedule)))
                .toList();
    }

    private static Backend backend(Node trainer) {
        Backend backend = trainer.choice(Backend.class);
        if (backend == Backend.SMILE && !SmileMlp.isAvailable()) {
            throw trainer.error(
                    "Smile's trainer needs the native OpenBLAS, which is missing or does not load on this machine",
                    "Add it as docs/install.md says under 'OpenBLAS', or remove the key to use celltwin's own trainer.");
        }
        return backend;
    }

    private static TrainingJob job(List<Integer> hidden, Schedule schedule) {
        // A fit's seed follows from the text of its settings, so the default trainer is not named in them.
        Map<String, Object> settings = schedule.backend() == Backend.CELLTWIN
                ? Ordered.map("hidden", hidden)
                : Ordered.map("hidden", hidden, "trainer", Names.of(schedule.backend()));
        return schedule.job(KEY, settings, examples -> Architecture.mlp(examples.inputs()[0].length, hidden));
    }
}
