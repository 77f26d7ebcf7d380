package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.ml.internal.neural.Network;
import io.celltwin.ml.internal.neural.training.Architecture;
import io.celltwin.ml.internal.neural.training.Trainer;
import io.celltwin.ml.internal.neural.training.Trainer.Backend;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * How long and how fast a network trains: the axes that every family of networks has.
 *
 * @param patience epochs without a better validation error after which training stops; 0 to run them all
 */
record Schedule(Backend backend, int epochs, int batch, double learningRate, boolean decay, int patience) {
    static final List<String> KEYS = List.of("epochs", "batch", "learning_rate", "decay", "patience");
    static final Schedule DEFAULT = new Schedule(Backend.CELLTWIN, 100, 64, 0.005, true, 0);

    /** At a constant rate the last batches leave a bias, which a running sum turns into drift. */
    private static final double FINAL_SHARE_OF_RATE = 0.002;

    static List<Schedule> grid(Node section, Backend backend) {
        boolean decay = section.flag("decay", DEFAULT.decay);
        int patience = section.integer("patience", 1, 100_000, DEFAULT.patience);
        List<Double> rates = SearchAxes.numbers(section, "learning_rate", 1e-6, 0.1, DEFAULT.learningRate);
        List<Schedule> schedules = new ArrayList<>();
        for (int epochs : SearchAxes.integers(section, "epochs", 100_000, DEFAULT.epochs)) {
            for (int batch : SearchAxes.integers(section, "batch", 65_536, DEFAULT.batch)) {
                rates.forEach(rate -> schedules.add(new Schedule(backend, epochs, batch, rate, decay, patience)));
            }
        }
        return schedules;
    }

    Schedule withEpochs(int count) {
        return new Schedule(backend, count, batch, learningRate, decay, patience);
    }

    /** The fit of one network, whose architecture may depend on the shape of the examples. */
    TrainingJob job(String family, Map<String, Object> layers, Function<Examples, Architecture> architecture) {
        var settings = Ordered.merge(
                List.of(layers, Ordered.map("epochs", epochs, "batch", batch, "learning_rate", learningRate)));
        return new TrainingJob(
                family,
                List.of(settings),
                (examples, seed) -> List.of(train(family, architecture.apply(examples), examples, seed)));
    }

    private Network train(String family, Architecture architecture, Examples examples, long seed) {
        double finalRate = decay ? learningRate * FINAL_SHARE_OF_RATE : learningRate;
        var settings = new Trainer.Settings(backend, epochs, batch, learningRate, finalRate, patience, seed);
        if (patience == 0) {
            return Trainer.train(architecture, examples, settings);
        }
        Examples validation = examples.validation();
        if (validation == null) {
            throw new InputException(
                    "explore." + family + ".patience",
                    "a delta-SOH model is judged over whole lives, so it cannot stop early on single windows",
                    "Remove the key, and list several values of 'epochs' instead.");
        }
        return Trainer.train(architecture, examples, validation, settings);
    }
}
