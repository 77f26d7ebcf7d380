package io.celltwin.ml.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.ml.internal.model.IntegerRegressor;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.Regressor;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TabulatedTest {
    private static final short[][] ROWS = new Random(1)
            .ints(500)
            .mapToObj(Random::new)
            .map(random -> new short[] {(short) random.nextInt(), (short) random.nextInt(), (short) random.nextInt()})
            .toArray(short[][]::new);

    private record Formula(ToDoubleFunction<short[]> function) implements Regressor {
        @Override
        public boolean accepts(int inputs) {
            return true;
        }

        @Override
        public double predict(short[] inputs) {
            return function.applyAsDouble(inputs);
        }

        @Override
        public IntegerRegressor quantise(Precision precision, short[][] calibration) {
            throw new AssertionError("A table never quantises its source");
        }
    }

    private static IntegerTable table(
            ToDoubleFunction<short[]> function, int bits, boolean interpolated, long mostBytes) {
        return new Tabulated(new Formula(function), new TableGrid(List.of(bits, bits, bits), interpolated), mostBytes)
                .quantise(Precision.INT16X16, ROWS);
    }

    private static double value(IntegerTable table, short... row) {
        return table.offset() + table.scale() * table.evaluate(row);
    }

    @Test
    void aPlainTableAnswersForTheMiddleOfEachCell() {
        IntegerTable table = table(x -> x[1], 2, false, 0);
        assertThat(value(table, (short) 9, (short) 0, (short) 9)).isCloseTo(8192, within(2.0));
        assertThat(value(table, (short) 9, (short) -1, (short) 9)).isCloseTo(-8192, within(2.0));
        assertThat(value(table, (short) 9, Short.MAX_VALUE, (short) 9)).isCloseTo(24_576, within(2.0));
        assertThat(table.bytes()).isEqualTo(128);
    }

    @Property(tries = 200, seed = "1")
    void interpolationReproducesAMultilinearFunction(@ForAll short a, @ForAll short b, @ForAll short c) {
        ToDoubleFunction<short[]> function = x -> x[0] / 3e4 * x[1] / 3e4 - x[2] / 3e4;
        assertThat(value(table(function, 2, true, 0), a, b, c))
                .isCloseTo(function.applyAsDouble(new short[] {a, b, c}), within(5e-4));
    }

    @Test
    void spareBitsGoToTheInputThatCurves() {
        IntegerTable table = table(x -> x[0] / 3e4 + Math.sin(x[1] / 5e3) + x[2] / 3e4, 1, true, 512);
        assertThat(table.grid().bits()).containsExactly(1, 6, 1);
    }

    /** Chords of x^2 over steps of h err by h^2 / sqrt(30) in RMS, and the best straight lines by h^2 / sqrt(180). */
    @Test
    void fittedEntriesComeAsCloseToAParabolaAsStraightLinesCan() {
        ToDoubleFunction<short[]> parabola = x -> Math.pow(x[1] / 32768.0, 2);
        IntegerTable table = table(parabola, 1, true, 64);
        double squares = IntStream.range(-128, 128)
                .mapToObj(i -> new short[] {1000, (short) (256 * i), -1000})
                .mapToDouble(row -> Math.pow(value(table, row) - parabola.applyAsDouble(row), 2))
                .average()
                .orElseThrow();

        assertThat(table.grid().bits()).containsExactly(1, 3, 1);
        assertThat(Math.sqrt(squares) / Math.pow(2.0 / 7, 2)).isCloseTo(1 / Math.sqrt(180), within(0.005));
    }

    @Test
    void aTableTooLargeToBuildCanStillBeScored() {
        IntegerTable table = table(x -> x[0] + x[2], 15, false, 0);
        assertThat(table.bytes()).isEqualTo(1L << 46);
        assertThat(value(table, (short) 1000, (short) 0, (short) 234)).isCloseTo(1234, within(5.0));
    }
}
