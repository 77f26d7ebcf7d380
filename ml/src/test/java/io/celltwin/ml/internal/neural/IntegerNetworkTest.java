package io.celltwin.ml.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.ml.internal.model.Precision;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntegerNetworkTest {
    private static final Examples TRAINING = Problems.surface(1000, 1);
    private static final Network NETWORK =
            Trainer.train(Architecture.mlp(4, List.of(64, 32)), TRAINING, Trainer.Settings.of(10, 32, 0.01, 1));

    @ParameterizedTest
    @CsvSource({"INT16X16, 0.0005", "INT16X8, 0.01", "INT8X8, 0.02"})
    void quantisingStaysCloseToTheFloatNetwork(Precision precision, double tolerance) {
        IntegerNetwork quantised = IntegerNetwork.quantise(NETWORK, TRAINING.inputs(), precision);

        short[][] rows = Problems.rows(500, 4, 2);
        Examples floats = new Examples(
                rows, Arrays.stream(rows).mapToDouble(NETWORK::predict).toArray());
        assertThat(Problems.rmse(floats, quantised::predict)).isLessThan(tolerance);
    }

    @Test
    void aLinearModelKeepsItsCoefficients() {
        Network line = Network.linear(new double[] {2, -0.5}, 1000);
        IntegerNetwork quantised = IntegerNetwork.quantise(line, Problems.rows(50, 2, 1), Precision.INT16X16);
        assertThat(quantised.predict(new short[] {16384, -32768})).isCloseTo(1001.5, within(1e-4));
    }

    @Property(tries = 30, seed = "1")
    void noInputCanOverflowASum(@ForAll long seed, @ForAll Precision precision) {
        int inputs = 1 + Math.floorMod(seed, 300);
        Examples examples = Problems.of(Problems.rows(20, inputs, seed), x -> x[0]);
        Network network =
                Trainer.train(Architecture.mlp(inputs, List.of(9, 5)), examples, Trainer.Settings.of(2, 8, 0.3, seed));
        for (IntegerLayer layer :
                IntegerNetwork.quantise(network, examples.inputs(), precision).layers()) {
            assertThat(((IntegerLayer.Dense) layer).largestSum(precision)).isLessThanOrEqualTo(Integer.MAX_VALUE);
        }
    }
}
