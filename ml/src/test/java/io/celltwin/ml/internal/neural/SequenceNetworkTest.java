package io.celltwin.ml.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.neural.training.Architecture;
import io.celltwin.ml.internal.neural.training.Trainer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SequenceNetworkTest {
    private static final Examples TRAINING = Architectures.examples(600, 1);
    private static final Examples FRESH = Architectures.examples(200, 2);
    private static final Trainer.Settings SETTINGS =
            new Trainer.Settings(Trainer.Backend.CELLTWIN, 40, 16, 0.02, 1e-4, 0, 1);

    @ParameterizedTest
    @EnumSource
    void everyKindLearnsAndSurvivesQuantisation(Architectures kind) {
        Network network = Trainer.train(kind.architecture(), TRAINING, SETTINGS);
        assertThat(Problems.rmse(FRESH, network::predict)).isLessThan(0.2);
        assertThat(departure(network, Precision.INT16X16)).isLessThan(0.002);
        assertThat(departure(network, Precision.INT16X8)).isLessThan(0.03);
        assertThat(departure(network, Precision.INT8X8)).isLessThan(0.05);
    }

    @ParameterizedTest
    @CsvSource({"8, 0.3", "6, 0.3", "4, 0.4"})
    void aTernaryLstmLearnsAndItsIntegerFormHasTwoBitWeights(int bits, double tolerance) {
        List<Architecture.Hidden> hidden = List.of(new Architecture.Lstm(24, false), new Architecture.Dense(8));
        Network network = Trainer.train(new Architecture(Architectures.INPUT, hidden, bits), TRAINING, SETTINGS);
        IntegerNetwork integer = network.quantise(Precision.INT8X8, TRAINING.inputs());
        assertThat(Problems.rmse(FRESH, network::predict)).isLessThan(tolerance);
        assertThat(Problems.rmse(FRESH, integer::predict)).isLessThan(tolerance);

        IntegerLayer lstm = integer.layers().get(0);
        assertThat(lstm.bytes(Precision.INT8X8)).isEqualTo(96 * (1 + 24 / 4 + 4));
        short[] states = lstm.apply(IntegerNetwork.narrow(FRESH.inputs()[0], Precision.INT8X8), Precision.INT8X8);
        assertThat(IntStream.range(0, states.length).map(i -> states[i]))
                .allMatch(state -> state % (1 << (8 - bits)) == 0);
    }

    @Property(seed = "1")
    void bothFormsOfTanhAreCloseToTheLibrarys(@ForAll short counts) {
        double x = counts / 4096.0;
        float[] value = {(float) x};
        Activations.tanh(value, 0, 1);
        assertThat((double) value[0]).isCloseTo(Math.tanh(x), within(1e-5));
        assertThat(FixedPoint.tanh(counts) / 32768.0).isCloseTo(Math.tanh(x), within(2e-4));
        assertThat(FixedPoint.logistic(counts) / 32768.0).isCloseTo(1 / (1 + Math.exp(-x)), within(2e-4));
    }

    private static double departure(Network network, Precision precision) {
        IntegerNetwork integer = network.quantise(precision, TRAINING.inputs());
        double[] floats =
                Arrays.stream(FRESH.inputs()).mapToDouble(network::predict).toArray();
        return Problems.rmse(new Examples(FRESH.inputs(), floats), integer::predict);
    }
}
