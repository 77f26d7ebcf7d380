package io.celltwin.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.ml.internal.family.Perceptrons;
import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.ml.internal.neural.IntegerNetwork;
import io.celltwin.ml.internal.neural.Network;
import io.celltwin.ml.internal.neural.training.SmileMlp;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Workers;
import io.celltwin.support.internal.Yaml;
import io.celltwin.testing.internal.Prerequisites;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SmileMlpTest {
    @BeforeAll
    static void needsOpenBlas() {
        Prerequisites.require(SmileMlp.isAvailable(), "OpenBLAS does not load");
    }

    /** A curved surface, far from zero, with a standard deviation of about 0.8. */
    private static double truth(short[] x) {
        return 100 + Math.sin(x[0] / 16384.0) + x[1] / 32768.0 * x[2] / 32768.0;
    }

    private static Examples examples(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        short[][] rows = new short[count][];
        Arrays.setAll(rows, row ->
                new short[] {(short) random.nextInt(), (short) random.nextInt(), (short) random.nextInt()});
        return new Examples(
                rows, Arrays.stream(rows).mapToDouble(SmileMlpTest::truth).toArray());
    }

    private static TrainingJob job(String section) {
        return new Perceptrons().grid(Yaml.parse(section, "mlp")).get(0);
    }

    @Test
    void itLearnsASurfaceAndQuantisesLikeAnyNetwork() {
        Examples training = examples(1500, 1);
        TrainingJob job = job("{trainer: smile, hidden: [[24, 16]], epochs: 30, batch: 32}");
        Network network = (Network) job.fit().train(training, 1).get(0);
        IntegerNetwork integer = network.quantise(Precision.INT16X16, training.inputs());

        assertThat(job.settings().get(0)).containsEntry("trainer", "smile");
        assertThat(Math.sqrt(examples(500, 2).meanSquaredError(network))).isLessThan(0.04);
        for (short[] row : examples(100, 3).inputs()) {
            assertThat(integer.predict(row)).isCloseTo(network.predict(row), within(0.002));
        }
    }

    @Test
    void aSeedGivesTheSameNetworkOnConcurrentThreadsButNotTheOtherTrainers() {
        Examples training = examples(200, 1);
        TrainingJob job = job("{trainer: smile, epochs: 3}");
        List<String> networks = new Workers(3, Progress.SILENT)
                .map("", List.of(1, 1, 2), seed -> Json.text(job.fit().train(training, seed)));

        assertThat(networks.get(0))
                .isEqualTo(networks.get(1))
                .isNotEqualTo(networks.get(2))
                .isNotEqualTo(Json.text(job("{epochs: 3}").fit().train(training, 1)));
    }

    @Test
    void aNetworkWithoutAHiddenLayerIsRefused() {
        assertThatThrownBy(() -> job("{trainer: smile, hidden: [[]]}")).isInstanceOf(InputException.class);
    }
}
