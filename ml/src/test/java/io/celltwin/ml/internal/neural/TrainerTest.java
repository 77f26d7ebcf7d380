package io.celltwin.ml.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.support.Progress;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrainerTest {
    private static final Architecture MLP = Architecture.mlp(4, List.of(24, 24));
    private static final Trainer.Settings BRIEF = Trainer.Settings.of(3, 32, 0.01, 1);

    @Test
    void anMlpLearnsACurvedSurfaceInTheCallersUnits() {
        Trainer.Settings settings = Trainer.Settings.of(30, 32, 0.01, 1).decayingTo(1e-4);
        Network network = Trainer.train(MLP, Problems.surface(2000, 1), settings);
        assertThat(Problems.rmse(Problems.surface(500, 2), network::predict)).isLessThan(0.03);
    }

    @Test
    void aSeedGivesTheSameNetworkOnConcurrentThreads() {
        Examples examples = Problems.surface(300, 1);
        List<String> networks = new Workers(3, Progress.SILENT)
                .map(
                        "",
                        List.of(1, 1, 2),
                        seed -> Json.text(Trainer.train(MLP, examples, Trainer.Settings.of(3, 32, 0.01, seed))));
        assertThat(networks.get(0)).isEqualTo(networks.get(1)).isNotEqualTo(networks.get(2));
    }

    @Test
    void conflictingRowsSettleAtTheirWeightedMean() {
        Examples examples = new Examples(new short[][] {{5}, {5}}, new double[] {0, 1}, new double[] {1, 3});
        Network network = Trainer.train(Architecture.mlp(1, List.of()), examples, Trainer.Settings.of(500, 2, 0.01, 1));
        assertThat(network.predict(new short[] {5})).isCloseTo(0.75, within(1e-3));
    }

    @Test
    void earlyStoppingKeepsTheEpochThatValidatesBest() {
        short[][] rows = Problems.rows(200, 4, 1);
        Examples training = Problems.of(rows, x -> x[0]);
        Examples opposite = Problems.of(rows, x -> -x[0]);
        Network stopped = Trainer.train(
                MLP, training, opposite, Trainer.Settings.of(50, 32, 1e-3, 1).withPatience(2));
        Network firstEpoch = Trainer.train(MLP, training, Trainer.Settings.of(1, 32, 1e-3, 1));
        assertThat(Json.text(stopped)).isEqualTo(Json.text(firstEpoch));
    }
}
