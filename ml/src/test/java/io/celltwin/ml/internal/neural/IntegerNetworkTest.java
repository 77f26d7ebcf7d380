package io.celltwin.ml.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.neural.training.Architecture;
import io.celltwin.ml.internal.neural.training.Trainer;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntegerNetworkTest {
    private static final Examples TRAINING = Problems.surface(1000, 1);
    private static final Network NETWORK = Trainer.train(
            Architecture.mlp(4, List.of(64, 32)),
            TRAINING,
            new Trainer.Settings(Trainer.Backend.CELLTWIN, 10, 32, 0.01, 0.01, 0, 1));

    @ParameterizedTest
    @CsvSource({"INT16X16, 0.0005", "INT16X8, 0.01", "INT8X8, 0.02"})
    void quantisingStaysCloseToTheFloatNetwork(Precision precision, double tolerance) {
        IntegerNetwork quantised = NETWORK.quantise(precision, TRAINING.inputs());

        short[][] rows = Problems.rows(500, 4, 2);
        Examples floats = new Examples(
                rows, Arrays.stream(rows).mapToDouble(NETWORK::predict).toArray());
        assertThat(Problems.rmse(floats, quantised::predict)).isLessThan(tolerance);
    }

    @Test
    void aLinearModelKeepsItsCoefficients() {
        Network line = Network.linear(new double[] {2, -0.5}, 1000);
        IntegerNetwork quantised = line.quantise(Precision.INT16X16, Problems.rows(50, 2, 1));
        assertThat(quantised.predict(new short[] {16384, -32768})).isCloseTo(1001.5, within(1e-4));
    }

    @Property(tries = 30, seed = "1")
    void noInputCanOverflowASum(@ForAll long seed, @ForAll Precision precision) {
        int inputs = 1 + Math.floorMod(seed, 300);
        Examples examples = Problems.of(Problems.rows(20, inputs, seed), x -> x[0]);
        Network network = Trainer.train(
                Architecture.mlp(inputs, List.of(9, 5)),
                examples,
                new Trainer.Settings(Trainer.Backend.CELLTWIN, 2, 8, 0.3, 0.3, 0, seed));
        for (IntegerLayer layer : network.quantise(precision, examples.inputs()).layers()) {
            assertThat(((IntegerLayer.Dense) layer).largestSum(precision)).isLessThanOrEqualTo(Integer.MAX_VALUE);
        }
    }
}
