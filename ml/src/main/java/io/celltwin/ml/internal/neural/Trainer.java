package io.celltwin.ml.internal.neural;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;

/**
 * Trains a network by Adam on the mean squared error, in float32. The same arguments give the same bits on any
 * machine, and any number of threads may train at once.
 */
public final class Trainer {
    /**
     * How to train.
     *
     * @param finalLearningRate the rate in the last epoch; it falls to this along half a cosine
     * @param patience how many epochs may pass without a better validation error before training stops
     */
    public record Settings(
            int epochs, int batch, double learningRate, double finalLearningRate, int patience, long seed) {
        /** A constant learning rate, for every epoch. */
        public static Settings of(int epochs, int batch, double learningRate, long seed) {
            return new Settings(epochs, batch, learningRate, learningRate, epochs, seed);
        }

        public Settings decayingTo(double rate) {
            return new Settings(epochs, batch, learningRate, rate, patience, seed);
        }

        public Settings withPatience(int idleEpochs) {
            return new Settings(epochs, batch, learningRate, finalLearningRate, idleEpochs, seed);
        }

        double learningRateAt(int epoch) {
            double remaining = (1 + StrictMath.cos(Math.PI * epoch / Math.max(1, epochs - 1))) / 2;
            return finalLearningRate + (learningRate - finalLearningRate) * remaining;
        }
    }

    private final Settings settings;
    private final SplittableRandom random;
    private final Standardisation standardisation;
    private final Stack stack;
    private final float[][] inputs;
    private final float[] targets;
    private final float[] weights;
    private final int batch;
    private double meanDecayed = 1;
    private double squareDecayed = 1;

    private Trainer(Architecture architecture, Examples training, Settings settings) {
        this.settings = settings;
        random = new SplittableRandom(settings.seed());
        standardisation = new Standardisation(training, architecture);
        batch = Math.min(settings.batch(), training.size());
        stack = new Stack(architecture, batch, random);
        inputs = Arrays.stream(training.inputs()).map(standardisation::inputs).toArray(float[][]::new);
        targets = new float[training.size()];
        weights = new float[training.size()];
        double meanWeight = Arrays.stream(training.weights()).average().orElseThrow();
        for (int row = 0; row < targets.length; row++) {
            targets[row] = standardisation.target(training.targets()[row]);
            weights[row] = (float) (training.weights()[row] / meanWeight);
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
        return standardisation.fold(stack.freeze());
    }

    private void runEpoch(int epoch) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Training was interrupted");
        }
        int[] order = shuffledRows();
        float[][] batchInputs = new float[batch][];
        float[] batchTargets = new float[batch];
        float[] batchWeights = new float[batch];
        double learningRate = settings.learningRateAt(epoch);
        for (int start = 0; start < order.length; start += batch) {
            int rows = Math.min(batch, order.length - start);
            for (int row = 0; row < rows; row++) {
                batchInputs[row] = inputs[order[start + row]];
                batchTargets[row] = targets[order[start + row]];
                batchWeights[row] = weights[order[start + row]];
            }
            stack.backpropagate(batchInputs, batchTargets, batchWeights, rows);
            step(learningRate);
        }
    }

    private void step(double learningRate) {
        meanDecayed *= TrainableMatrix.MEAN_DECAY;
        squareDecayed *= TrainableMatrix.SQUARE_DECAY;
        float size = (float) (learningRate * Math.sqrt(1 - squareDecayed) / (1 - meanDecayed));
        for (TrainableMatrix parameter : stack.parameters()) {
            parameter.step(size);
        }
    }

    private int[] shuffledRows() {
        int[] order = new int[inputs.length];
        for (int row = 0; row < order.length; row++) {
            int other = random.nextInt(row + 1);
            order[row] = order[other];
            order[other] = row;
        }
        return order;
    }
}
