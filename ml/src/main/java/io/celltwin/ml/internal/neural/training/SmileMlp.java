package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Activation;
import io.celltwin.ml.internal.neural.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import smile.base.mlp.ActivationFunction;
import smile.base.mlp.Cost;
import smile.base.mlp.HiddenLayer;
import smile.base.mlp.LayerBuilder;
import smile.base.mlp.OutputFunction;
import smile.base.mlp.OutputLayer;
import smile.math.MathEx;
import smile.math.TimeFunction;
import smile.regression.MLP;

/**
 * Smile's multilayer perceptron, in float64. It is optimised by RMSProp, because Smile 3.1.1 has no Adam. It needs the native
 * OpenBLAS, whose kernel for the processor decides the last bits.
 */
public final class SmileMlp implements Learner {
    private static final double SQUARE_DECAY = 0.9;
    private static final double EPSILON = 1e-7;

    private final MLP mlp;

    /** Smile shows a layer's weights only to a subclass, so each layer is one, and leaves its reader here. */
    private final List<Supplier<Layer>> readers = new ArrayList<>();

    SmileMlp(Architecture architecture, long seed) {
        // Smile draws the first weights from a generator of this thread's own.
        MathEx.setSeed(seed);
        List<LayerBuilder> builders = new ArrayList<>();
        builders.add(smile.base.mlp.Layer.input(architecture.input().size()));
        architecture.hidden().forEach(hidden -> builders.add(hidden(((Architecture.Dense) hidden).units())));
        builders.add(output());
        mlp = new MLP(builders.toArray(LayerBuilder[]::new));
        mlp.setRMSProp(SQUARE_DECAY, EPSILON);
    }

    /** Whether OpenBLAS is on the class path, in a build that loads on this machine. */
    public static boolean isAvailable() {
        try {
            Class.forName("org.bytedeco.openblas.global.openblas");
            return true;
        } catch (ClassNotFoundException | LinkageError e) {
            return false;
        }
    }

    @Override
    public void step(float[][] batch, float[] targets, int rows, double learningRate) {
        double[][] inputs = new double[rows][];
        Arrays.setAll(inputs, row -> widened(batch[row], batch[row].length));
        mlp.setLearningRate(TimeFunction.constant(learningRate));
        mlp.update(inputs, widened(targets, rows));
    }

    @Override
    public List<Layer> freeze() {
        return readers.stream().map(Supplier::get).toList();
    }

    private LayerBuilder hidden(int units) {
        return new LayerBuilder(units, 0) {
            @Override
            public HiddenLayer build(int inputs) {
                return new HiddenLayer(units, inputs, 0, ActivationFunction.rectifier()) {
                    {
                        readers.add(() -> dense(weight.toArray(), bias, Activation.RELU));
                    }
                };
            }
        };
    }

    private LayerBuilder output() {
        return new LayerBuilder(1, 0) {
            @Override
            public OutputLayer build(int inputs) {
                return new OutputLayer(1, inputs, OutputFunction.LINEAR, Cost.MEAN_SQUARED_ERROR) {
                    {
                        readers.add(() -> dense(weight.toArray(), bias, Activation.LINEAR));
                    }
                };
            }
        };
    }

    /** Smile indexes weights [unit][input], which is the transpose of ours. */
    private static Layer dense(double[][] byUnit, double[] biases, Activation activation) {
        float[][] weights = new float[byUnit[0].length][biases.length];
        float[] bias = new float[biases.length];
        for (int unit = 0; unit < bias.length; unit++) {
            bias[unit] = (float) biases[unit];
            for (int input = 0; input < weights.length; input++) {
                weights[input][unit] = (float) byUnit[unit][input];
            }
        }
        return new Layer.Dense(weights, bias, activation);
    }

    private static double[] widened(float[] values, int count) {
        double[] wide = new double[count];
        Arrays.setAll(wide, i -> values[i]);
        return wide;
    }
}
