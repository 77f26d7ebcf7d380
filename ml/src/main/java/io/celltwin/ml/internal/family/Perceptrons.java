package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.neural.Architecture;
import io.celltwin.ml.internal.neural.Trainer;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import io.celltwin.support.internal.Range;
import java.util.ArrayList;
import java.util.List;

/** Multilayer perceptrons with ReLU, trained by Adam on squared error. */
public final class Perceptrons implements Family {
    private static final String KEY = "mlp";
    private static final int MAX_WIDTH = 1024;
    private static final int EPOCHS = 100;
    private static final int BATCH = 64;
    private static final double LEARNING_RATE = 0.005;

    /** At a constant rate the last batches leave a bias, which a running sum turns into drift. */
    private static final double FINAL_SHARE_OF_RATE = 0.002;

    /** A small, quick network, for comparing two ways to pose a task. */
    public static final Recipe PROBE = recipe(List.of(16, 16), 30, BATCH, LEARNING_RATE, true);

    @Override
    public String key() {
        return KEY;
    }

    @Override
    public List<Recipe> grid(Node section) {
        section.allow("hidden", "epochs", "batch", "learning_rate", "decay");
        boolean decay = section.flag("decay", true);
        List<Double> rates =
                Axes.read(section, "learning_rate", node -> node.number(Range.of(1e-6, 0.1)), List.of(LEARNING_RATE));
        List<Recipe> recipes = new ArrayList<>();
        for (List<Integer> hidden :
                Axes.read(section, "hidden", Perceptrons::widths, List.of(List.of(8), List.of(16, 16)))) {
            for (int epochs : Axes.integers(section, "epochs", 100_000, EPOCHS)) {
                for (int batch : Axes.integers(section, "batch", 65_536, BATCH)) {
                    rates.forEach(rate -> recipes.add(recipe(hidden, epochs, batch, rate, decay)));
                }
            }
        }
        return recipes;
    }

    private static List<Integer> widths(Node layers) {
        return layers.items().stream().map(width -> width.integer(1, MAX_WIDTH)).toList();
    }

    private static Recipe recipe(List<Integer> hidden, int epochs, int batch, double rate, boolean decay) {
        var settings = Ordered.map("hidden", hidden, "epochs", epochs, "batch", batch, "learning_rate", rate);
        return new Recipe(
                KEY,
                List.of(settings),
                (examples, seed) -> List.of(Trainer.train(
                        Architecture.mlp(examples.inputs()[0].length, hidden),
                        examples,
                        Trainer.Settings.of(epochs, batch, rate, seed)
                                .decayingTo(decay ? rate * FINAL_SHARE_OF_RATE : rate))));
    }
}
