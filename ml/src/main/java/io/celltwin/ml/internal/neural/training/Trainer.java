package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.ml.internal.neural.Network;
import io.celltwin.support.internal.Seeds;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;

/**
 * Trains a network by mini-batch gradient descent on the mean squared error. Any number of threads may train at once.
 */
public final class Trainer {
    /** Who computes the gradient steps. */
    public enum Backend {
        /** Adam in float32. The same arguments give the same bits on any machine. */
        CELLTWIN,
        /** {@link SmileMlp}, for dense layers only. */
        SMILE
    }

    /**
     * How to train.
     *
     * @param finalLearningRate the rate in the last epoch, which is reached by cosine annealing
     * @param patience how many epochs may pass without a better validation error before training stops early
     */
    public record Settings(
            Backend backend,
            int epochs,
            int batch,
            double learningRate,
            double finalLearningRate,
            int patience,
            long seed) {
        double learningRateAt(int epoch) {
            double remaining = (1 + StrictMath.cos(Math.PI * epoch / Math.max(1, epochs - 1))) / 2;
            return finalLearningRate + (learningRate - finalLearningRate) * remaining;
        }
    }

    private final Settings settings;
    private final SplittableRandom random;
    private final Standardisation standardisation;
    private final Learner learner;
    private final float[][] inputs;
    private final float[] targets;

    private final int batch;

    private Trainer(Architecture architecture, Examples training, Settings settings) {
        this.settings = settings;
        random = new SplittableRandom(settings.seed());
        standardisation = new Standardisation(training, architecture);
        batch = Math.min(settings.batch(), training.size());
        learner = settings.backend() == Backend.SMILE
                ? new SmileMlp(architecture, random.nextLong())
                : new Stack(architecture, batch, random);
        inputs = Arrays.stream(training.inputs()).map(standardisation::inputs).toArray(float[][]::new);
        targets = new float[training.size()];

        for (int row = 0; row < targets.length; row++) {
            targets[row] = standardisation.target(training.targets()[row]);
        }
    }

    /** The network after the last epoch. */
    public static Network train(Architecture architecture, Examples training, Settings settings) {
        Trainer trainer = new Trainer(architecture, training, settings);
        for (int epoch = 0; epoch < settings.epochs(); epoch++) {
            trainer.runEpoch(epoch);
        }
        return trainer.network();
    }

    /** The network after the epoch with the least validation error, stopping early when patience runs out. */
    public static Network train(Architecture architecture, Examples training, Examples validation, Settings settings) {
        Trainer trainer = new Trainer(architecture, training, settings);
        Network best = trainer.network();
        double leastError = Double.POSITIVE_INFINITY;
        int bestEpoch = 0;
        for (int epoch = 0; epoch < settings.epochs() && epoch - bestEpoch <= settings.patience(); epoch++) {
            trainer.runEpoch(epoch);
            Network network = trainer.network();
            double error = validation.meanSquaredError(network);
            if (error < leastError) {
                best = network;
                leastError = error;
                bestEpoch = epoch;
            }
        }
        return best;
    }

    private Network network() {
        return standardisation.fold(learner.freeze());
    }

    private void runEpoch(int epoch) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Training was interrupted");
        }
        int[] order = Seeds.permutation(inputs.length, random);
        float[][] batchInputs = new float[batch][];
        float[] batchTargets = new float[batch];

        double learningRate = settings.learningRateAt(epoch);
        for (int start = 0; start < order.length; start += batch) {
            int rows = Math.min(batch, order.length - start);
            for (int row = 0; row < rows; row++) {
                batchInputs[row] = inputs[order[start + row]];
                batchTargets[row] = targets[order[start + row]];
            }
            learner.step(batchInputs, batchTargets, rows, learningRate);
        }
    }
}
