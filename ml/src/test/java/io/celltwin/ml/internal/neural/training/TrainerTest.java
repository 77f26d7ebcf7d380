package io.celltwin.ml.internal.neural.training;

import static org.assertj.core.api.Assertions.assertThat;

import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.ml.internal.neural.Network;
import io.celltwin.ml.internal.neural.Problems;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrainerTest {
    private static final Architecture MLP = Architecture.mlp(4, List.of(24, 24));

    @Test
    void anMlpLearnsACurvedSurfaceInTheCallersUnits() {
        Trainer.Settings settings = new Trainer.Settings(Trainer.Backend.CELLTWIN, 30, 32, 0.01, 1e-4, 0, 1);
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
                        seed -> Json.text(Trainer.train(
                                MLP,
                                examples,
                                new Trainer.Settings(Trainer.Backend.CELLTWIN, 3, 32, 0.01, 0.01, 0, seed))));
        assertThat(networks.get(0)).isEqualTo(networks.get(1)).isNotEqualTo(networks.get(2));
    }

    @Test
    void earlyStoppingKeepsTheEpochThatValidatesBest() {
        short[][] rows = Problems.rows(200, 4, 1);
        Examples training = Problems.of(rows, x -> x[0]);
        Examples opposite = Problems.of(rows, x -> -x[0]);
        Network stopped = Trainer.train(
                MLP, training, opposite, new Trainer.Settings(Trainer.Backend.CELLTWIN, 50, 32, 1e-3, 1e-3, 2, 1));
        Network firstEpoch =
                Trainer.train(MLP, training, new Trainer.Settings(Trainer.Backend.CELLTWIN, 1, 32, 1e-3, 1e-3, 0, 1));
        assertThat(Json.text(stopped)).isEqualTo(Json.text(firstEpoch));
    }
}
