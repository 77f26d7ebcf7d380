package io.celltwin.mcu.internal;

import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.EventExtractor;
import io.celltwin.features.internal.EventRules;
import io.celltwin.features.internal.Feature;
import io.celltwin.features.internal.FeatureExtractor;
import io.celltwin.features.internal.SampleSequence;
import io.celltwin.features.internal.TableColumns;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.features.internal.WindowStatistics;
import io.celltwin.ml.internal.model.AgedOcv;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.FilterTuning;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.IntegerRegressor;
import io.celltwin.ml.internal.model.IntegerTrees;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Origin;
import io.celltwin.ml.internal.model.OutputScale;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.TrackingReadout;
import io.celltwin.ml.internal.model.Tree;
import io.celltwin.ml.internal.model.Trees;
import io.celltwin.ml.internal.neural.Activation;
import io.celltwin.ml.internal.neural.IntegerLayer;
import io.celltwin.ml.internal.neural.IntegerNetwork;
import io.celltwin.ml.internal.target.ColumnTarget;
import io.celltwin.ml.internal.target.DeltaSohTarget;
import io.celltwin.ml.internal.target.Labelling;
import io.celltwin.ml.internal.target.Target;
import io.celltwin.ml.internal.target.Targets;
import io.celltwin.ml.internal.target.TrackerTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Models of any shape with random parameters, which exercise the C as trained ones do and take no time to make. */
public final class Models {
    private static final List<String> READING_INPUTS =
            Stream.concat(TrackerTarget.INPUTS.stream(), Stream.of("soh")).toList();

    public static final CountScale COUNTS = new CountScale(1e-4, 2e-4, 0.01);

    public static final List<String> PUBLISHED =
            WindowFeature.PUBLISHED.stream().map(WindowFeature::key).toList();

    public static final List<String> EXTENDED = DeltaSohTarget.EXTENDED_INPUTS;

    private static final double SOH_COUNT = 0x1p-32;

    private Models() {}

    public static Model soh(int windowSamples, Head loss) {
        return model(DeltaSohTarget.DEFAULT.withMeanDeltaSoh(0), new WindowStatistics(1, windowSamples, COUNTS), loss);
    }

    public static Model model(Target target, FeatureExtractor extractor, Head head) {
        return new Model("test", target.estimand(), Origin.unknown(), extractor, head, target.readout());
    }

    /** A head whose losses are around 2^-15 a window. */
    public static Head loss(List<String> names, IntegerRegressor regressor) {
        return head(names.stream().map(Models::scale).toList(), regressor, SOH_COUNT, true);
    }

    /** A head that reads the SOH, to within a few points either way. */
    public static Head reading(List<String> names, IntegerTrees trees) {
        IntegerTrees centred =
                new IntegerTrees(trees.trees(), trees.leaves(), trees.leafBits(), trees.scale() / 100, 0);
        return head(names.stream().map(Models::scale).toList(), centred, SOH_COUNT, false);
    }

    public static Model table(List<InputScale> scales, IntegerRegressor regressor) {
        List<Feature> columns = scales.stream()
                .map(scale -> new Feature(scale.name(), "", 0.25, 0))
                .toList();
        return model(new ColumnTarget(columns.get(0)), new TableColumns(columns), head(scales, regressor, 1e-7, false));
    }

    /** SOC from this many samples of current, voltage and temperature. */
    public static Model sequence(int steps, IntegerRegressor regressor) {
        List<InputScale> scales = List.of(
                InputScale.over("current", -10_000, 5000),
                InputScale.over("voltage", 2500, 4200),
                InputScale.over("temperature", 0, 4000));
        return model(
                Targets.ofSequence("soc", Labelling.NONE).orElseThrow(),
                new SampleSequence(steps, 1, 1, 0, false),
                head(scales, regressor, 1e-7, false));
    }

    /** A tracker of a 2 Ah cell. Its corrections lie around 0, with deviations around 0.025. */
    public static Model tracker(IntegerRegressor reading, IntegerRegressor deviation, IntegerRegressor fade) {
        return tracker(reading, READING_INPUTS, deviation, fade);
    }

    public static Model tracker(
            IntegerRegressor reading, List<String> inputs, IntegerRegressor deviation, IntegerRegressor fade) {
        int[] sohs = IntStream.rangeClosed(5, 10)
                .map(tenths -> tenths * EventRules.SHARE_ONE / 10)
                .toArray();
        int[][] curves = IntStream.range(0, sohs.length)
                .mapToObj(age -> IntStream.rangeClosed(0, 40)
                        .map(i -> 3_300_000 + 22_000 * i - (300_000 + 9000 * age) / (1 + i * i) + 900 * age * (i % 3))
                        .toArray())
                .toArray(int[][]::new);
        var calibration = new TrackingReadout.Calibration(
                new AgedOcv(sohs, sohs, curves, 4000), (int) (0.005 * 0x1p30), EventRules.SHARE_ONE / 2);
        Head fades =
                head(TrackerTarget.FADE_INPUTS.stream().map(Models::eventScale).toList(), fade, 0x1p-33, true);
        return new Model(
                "test",
                TrackerTarget.ESTIMAND,
                Origin.unknown(),
                new EventExtractor(new EventRules(2_000_000, 2_900_000, 4_200_000, 3_450_000, 7_200_000)),
                around(0, 0.03, inputs, reading),
                new TrackingReadout(
                        around(0.025, 0.02, READING_INPUTS, deviation),
                        fades,
                        calibration,
                        FilterTuning.DEFAULT,
                        false));
    }

    /** A head whose outputs, in units of 2^-30, spread about a mean. */
    private static Head around(double mean, double spread, List<String> names, IntegerRegressor regressor) {
        Head plain = head(names.stream().map(Models::eventScale).toList(), regressor, 0x1p-30 / spread, false);
        OutputScale output = new OutputScale(
                0x1p-30, false, 1, plain.output().multiplier(), plain.output().shift(), (long) (mean * 0x1p30));
        return new Head(plain.inputs(), plain.trained(), regressor, output);
    }

    private static InputScale eventScale(String name) {
        return switch (name) {
            case "soh" -> InputScale.over(name, DeltaSohEstimator.sohInput(0.5), DeltaSohEstimator.sohInput(1.2));
            case "charge" -> InputScale.over(name, 8192, 32_768);
            case "c_rate" -> InputScale.over(name, -90_000, 70_000);
            case "temperature" -> InputScale.over(name, 10_000, 45_000);
            case "voltage" -> InputScale.over(name, 3_200_000, 4_150_000);
            case "step_resistance" -> InputScale.over(name, 0, 200_000);
            case "has_step" -> InputScale.over(name, 0, 1);
            default -> InputScale.over(name, 300, 2000);
        };
    }

    public static List<InputScale> columns(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> InputScale.over("x" + i, -1000 * i - 7, 3000 * i + 50))
                .toList();
    }

    /** Only the integer form of a model is exported, so any float form will do. */
    private static Head head(List<InputScale> scales, IntegerRegressor regressor, double countSize, boolean log) {
        OutputScale output =
                log ? OutputScale.logarithmic(regressor, countSize, 1) : OutputScale.linear(regressor, countSize);
        return new Head(
                scales,
                new Trees(0, List.of(new Tree(new int[] {Tree.LEAF}, new int[1], new int[1])), new double[1][1]),
                regressor,
                output);
    }

    private static InputScale scale(String name) {
        if (name.equals(DeltaSohEstimator.SOH_INPUT.name())) {
            return InputScale.over(name, DeltaSohEstimator.sohInput(0.7), DeltaSohEstimator.sohInput(1));
        } else if (name.endsWith("variance")) {
            return InputScale.over(name, 0, name.startsWith("current") ? 400_000_000 : 2_000_000);
        } else if (name.startsWith("current")) {
            return InputScale.over(name, name.endsWith("abs") ? 0 : -20_000, 20_000);
        }
        return name.startsWith("voltage") ? InputScale.over(name, 14_000, 21_000) : InputScale.over(name, 1000, 4500);
    }

    /** Trees in which each node above the last level splits with the given chance. */
    public static IntegerTrees trees(int inputs, int count, int depth, double chance, int leafBits) {
        Random random = new Random(depth);
        int largest = (1 << (leafBits - 1)) - 1;
        List<Tree> trees = new ArrayList<>();
        int[][] leaves = new int[count][];
        for (int t = 0; t < count; t++) {
            List<int[]> nodes = new ArrayList<>();
            int leafCount = new Grower(random, inputs, chance, nodes).grow(depth, 0);
            trees.add(new Tree(part(nodes, 0), part(nodes, 1), part(nodes, 2)));
            leaves[t] = random.ints(leafCount, -largest, largest + 1).toArray();
        }
        return new IntegerTrees(trees, leaves, leafBits, 2 / (largest * Math.sqrt(count)), -15);
    }

    private record Grower(Random random, int inputs, double chance, List<int[]> nodes) {
        /** Returns the number of leaves so far. */
        int grow(int levels, int leaves) {
            if (levels == 0 || (!nodes.isEmpty() && random.nextDouble() >= chance)) {
                nodes.add(new int[] {Tree.LEAF, 0, leaves});
                return leaves + 1;
            }
            int[] split = {random.nextInt(inputs), random.nextInt(Short.MIN_VALUE, Short.MAX_VALUE), 0};
            nodes.add(split);
            int afterLeft = grow(levels - 1, leaves);
            split[2] = nodes.size();
            return grow(levels - 1, afterLeft);
        }
    }

    private static int[] part(List<int[]> nodes, int index) {
        return nodes.stream().mapToInt(node -> node[index]).toArray();
    }

    /** A network with these widths from the inputs on, and weights as large as its sums have room for. */
    public static IntegerNetwork network(Precision precision, int... widths) {
        Random random = new Random(widths.length);
        List<IntegerLayer> layers = new ArrayList<>();
        double spread = 0;
        for (int i = 0; i < widths.length; i++) {
            int inputs = widths[i];
            short[][] weights = new short[i + 1 < widths.length ? widths[i + 1] : 1][inputs];
            int largest = Math.min(precision.largestWeight(), 60_000 / inputs);
            for (short[] row : weights) {
                IntStream.range(0, inputs).forEach(j -> row[j] = (short) random.nextInt(-largest, largest + 1));
            }
            // A shift that leaves most activations in range and saturates a few.
            int shift = Math.getExponent(largest * Math.sqrt(inputs) / 2);
            int[] bias = random.ints(weights.length, -1 << shift, 1 << shift).toArray();
            layers.add(new IntegerLayer.Dense(weights, bias, shift, i == 1 ? Activation.LINEAR : Activation.RELU));
            spread = Math.scalb((double) precision.largestActivation(), shift);
        }
        return new IntegerNetwork(precision, layers, 2 / spread, -15);
    }
}
