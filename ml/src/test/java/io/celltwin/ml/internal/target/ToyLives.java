package io.celltwin.ml.internal.target;

import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.features.internal.WindowStatistics;
import io.celltwin.ml.internal.data.Example;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Yaml;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lives with a known law. The loss of a window grows with its temperature and shrinks with age, and its mean voltage
 * shows the cell's capacity through noise. The other features are noise alone.
 */
public final class ToyLives {
    public static final WindowStatistics EXTRACTOR = new WindowStatistics(1, 7200, new CountScale(1e-4, 2e-4, 0.01));

    private ToyLives() {}

    /** The spreads are of the logarithms of the aging rate and the size, neither of which any feature tells. */
    public static Splits lives(double rateSpread, double sizeSpread) {
        Random random = new Random(1);
        List<Series> all = Stream.generate(() -> life(random, rateSpread, sizeSpread))
                .limit(60)
                .toList();
        return new Splits(all.subList(0, 25), all.subList(25, 40), all.subList(40, 60));
    }

    public static Task task(String section, Splits lives) {
        Node task = Yaml.parse(section, "test");
        return new Task(DeltaSohTarget.read(task), EXTRACTOR, DeltaSohTarget.inputs(task), lives).tuned(1);
    }

    /** {@code soh} has one more value than there are windows. */
    public static Series life(int[][] features, double[] soh, double size) {
        return new Series(
                "toy",
                WindowFeature.KEYS,
                IntStream.range(0, features.length)
                        .mapToObj(w -> Example.of(features[w], 7200 * (w + 1), soh[w + 1]))
                        .toList(),
                soh[0],
                size);
    }

    public static Series relabelled(Series life, DoubleUnaryOperator change) {
        return life.with(life.examples().stream()
                .map(each -> Example.of(each.counts(), each.endS(), change.applyAsDouble(each.truth())))
                .toList());
    }

    private static Series life(Random random, double rateSpread, double sizeSpread) {
        double rate = 1e-3 * Math.exp(rateSpread * random.nextGaussian());
        double size = Math.exp(sizeSpread * random.nextGaussian());
        double ambientDegC = 10 + 30 * random.nextDouble();
        int[][] features = new int[100][];
        double[] soh = new double[features.length + 1];
        soh[0] = 1;
        for (int w = 0; w < features.length; w++) {
            double temperatureDegC = ambientDegC + 3 * random.nextGaussian();
            features[w] = random.ints(WindowFeature.ALL.size(), 0, 1000).toArray();
            features[w][WindowFeature.TEMPERATURE_MEAN.index()] = (int) (100 * temperatureDegC);
            features[w][WindowFeature.VOLTAGE_MEAN.index()] =
                    (int) (20_000 * (soh[w] * size + 0.01 * random.nextGaussian()));
            soh[w + 1] = soh[w] - rate * Math.exp(0.05 * (temperatureDegC - 25) - 5 * (1 - soh[w]));
        }
        return life(features, soh, size);
    }
}
